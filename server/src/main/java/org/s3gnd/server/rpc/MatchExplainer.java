package org.s3gnd.server.rpc;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Wish;
import org.s3gnd.v1.Direction;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.MatchExplanation;

/** Sets each edge and wish of a pattern beside what a match has in its place. */
final class MatchExplainer {
  private final Graph graph;
  private final Pattern pattern;
  private final NeighborDifference difference;

  MatchExplainer(Graph graph, Pattern pattern) {
    this.graph = graph;
    this.pattern = pattern;
    difference = new NeighborDifference(pattern);
  }

  MatchExplanation explain(int[] mapping) {
    MatchExplanation.Builder explanation = MatchExplanation.newBuilder();
    for (double value : difference.of(graph, mapping)) {
      explanation.addNeighborDifferences(value);
    }
    for (int edge = 0; edge < pattern.edges().size(); edge++) {
      explanation.addEdges(
          explain(pattern.edges().get(edge), difference.foundEdge(graph, mapping, edge)));
    }
    for (int a = 0; a < mapping.length; a++) {
      for (int b = a + 1; b < mapping.length; b++) {
        addExtraEdges(explanation, a, b, graph.arcBetween(mapping[a], mapping[b]));
      }
      for (Wish wish : difference.unmetWishes(graph, a, mapping[a])) {
        explanation
            .addUnmetWishesBuilder()
            .setPatternVertexId(id(a))
            .setKeyword(wish.keyword())
            .setWeight(wish.weight());
      }
    }
    return explanation.build();
  }

  private EdgeExplanation.Builder explain(Pattern.Edge edge, int found) {
    EdgeExplanation.Builder explanation =
        EdgeExplanation.newBuilder()
            .setSource(edge.source())
            .setTarget(edge.target())
            .setDirected(edge.directed() && graph.directed())
            .addAllTypes(edge.types());
    edge.atMost().ifPresent(explanation::setAtMost);
    if (edge.forbidden()) {
      return explanation.setForbidden(true);
    }
    explanation.setWanted(edge.weight());
    if (found < 0) {
      return explanation.setShortfall(edge.weight());
    }
    if (graph.directed()) {
      explanation.setFoundDirection(
          graph.edgeLeaves(found) ? Direction.DIRECTION_OUTGOING : Direction.DIRECTION_INCOMING);
    }
    return explanation
        .setFound(graph.edgeWeight(found))
        .setFoundType(type(found))
        .setShortfall(NeighborDifference.shortfall(edge.weight(), graph.edgeWeight(found)));
  }

  private void addExtraEdges(MatchExplanation.Builder explanation, int a, int b, int arc) {
    if (arc < 0) {
      return;
    }
    for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
      if (!difference.fitsSome(graph, a, b, edge)) {
        boolean leaves = graph.edgeLeaves(edge);
        explanation
            .addExtraEdgesBuilder()
            .setSource(id(leaves ? a : b))
            .setTarget(id(leaves ? b : a))
            .setWeight(graph.edgeWeight(edge))
            .setType(type(edge))
            .setDirected(graph.directed());
      }
    }
  }

  private String id(int patternVertex) {
    return pattern.vertices().get(patternVertex).id();
  }

  private String type(int edge) {
    int type = graph.edgeType(edge);
    return type < 0 ? "" : graph.types().get(type);
  }
}
