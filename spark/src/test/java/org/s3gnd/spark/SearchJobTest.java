package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.s3gnd.spark.LocalSpark.SESSION;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SearchJobTest {
  private static final String TEAM =
      """
      "pattern": {"vertices": [{"id": "dev", "keywords": ["JAVA"]},
        {"id": "ux", "keywords": ["design"]}, {"id": "rep", "keywords": ["sales"]}],
        "edges": [{"source": "dev", "target": "ux", "weight": 3},
                  {"source": "ux", "target": "rep", "weight": 3}]}
      """;

  @TempDir Path folder;

  private final StringWriter out = new StringWriter();
  private final StringWriter log = new StringWriter();

  @Test
  void aGraphFrameInParquetGivesMatchesAndCountsInParquet() throws IOException {
    SESSION
        .sql(
            """
            values (1L, array('java', 'sql')), (2L, array('Design')), (3L, array('sales', null)),
              (4L, array('design', 'sales')), (5L, null) as t(id, skills)
            """)
        .write()
        .parquet(at("vertices"));
    SESSION
        .sql("values (1, 2, 5F, ''), (2, 3, 2.1F, ''), (4, 1, 4F, '') as t(src, dst, weight, kind)")
        .write()
        .parquet(at("edges"));
    Files.writeString(
        folder.resolve("queries"),
        """
        {"name": "all", "threshold": 3, %1$s}
        {"name": "count", "threshold": 3, "count": true, "exclude": [" 4", "9"], %1$s}
        {"name": "typo", "pattern": {"vertices": [{"id": "a", "keywords": ["jaav"]}]}}
        {"name": "unmet", "pattern": {"vertices": [{"id": "a", "keywords": ["sql", "sales"]}]}}
        {"name": "like", "count": true, "example": {"vertexIds": ["2", "3"]}}
        """
            .formatted(TEAM));
    int cached = SESSION.sparkContext().getPersistentRDDs().size();

    run();

    assertThat(SESSION.read().parquet(at("output/matches")).collectAsList())
        .extracting(row -> row.getString(0), row -> row.getDouble(1), row -> row.getJavaMap(2))
        .containsExactlyInAnyOrder(
            tuple("all", 3 - 2.1, Map.of("dev", "1", "ux", "2", "rep", "3")),
            tuple("all", 3.0, Map.of("dev", "1", "ux", "2", "rep", "4")));
    List<Row> counts = SESSION.read().parquet(at("output/counts")).collectAsList();
    assertThat(counts)
        .extracting(row -> row.getString(0), row -> row.getLong(1), row -> row.getList(5))
        .containsExactly(
            tuple("all", 2L, List.of()),
            tuple("count", 1L, List.of("no vertex has the id '9'")),
            tuple("typo", 0L, List.of("no vertex has the keyword 'jaav'")),
            tuple("unmet", 0L, List.of("no vertex fits the pattern vertex 'a'")),
            tuple("like", 1L, List.of()));
    assertThat(out.toString().lines())
        .hasSize(5)
        .first()
        .asString()
        .startsWith("{\"query\":\"all\",\"count\":2,\"complete\":true,\"strategy\":\"broadcast\"");
    assertThat(log.toString()).contains("loaded 5 vertices", "3 edges", "not used: 'kind'");
    assertThat(SESSION.sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
  }

  @Test
  void directionsTypesAndPropertiesComeFromFlagsAndReachExamplesAndWarnings() throws IOException {
    Files.writeString(folder.resolve("vertices"), "id,skills,age\na,x,30\nb,x,40\nc,x,50\n");
    Files.writeString(folder.resolve("edges"), "src,dst,kind\na,b,pays\nb,a,knows\nc,b,pays\n");
    Files.writeString(
        folder.resolve("queries"),
        """
        {"count": true, "text": "(p) -[:pays]-> (q) WHERE p.age < 45"}
        {"count": true, "example": {"vertexIds": ["c", "b"]}}
        {"count": true, "text": "(p) -[:owes]-> (q) WHERE p.age = \\"30\\" AND NOT q:y"}
        """);

    run("--directed", "--type-column=kind");

    assertThat(SESSION.read().parquet(at("output/counts")).collectAsList())
        .extracting(row -> row.getLong(1), row -> row.getList(5))
        .containsExactly(
            tuple(1L, List.of()),
            tuple(2L, List.of()),
            tuple(
                0L,
                List.of(
                    "no vertex has a text as the property 'age'",
                    "no vertex has the keyword 'y'",
                    "no edge has the type 'owes'")));
    assertThat(log.toString())
        .contains("properties: 'age'")
        .doesNotContain("not used", "both ways");
  }

  @Test
  void theQueriesAndTheOutputAreCheckedBeforeTheGraphIsRead() throws IOException {
    assertThatThrownBy(this::run).hasMessageContaining("cannot read the queries");

    Files.writeString(folder.resolve("queries"), "\n{}");
    assertThatThrownBy(this::run).hasMessageStartingWith(at("queries") + ", line 2: ");

    Files.writeString(folder.resolve("queries"), "{" + TEAM + "}");
    Files.createDirectory(folder.resolve("output"));
    assertThatThrownBy(this::run).hasMessageStartingWith(at("output") + " exists already");
  }

  private void run(String... more) throws IOException {
    Stream<String> usual =
        Stream.of(
            "--vertices=" + at("vertices"),
            "--edges=" + at("edges"),
            "--queries=" + at("queries"),
            "--output=" + at("output"),
            "--keyword-column=skills",
            "--fold-case");
    JobOptions options =
        SearchJob.parse(Stream.concat(usual, Stream.of(more)).toArray(String[]::new));
    new SearchJob(options, new PrintWriter(out), new PrintWriter(log)).run(SESSION);
  }

  private String at(String name) {
    return folder.resolve(name).toString();
  }
}
