package org.s3gnd.cli.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.contentOf;
import static org.assertj.core.api.Assertions.within;

import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.formats.GraphFiles;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.ReadOptions;
import picocli.CommandLine;

@Tag("slow")
class GenerateTest {
  @TempDir Path scratch;

  private final StringWriter err = new StringWriter();

  @Test
  void theGraphIsASimpleRingWithAShortcutForOneEdgeInFour() throws IOException {
    GraphBuilder builder = read(generate("g", "--vertices", "20K"));
    Graph graph = builder.build();

    assertThat(graph.vertexCount()).isEqualTo(20_000);
    assertThat(graph.edgeCount()).isCloseTo(50_000, within(400));
    assertThat(builder.report().edgeRecords()).isEqualTo(graph.edgeCount());
    assertThat(err.toString()).contains("20,000 vertices");
    for (int v = 0; v < 20_000; v++) {
      assertThat(graph.weightBetween(v, (v + 1) % 20_000)).isPositive();
      assertThat(graph.weightBetween(v, (v + 2) % 20_000)).isPositive();
      assertThat(graph.keywordSets().size(graph.keywordSetOf(v))).isBetween(2, 4);
    }
    DoubleSummaryStatistics weights =
        IntStream.range(0, 2 * graph.edgeCount()).mapToDouble(graph::weight).summaryStatistics();
    assertThat(weights.getMin()).isStrictlyBetween(0.0, 0.01);
    assertThat(weights.getMax()).isStrictlyBetween(0.99, 1.0);
    assertThat(weights.getAverage()).isCloseTo(0.5, within(0.01));
  }

  @Test
  void shortcutsThatCollideInTheSmallestGraphAreWrittenOnce() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      GraphBuilder builder = read(generate("g" + seed, "--vertices", "10", "--seed", "" + seed));
      assertThat(builder.build().edgeCount()).isEqualTo(builder.report().edgeRecords());
    }
  }

  /** The shares of the first tenth and the middle half of 100 keywords, worked out by formula. */
  @ParameterizedTest
  @CsvSource({"UNIFORM, 0.100, 0.500", "GAUSSIAN, 0.034, 0.715", "ZIPF, 0.408, 0.303"})
  void keywordsFollowTheirDistribution(Distribution distribution, double first, double middle) {
    SyntheticGraph graph = new SyntheticGraph(new Recipe(40_000, distribution, 100, 1, 1, 0));
    int[] drawn =
        IntStream.range(0, 40_000).map(v -> Integer.parseInt(graph.keywords(v).get(0))).toArray();

    assertThat(IntStream.of(drawn).filter(k -> k < 10).count() / 40_000.0)
        .isCloseTo(first, within(0.01));
    assertThat(IntStream.of(drawn).filter(k -> k >= 25 && k < 75).count() / 40_000.0)
        .isCloseTo(middle, within(0.01));
  }

  @Test
  void equalFlagsGiveEqualBytesAndAnotherSeedGivesOthers() {
    List<Path> first = generate("a", "--vertices", "300").files();
    List<Path> again = generate("b", "--vertices", "300").files();
    List<Path> other = generate("c", "--vertices", "300", "--seed", "1").files();
    for (int i = 0; i < first.size(); i++) {
      assertThat(again.get(i)).hasSameBinaryContentAs(first.get(i));
      assertThat(other.get(i).toFile()).content().isNotEqualTo(text(first.get(i)));
    }
  }

  @ParameterizedTest
  @EnumSource
  void everyQueryIsConnectedAndHasAPerfectAnswer(Workload workload) throws IOException {
    CaseFolder folder = generate("g", "--vertices", "500");
    Searcher searcher = Searcher.overPostingLists(read(folder).build());
    List<String> lines = Files.readAllLines(folder.queries(workload));

    assertThat(lines).hasSizeGreaterThanOrEqualTo(12);
    for (String line : lines) {
      Query.Builder query = Query.newBuilder();
      JsonFormat.parser().merge(line, query);
      Pattern pattern = required(query.getPattern());
      var perfect = org.s3gnd.core.query.Query.of(pattern).withMode(Mode.limit(1));
      assertThat(searcher.search(perfect, SearchOptions.defaults(), batch -> {}).count()).isOne();
      assertThat(reached(pattern)).as(line).hasSize(pattern.size());
    }
  }

  @Test
  void thePapersQueriesKeepNineKeywordsInTen() {
    SyntheticGraph graph = new SyntheticGraph(new Recipe(1000, Distribution.UNIFORM, 50, 9, 9, 0));
    double mean =
        Workload.PAPER.queries(graph, 0).stream()
            .flatMap(query -> query.getPattern().getVerticesList().stream())
            .mapToInt(vertex -> vertex.getKeywordsCount())
            .average()
            .orElseThrow();
    assertThat(mean).isCloseTo(8.1, within(0.2));
  }

  @Test
  void theLargestGraphCanBeSampledWithoutBeingStored() {
    SyntheticGraph graph = new SyntheticGraph(Recipe.paper(1_000_000_000, Distribution.ZIPF));
    assertThat(Workload.PAPER.queries(graph, 0)).hasSize(50);
    assertThat(graph.ownedEdges(999_999_999)).startsWith(0, 1);
  }

  @Test
  void aGraphTooSmallForThePatternIsRefused() {
    SyntheticGraph graph = new SyntheticGraph(Recipe.paper(10, Distribution.ZIPF));
    assertThatThrownBy(() -> new QuerySampler(graph, 0, 0).detailed(11))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("11 connected vertices");
  }

  @Test
  void filesThatAreThereAreReplacedOnlyByForce() throws IOException {
    Path mine = Files.writeString(scratch.resolve("edges.csv"), "mine");

    assertThat(run(scratch.toString(), "--vertices", "10")).isEqualTo(2);
    assertThat(err.toString()).contains("edges.csv exists", "--force");
    assertThat(mine).hasContent("mine");

    assertThat(run(scratch.toString(), "--vertices", "10", "--force")).isZero();
    assertThat(text(mine)).startsWith("source,target,weight\n0,1,0.");
    try (Stream<Path> files = Files.list(scratch)) {
      assertThat(files).containsExactlyInAnyOrderElementsOf(new CaseFolder(scratch).files());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--vertices, 9, --vertices must be from 10",
    "--vertices, 1.5M, such as 2500",
    "--vertices, 9999M, such as 2500",
    "--vocabulary, 3, more than --vocabulary",
    "--min-keywords, 5, more than --max-keywords",
    "--distribution, normal, --distribution"
  })
  void aBadFlagIsNamedAndNothingIsWritten(String flag, String value, String message) {
    assertThat(run(scratch.resolve("g").toString(), flag, value)).isNotZero();
    assertThat(err.toString()).contains(message);
    assertThat(scratch).isEmptyDirectory();
  }

  private CaseFolder generate(String name, String... flags) {
    Path path = scratch.resolve(name);
    String[] args = Stream.concat(Stream.of("" + path), Stream.of(flags)).toArray(String[]::new);
    assertThat(run(args)).as("%s", err).isZero();
    return new CaseFolder(path);
  }

  private int run(String... args) {
    return new CommandLine(new GenerateCommand())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setErr(new PrintWriter(err, true))
        .execute(args);
  }

  private static String text(Path file) {
    return contentOf(file.toFile());
  }

  private static GraphBuilder read(CaseFolder folder) throws IOException {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    var files = new GraphFiles(builder, ReadOptions.getDefaultInstance(), ReadLimits.defaults());
    try (var vertices = Files.newInputStream(folder.vertices());
        var edges = Files.newInputStream(folder.edges())) {
      files.read("vertices.csv", FileRole.FILE_ROLE_VERTICES, vertices);
      files.read("edges.csv", FileRole.FILE_ROLE_EDGES, edges);
    }
    return builder;
  }

  private static Pattern required(org.s3gnd.v1.Pattern given) {
    return new Pattern(
        given.getVerticesList().stream()
            .map(v -> new Pattern.Vertex(v.getId(), v.getKeywordsList()))
            .toList(),
        given.getEdgesList().stream()
            .map(e -> new Pattern.Edge(e.getSource(), e.getTarget(), e.getWeight(), true))
            .toList());
  }

  private static List<String> reached(Pattern pattern) {
    List<String> reached = new ArrayList<>(List.of("q0"));
    for (int round = 0; round < pattern.size(); round++) {
      for (Pattern.Edge edge : pattern.edges()) {
        if (reached.contains(edge.source()) != reached.contains(edge.target())) {
          reached.add(reached.contains(edge.source()) ? edge.target() : edge.source());
        }
      }
    }
    return reached;
  }
}
