package org.s3gnd.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.testing.PlainGraph;
import org.s3gnd.core.testing.RandomCases;

class GraphBuilderTest {
  private final GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());

  @ParameterizedTest
  @CsvSource({"MAX,6", "SUM,9", "MEAN,3"})
  void repeatedAndReversedEdgesMergeByTheRule(MergeRule rule, double weight) {
    GraphBuilder merging = new GraphBuilder(new BuildOptions(rule, false, false));
    merging.addEdge("a", "b", 1);
    merging.addEdge("b", "a", 6);
    merging.addEdge("a", "c", 0);
    merging.addEdge("a", "b", 2);
    Graph graph = merging.build();

    assertThat(graph.edgeCount()).isEqualTo(2);
    assertThat(graph.weightBetween(0, 1)).isEqualTo(weight);
    assertThat(graph.weight(graph.firstArc(0))).isEqualTo(weight);
    assertThat(graph.weightBetween(0, 2)).isZero();
    assertThat(graph.weightBetween(1, 2)).isEqualTo(Graph.NO_EDGE);
  }

  @Test
  void aCheckpointThatThrowsEndsTheBuild() {
    builder.addEdge("a", "b", 1);
    RuntimeException cancelled = new CancellationException();
    assertThatThrownBy(
            () ->
                builder.build(
                    () -> {
                      throw cancelled;
                    }))
        .isSameAs(cancelled);
  }

  @Test
  void aRefusedRepeatNamesItsEnds() {
    GraphBuilder refusing = new GraphBuilder(new BuildOptions(MergeRule.REFUSE, false, false));
    refusing.addEdge("a", "b", 1);
    refusing.addEdge("b", "a", 1);
    assertThatThrownBy(refusing::build)
        .hasMessageContaining("'a' and 'b' is listed more than once");
  }

  @Test
  void theReportCountsWhatWasDroppedMergedAndMade() {
    builder.addEdge("a", "b", 1);
    builder.addEdge("b", "a", 1);
    builder.addEdge("c", "c", 1);
    builder.addVertex("a", List.of("x"));
    builder.addVertex("a", List.of("y", "x", " "));
    Graph graph = builder.build();

    assertThat(builder.report()).isEqualTo(new BuildReport(2, 3, 1, 1, 1, 2));
    assertThat(keywordsOf(graph, graph.vertexOf("a"))).containsExactly("x", "y");
    assertThat(graph.keywordSets().count()).isEqualTo(2);
  }

  @Test
  void idsAndKeywordsAreTrimmedAndComposedAndKeepTheirCase() {
    builder.addVertex(" Zoe\u0308\u00a0", List.of("cafe\u0301 ", "Java"));
    Graph graph = builder.build();

    assertThat(graph.id(0)).isEqualTo("Zoë");
    assertThat(graph.vertexOf("Zoe\u0308")).isZero();
    assertThat(graph.keywordOf("café")).isZero();
    assertThat(graph.keywordOf("java")).isEqualTo(-1);
  }

  @Test
  void caseFoldingAppliesToKeywordsAndNotToIds() {
    GraphBuilder folding = new GraphBuilder(new BuildOptions(MergeRule.MAX, true, false));
    folding.addVertex("A", List.of("Straße"));
    folding.addVertex("a", List.of("STRASSE"));
    Graph graph = folding.build();

    assertThat(graph.vertexCount()).isEqualTo(2);
    assertThat(graph.keywordFrequency(graph.keywordOf("strAsse"))).isEqualTo(2);
  }

  @Test
  void jaccardWeightsReplaceTheStatedOnes() {
    GraphBuilder jaccard = new GraphBuilder(new BuildOptions(MergeRule.MAX, false, true));
    jaccard.addEdge("a", "b", 9);
    jaccard.addEdge("c", "d", 9);
    jaccard.addVertex("a", List.of("x", "y", "z"));
    jaccard.addVertex("b", List.of("y", "w"));
    Graph graph = jaccard.build();

    assertThat(graph.weightBetween(0, 1)).isEqualTo(0.25);
    assertThat(graph.weightBetween(2, 3)).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {-1, Double.NaN, Double.POSITIVE_INFINITY})
  void aBadWeightIsRefused(double weight) {
    assertThatThrownBy(() -> builder.addEdge("a", "b", weight))
        .isInstanceOf(EngineException.class)
        .hasMessageContaining("'a' and 'b' has weight " + weight);
  }

  @Test
  void aBlankIdIsRefused() {
    assertThatThrownBy(() -> builder.addEdge("a", " ", 1)).hasMessageContaining("id is empty");
  }

  @Test
  void whatCannotFitIsRefusedWithTheWayToMoreMemory() {
    assertThatThrownBy(() -> Heap.require(Runtime.getRuntime().maxMemory(), "the graph"))
        .hasMessageContaining("the graph does not fit")
        .hasMessageContaining("-Xmx");
  }

  @Test
  void aGraphHoldsItsRecordsHeaviestFirstAndSoDoesItsStoredCopy() throws IOException {
    for (int seed = 0; seed < 20; seed++) {
      PlainGraph plain = new RandomCases(seed).graph(seed == 0 ? 3000 : 1 + 9 * seed);
      Graph built = plain.build();
      for (Graph graph : List.of(built, GraphCodec.read(new ByteArrayInputStream(bytes(built))))) {
        assertThat(graph.vertexCount()).isEqualTo(plain.keywords().size());
        assertThat(graph.edgeCount()).isEqualTo(plain.weights().size());
        plain.keywords().keySet().forEach(id -> assertHolds(plain, graph, id));
      }
    }
  }

  @Test
  void aStoredGraphThatIsCutShortIsAnError() throws IOException {
    byte[] whole = bytes(new RandomCases(1).graph(9).build());
    byte[] cut = Arrays.copyOf(whole, whole.length - 1);
    assertThatThrownBy(() -> GraphCodec.read(new ByteArrayInputStream(cut)))
        .isInstanceOf(EOFException.class);
  }

  private static void assertHolds(PlainGraph plain, Graph graph, String id) {
    int vertex = graph.vertexOf(id);
    assertThat(keywordsOf(graph, vertex))
        .containsExactlyInAnyOrderElementsOf(plain.keywords().get(id));
    double previous = Double.POSITIVE_INFINITY;
    for (int arc = graph.firstArc(vertex); arc < graph.endArc(vertex); arc++) {
      assertThat(graph.weight(arc))
          .isEqualTo(plain.weights().get(Set.of(id, graph.id(graph.target(arc)))))
          .isLessThanOrEqualTo(previous);
      previous = graph.weight(arc);
    }
  }

  private static byte[] bytes(Graph graph) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphCodec.write(graph, out);
    return out.toByteArray();
  }

  private static List<String> keywordsOf(Graph graph, int vertex) {
    int set = graph.keywordSetOf(vertex);
    return IntStream.range(0, graph.keywordSets().size(set))
        .mapToObj(i -> graph.keywords().get(graph.keywordSets().keyword(set, i)))
        .toList();
  }
}
