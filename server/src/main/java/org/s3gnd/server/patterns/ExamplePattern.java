package org.s3gnd.server.patterns;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.server.advice.NearSpellings;
import org.s3gnd.server.formats.VertexKeywords;

/** Query by example. */
public final class ExamplePattern {
  private ExamplePattern() {}

  /**
   * The subgraph among these vertices, with all their keywords and weights. Each pattern vertex has
   * the id of the vertex that it copies; none is pinned, and no edge is required.
   *
   * @throws EngineException INVALID_PATTERN if an id is unknown or repeated, or their number is not
   *     from 1 to 32
   */
  public static Pattern of(Graph graph, List<String> ids) {
    if (ids.isEmpty() || ids.size() > Pattern.MAX_VERTICES) {
      throw invalid(
          "has " + ids.size() + " vertices. Give it from 1 to " + Pattern.MAX_VERTICES + ".");
    }
    List<Integer> members = new ArrayList<>();
    List<Pattern.Vertex> vertices = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (String id : ids) {
      int vertex = graph.vertexOf(id);
      if (vertex < 0) {
        throw invalid(
            "names "
                + Excerpt.of(id)
                + ", which is no vertex of the graph."
                + NearSpellings.ofId(graph, id));
      }
      if (members.contains(vertex)) {
        throw invalid("names " + Excerpt.of(id) + " twice. List it once.");
      }
      for (int other : members) {
        double weight = graph.weightBetween(other, vertex);
        if (weight >= 0) {
          edges.add(new Pattern.Edge(graph.id(other), graph.id(vertex), weight, false));
        }
      }
      members.add(vertex);
      vertices.add(new Pattern.Vertex(graph.id(vertex), VertexKeywords.of(graph, vertex)));
    }
    return new Pattern(vertices, edges);
  }

  private static EngineException invalid(String problem) {
    return new EngineException(Reason.INVALID_PATTERN, "The example " + problem);
  }
}
