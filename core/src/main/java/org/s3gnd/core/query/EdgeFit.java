package org.s3gnd.core.query;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;

/**
 * Which edges of one graph fit one pattern edge, by direction, type and {@code atMost}. An arc is
 * read <i>from the source</i> if its owner is the image of the pattern edge's source.
 */
public final class EdgeFit {
  private final Graph graph;
  private final boolean directed;
  private final int @Nullable [] types;
  private final double atMost;

  public EdgeFit(Graph graph, Pattern.Edge edge) {
    this.graph = graph;
    directed = edge.directed() && graph.directed();
    types =
        edge.types().isEmpty()
            ? null
            : edge.types().stream()
                .mapToInt(graph::typeOf)
                .filter(type -> type >= 0)
                .sorted()
                .toArray();
    atMost = edge.atMost().orElse(Double.POSITIVE_INFINITY);
  }

  public boolean takesEveryEdge() {
    return !directed && types == null && atMost == Double.POSITIVE_INFINITY;
  }

  public boolean fits(int graphEdge, boolean fromSource) {
    return graph.edgeWeight(graphEdge) <= atMost
        && (!directed || graph.edgeLeaves(graphEdge) == fromSource)
        && (types == null || Arrays.binarySearch(types, graph.edgeType(graphEdge)) >= 0);
  }

  /** The heaviest of an arc's edges that fits, or -1. */
  public int heaviest(int arc, boolean fromSource) {
    for (int edge = graph.firstEdge(arc), end = graph.endEdge(arc); edge < end; edge++) {
      if (fits(edge, fromSource)) {
        return edge;
      }
    }
    return -1;
  }
}
