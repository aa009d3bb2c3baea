package org.s3gnd.server.rpc;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.ExtraEdge;
import org.s3gnd.v1.MatchExplanation;

/** Sets each edge of a pattern beside what a match has in its place. */
final class MatchExplainer {
  private final Graph graph;
  private final Pattern pattern;
  private final NeighborDifference difference;
  private final boolean[][] wanted;

  MatchExplainer(Graph graph, Pattern pattern) {
    this.graph = graph;
    this.pattern = pattern;
    difference = new NeighborDifference(pattern);
    wanted = new boolean[pattern.size()][pattern.size()];
    for (int edge = 0; edge < difference.edgeCount(); edge++) {
      wanted[difference.source(edge)][difference.target(edge)] = true;
      wanted[difference.target(edge)][difference.source(edge)] = true;
    }
  }

  MatchExplanation explain(int[] mapping) {
    MatchExplanation.Builder explanation = MatchExplanation.newBuilder();
    double[] found = difference.foundWeights(graph, mapping);
    for (double value : difference.of(graph, mapping)) {
      explanation.addNeighborDifferences(value);
    }
    for (int edge = 0; edge < found.length; edge++) {
      explanation.addEdges(explain(pattern.edges().get(edge), found[edge]));
    }
    for (int a = 0; a < mapping.length; a++) {
      for (int b = a + 1; b < mapping.length; b++) {
        double weight = wanted[a][b] ? Graph.NO_EDGE : graph.weightBetween(mapping[a], mapping[b]);
        if (weight >= 0) {
          explanation.addExtraEdges(
              ExtraEdge.newBuilder()
                  .setSource(pattern.vertices().get(a).id())
                  .setTarget(pattern.vertices().get(b).id())
                  .setWeight(weight));
        }
      }
    }
    return explanation.build();
  }

  private static EdgeExplanation.Builder explain(Pattern.Edge edge, double found) {
    EdgeExplanation.Builder explanation =
        EdgeExplanation.newBuilder()
            .setSource(edge.source())
            .setTarget(edge.target())
            .setWanted(edge.weight())
            .setShortfall(NeighborDifference.shortfall(edge.weight(), found));
    return found < 0 ? explanation : explanation.setFound(found);
  }
}
