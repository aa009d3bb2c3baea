package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.s3gnd.spark.LocalSpark.SESSION;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.MergeRule;

class LoadingTest {
  private static final List<String> IDS =
      List.of("a", " a\u00a0", "A", "\u00e9", "e\u0301", "b,\"c\"", "#1", "null", "\\", "7", "07");
  private static final List<String> KEYWORDS =
      List.of("java", " Java ", "Stra\u00dfe", "STRASSE", "caf\u00e9", "cafe\u0301", "", "a, b");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"MAX, true, true", "SUM, false, false", "MEAN, true, false"})
  void untidyCsvGivesTheGraphThatCoreBuilds(MergeRule rule, boolean foldCase, boolean jaccard)
      throws IOException {
    BuildOptions build = new BuildOptions(rule, foldCase, jaccard);
    GraphBuilder builder = new GraphBuilder(build);
    SplittableRandom random = new SplittableRandom(rule.name().hashCode());
    StringBuilder vertices = new StringBuilder("\ufeffID, Keywords\r\n");
    StringBuilder edges = new StringBuilder("weight,,target,source\n\n,,alone,alone\n");
    builder.addEdge("alone", "alone", 1);
    for (int i = 0; i < 9; i++) {
      String id = any(IDS, random);
      List<String> keywords = List.of(any(KEYWORDS, random), any(KEYWORDS, random));
      builder.addVertex(id, keywords);
      vertices.append(quoted(id) + "," + quoted(String.join(";", keywords)) + "\r\n");
    }
    for (int i = 0; i < 60; i++) {
      String source = any(IDS, random);
      String target = any(IDS, random);
      String weight = any(List.of("", "0", " 2 ", "0.25", "3e-1", ".5"), random);
      builder.addEdge(source, target, weight.isEmpty() ? 1 : Double.parseDouble(weight));
      edges.append(weight + ",x," + quoted(target) + "," + quoted(source) + "\n");
    }
    Graph expected = builder.build();

    LoadOptions options = LoadOptions.defaults().withBuildOptions(build);
    try (Caches caches = new Caches()) {
      GraphTables tables =
          GraphTables.load(
              InputTable.read(SESSION, write("v.csv", vertices), options),
              InputTable.read(SESSION, write("e.csv", edges), options),
              options,
              caches);

      assertThat(tables.report()).isEqualTo(builder.report());
      assertThat(tables.edgesBothWays()).isPositive().isEqualTo(builder.edgesBothWays());
      assertThat(tables.vertices().collectAsList())
          .hasSize(expected.vertexCount())
          .allSatisfy(
              row ->
                  assertThat(row.<String>getList(1))
                      .containsExactlyInAnyOrderElementsOf(keywordsOf(expected, row.getString(0))));
      assertThat(tables.edges().collectAsList())
          .hasSize(expected.edgeCount())
          .allSatisfy(
              row -> {
                int source = expected.vertexOf(row.getString(0));
                int target = expected.vertexOf(row.getString(1));
                assertThat(row.getDouble(3))
                    .isCloseTo(expected.weightBetween(source, target), within(1e-12));
              });
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          a,b,heavy  | the weight 'heavy' is not a number
          a,b,1f     | the weight '1f' is not a number
          a,b,-1     | has weight -1.0; a weight must be finite and at least 0
          a,b,1e999  | has weight Infinity
          a, ,1      | the target is empty
          a,b,0,5    | 'a,b,0,5' has not as many fields as the header
          a,b        | 'a,b' has not as many fields as the header
          "a,b,1     | has not as many fields as the header
          caf\u00e9,b,1   | is not UTF-8 text
          """)
  void aBadRowIsNamedByFileAndNumberHoweverTheFileIsSplit(String row, String fault)
      throws IOException {
    String header = "source,target,weight\n";
    Path edges = Files.createDirectory(folder.resolve("edge files"));
    Files.writeString(edges.resolve("1.csv"), header + "a,b,1\n".repeat(7));
    Files.writeString(
        edges.resolve("2.csv"), header + "a,b,1\n".repeat(40) + row + "\n,,\n", ISO_8859_1);
    SparkSession splitting = SESSION.newSession();
    splitting.conf().set("spark.sql.files.maxPartitionBytes", 100);
    String vertices = write("v.csv", "id,keywords\n");

    assertThatThrownBy(
            () -> SparkGraph.read(splitting, vertices, edges.toString(), LoadOptions.defaults()))
        .isInstanceOf(EngineException.class)
        .hasMessageStartingWith(edges.resolve("2.csv") + ", row 41 after the header: ")
        .hasMessageContaining(fault);
  }

  @Test
  void aCsvColumnHoldsNumbersUnlessItHoldsCodesOrMostlyWords() throws IOException {
    String vertices =
        write(
            "v.csv",
            """
            ,id,keywords,age,zip,name,property:a%2Cb,n:string
            0,a,,31,007,Ann,\"""1""\",5
            1,b,,NA,123,Bo,2,
            2,c,,old,,7,,
            3,a,,32,,,,
            """);
    LoadOptions options = LoadOptions.defaults();
    String edges = write("e.csv", "source,target\nc,d\n");
    try (Caches caches = new Caches()) {
      GraphTables tables =
          GraphTables.load(
              InputTable.read(SESSION, vertices, options),
              InputTable.read(SESSION, edges, options),
              options,
              caches);

      assertThat(tables.properties())
          .map(PropertyColumn::name)
          .containsExactly("age", "zip", "name", "a,b", "n");
      assertThat(tables.vertices().sort("id").collectAsList())
          .map(
              row ->
                  IntStream.range(2, row.length())
                      .mapToObj(i -> PropertyColumn.unwrap(row.getStruct(i)))
                      .toList())
          .containsExactly(
              Arrays.asList(32.0, "007", "Ann", "1", "5"),
              Arrays.asList(null, "123", "Bo", 2.0, null),
              Arrays.asList("old", null, "7", null, null),
              Arrays.asList(null, null, null, null, null));
    }
  }

  @Test
  void aBadRowOfADataFrameIsNamedByItsNumber() {
    Dataset<Row> vertices =
        SESSION.range(0, 10, 1, 3).selectExpr("nullif(id, 7) as id", "'x' as keywords");

    assertThatThrownBy(() -> SparkGraph.of(vertices, edges(), LoadOptions.defaults()))
        .hasMessageStartingWith("the vertex table, row 8: the id is empty");
  }

  @Test
  void filesWhoseColumnsAreInDifferentOrdersAreRefused() throws IOException {
    write("v1.csv", "id,keywords\na,x\n");
    write("v2.csv", "keywords,id\ny,b\n");
    String edges = write("e.csv", "source,target\n");

    assertThatThrownBy(
            () -> SparkGraph.read(SESSION, folder + "/v*.csv", edges, LoadOptions.defaults()))
        .isInstanceOf(EngineException.class)
        .hasMessageContainingAll("CSV header does not conform", ".csv", "the same header");
  }

  @Test
  void aMissingColumnOrFileIsNamed() throws IOException {
    String vertices = write("v.csv", "id,keywords\n");
    String edges = write("e.csv", "source;target\n");
    LoadOptions defaults = LoadOptions.defaults();
    LoadOptions named = defaults.withSeparator(";").withColumn(LoadOptions.Field.WEIGHT, "w");
    String both = write("both.csv", "id;keywords;source;target\n");

    assertThatThrownBy(() -> SparkGraph.read(SESSION, vertices, edges, defaults))
        .hasMessageContaining("e.csv has no column 'source' or 'src', only 'source;target'");
    assertThatThrownBy(() -> SparkGraph.read(SESSION, both, both, named))
        .hasMessageContaining("both.csv has no column 'w'");
    assertThatThrownBy(() -> SparkGraph.read(SESSION, vertices, edges + "x", defaults))
        .hasMessageContaining("e.csvx is missing or empty");
  }

  @ParameterizedTest
  @CsvSource({"REFUSE, is listed more than once", "SUM, has weights whose sum is infinite"})
  void anEdgeThatCannotBeMergedIsNamed(MergeRule rule, String fault) {
    Dataset<Row> vertices = LocalSpark.table("id string, keywords string", List.of());
    Dataset<Row> edges =
        edges(
            RowFactory.create("a", "a", 1e308),
            RowFactory.create("a", "a", 1e308),
            RowFactory.create("b", "c", 1e308),
            RowFactory.create("c", "b", 1e308));
    LoadOptions options =
        LoadOptions.defaults().withBuildOptions(new BuildOptions(rule, false, false));

    assertThatThrownBy(() -> SparkGraph.of(vertices, edges, options))
        .hasMessageContaining("the edge table: the edge between 'b' and 'c' " + fault);
  }

  private static Dataset<Row> edges(Row... rows) {
    return LocalSpark.table("src string, dst string, weight double", List.of(rows));
  }

  private static List<String> keywordsOf(Graph graph, String id) {
    int set = graph.keywordSetOf(graph.vertexOf(id));
    List<String> keywords = new ArrayList<>();
    for (int i = 0; i < graph.keywordSets().size(set); i++) {
      keywords.add(graph.keywords().get(graph.keywordSets().keyword(set, i)));
    }
    return keywords;
  }

  private String write(String name, CharSequence text) throws IOException {
    return Files.writeString(folder.resolve(name), text).toString();
  }

  private static String any(List<String> choices, SplittableRandom random) {
    return choices.get(random.nextInt(choices.size()));
  }

  private static String quoted(String text) {
    return '"' + text.replace("\"", "\"\"") + '"';
  }
}
