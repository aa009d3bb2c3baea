package org.s3gnd.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;

/** Query by example. Each pattern vertex has the id of the graph vertex that it copies. */
public final class ExamplePattern {
  private ExamplePattern() {}

  /**
   * The subgraph among these vertices, with their keywords, weights, directions and types. No
   * vertex is pinned, and no edge is required.
   *
   * @param advice what to add to the error about an id that the graph does not have
   */
  public static Pattern of(Graph graph, List<String> ids, UnaryOperator<String> advice) {
    List<Pattern.Vertex> vertices = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (Pattern.Vertex role : outline(ids).vertices()) {
      String id = role.id();
      int vertex = graph.vertexOf(id);
      if (vertex < 0) {
        throw invalid(
            "names " + Excerpt.of(id) + ", which is no vertex of the graph." + advice.apply(id));
      }
      for (Pattern.Vertex earlier : vertices) {
        copyEdges(graph, earlier.id(), id, edges);
      }
      vertices.add(new Pattern.Vertex(id, graph.keywordsOf(vertex)));
    }
    return new Pattern(vertices, edges);
  }

  private static void copyEdges(Graph graph, String a, String b, List<Pattern.Edge> edges) {
    int arc = graph.arcBetween(graph.vertexOf(a), graph.vertexOf(b));
    if (arc < 0) {
      return;
    }
    for (int edge = graph.firstEdge(arc); edge < graph.endEdge(arc); edge++) {
      boolean leaves = graph.edgeLeaves(edge);
      int type = graph.edgeType(edge);
      edges.add(
          new Pattern.Edge(
              leaves ? a : b,
              leaves ? b : a,
              graph.edgeWeight(edge),
              /* required= */ false,
              graph.directed(),
              type < 0 ? List.of() : List.of(graph.types().get(type)),
              OptionalDouble.empty(),
              /* forbidden= */ false));
    }
  }

  /** The example's vertices, bare. It finds every fault that shows without the graph. */
  public static Pattern outline(List<String> ids) {
    if (ids.isEmpty() || ids.size() > Pattern.MAX_VERTICES) {
      throw invalid("has " + ids.size() + " vertices; give it from 1 to " + Pattern.MAX_VERTICES);
    }
    List<Pattern.Vertex> vertices = new ArrayList<>();
    for (String id : ids) {
      Pattern.Vertex vertex = new Pattern.Vertex(id, List.of());
      if (vertex.id().isEmpty()) {
        throw invalid("has a blank id in place " + (vertices.size() + 1) + "; remove it");
      }
      if (vertices.contains(vertex)) {
        throw invalid("names " + Excerpt.of(id) + " twice; list it once");
      }
      vertices.add(vertex);
    }
    return new Pattern(vertices, List.of());
  }

  private static EngineException invalid(String problem) {
    return new EngineException(Reason.INVALID_PATTERN, "the example " + problem);
  }
}
