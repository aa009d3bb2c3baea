package org.s3gnd.server.rpc;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Query;
import org.s3gnd.v1.Match;

/** Makes the message for one answer, with all that the request wants told of it. */
final class MatchBuilder {
  private final Graph graph;
  private final @Nullable MatchExplainer explainer;
  private final @Nullable VertexEncoder vertices;
  private final @Nullable NeighborDifference strengths;

  /**
   * For the answers of a query on one version of a graph.
   *
   * @param vertices null where only ids are wanted
   */
  MatchBuilder(Graph graph, Query query, boolean explain, @Nullable VertexEncoder vertices) {
    this.graph = graph;
    this.explainer = explain ? new MatchExplainer(graph, query.pattern()) : null;
    this.vertices = vertices;
    this.strengths = query.strongest() ? new NeighborDifference(query.pattern()) : null;
  }

  /** Whether a match is only its score and its ids. */
  boolean isBare() {
    return explainer == null && vertices == null && strengths == null;
  }

  Match build(int[] mapping, double score) {
    Match.Builder match = Match.newBuilder().setScore(score);
    for (int vertex : mapping) {
      match.addVertexIds(graph.id(vertex));
      if (vertices != null) {
        match.addVertices(vertices.encode(vertex));
      }
    }
    if (explainer != null) {
      match.setExplanation(explainer.explain(mapping));
    }
    if (strengths != null) {
      match.setStrength(strengths.strength(graph, mapping));
    }
    return match.build();
  }
}
