package org.s3gnd.core.query;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;

class QueryTest {
  private static List<Pattern.Vertex> vertices(int count) {
    return IntStream.range(0, count).mapToObj(i -> new Pattern.Vertex("q" + i, List.of())).toList();
  }

  private static Pattern.Edge edge(int a, int b, double weight) {
    return new Pattern.Edge("q" + a, "q" + b, weight, false);
  }

  private static void assertRefused(List<Pattern.Edge> edges, String message) {
    assertThatThrownBy(() -> new Pattern(vertices(3), edges)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 33})
  void aPatternHasFromOneToThirtyTwoVertices(int count) {
    assertThatThrownBy(() -> new Pattern(vertices(count), List.of()))
        .hasMessageContaining("has " + count + " vertices");
  }

  @Test
  void aRepeatedIdNamesBothPlaces() {
    List<Pattern.Vertex> twins =
        List.of(new Pattern.Vertex("a", List.of()), new Pattern.Vertex(" a", List.of()));
    assertThatThrownBy(() -> new Pattern(twins, List.of()))
        .hasMessageContaining("vertices 1 and 2 both have the id 'a'");
  }

  @Test
  void aBadEdgeIsNamedWithItsFault() {
    assertRefused(List.of(edge(0, 7, 1)), "names 'q7'");
    assertRefused(List.of(edge(1, 1, 1)), "joins a vertex to itself");
    assertRefused(List.of(edge(0, 1, 1), edge(1, 0, 2)), "edge 2, between 'q1' and 'q0', repeats");
    assertRefused(List.of(edge(0, 1, Double.MAX_VALUE)), "a score could be infinite");
  }

  @ParameterizedTest
  @ValueSource(doubles = {-0.5, Double.NaN, Double.POSITIVE_INFINITY})
  void weightsAndThresholdsAreFiniteAndNotNegative(double bad) {
    assertRefused(List.of(edge(0, 1, bad)), "has weight " + bad);
    Query query = Query.of(new Pattern(vertices(1), List.of()));
    assertThatThrownBy(() -> query.withThreshold(bad)).hasMessageContaining("threshold is " + bad);
  }

  @Test
  void edgesBetweenTwoVerticesMayDifferInDirectionOrTypes() {
    assertThat(PatternText.parse("(a)--(b)-->(a)-->(b)-[:x]-(a)-[:x|y]-(b)").edges()).hasSize(5);
    Pattern.Edge typed = PatternText.parse("(q0)-[:x|y]->(q1)").edges().get(0);
    Pattern.Edge again = PatternText.parse("(q1)<=[:y|x 2]=(q0)").edges().get(0);
    assertRefused(List.of(typed, again), "repeats");
  }

  @Test
  void aConditionIsMetOnlyByAValueOfItsKind() {
    Condition notZero = new Condition("n", Condition.Comparison.NOT_EQUAL, 0);
    assertThat(Stream.of(1.0, -0.0, Double.NaN, "1", null).map(notZero::isMetBy))
        .containsExactly(true, false, false, false, false);
    Condition late = new Condition("t", Condition.Comparison.GREATER, "Ａ");
    assertThat(Stream.of("😀", "Ａa", "Ａ", "z", 1.0).map(late::isMetBy))
        .containsExactly(true, true, false, false, false);
  }

  @Test
  void topKAndLimitAreAtLeastOne() {
    assertThatThrownBy(() -> Mode.top(0)).hasMessageContaining("top k is 0");
    assertThatThrownBy(() -> Mode.limit(-1)).hasMessageContaining("limit is -1");
  }

  @Test
  void aMissingEdgeFallsShortByItsWholeWeightAtBothEnds() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addEdge("a", "b", 2);
    builder.addEdge("a", "c", 4);
    Graph graph = builder.build();
    NeighborDifference path =
        new NeighborDifference(new Pattern(vertices(3), List.of(edge(0, 1, 3), edge(1, 2, 5))));

    double[] differences = path.of(graph, new int[] {0, 1, 2});

    assertThat(differences).containsExactly(1, 6, 5);
    assertThat(Aggregate.MAX.of(differences)).isEqualTo(6);
    assertThat(Aggregate.SUM.of(differences)).isEqualTo(12);
    assertThat(Aggregate.AVG.of(differences)).isEqualTo(4);
    assertThat(path.lowerBound(1, graph, 0)).isEqualTo((5 - 4) + (3 - 2));
    assertThat(path.lowerBound(1, graph, 1)).isEqualTo((5 - 2) + 3);
  }
}
