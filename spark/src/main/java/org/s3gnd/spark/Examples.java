package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Pattern;

/** Query by example: the vertices that a batch's examples name, fetched to the driver together. */
final class Examples {
  private final Map<String, List<String>> keywords = new HashMap<>();
  private final Map<Set<String>, Double> weights = new HashMap<>();

  /** Takes normalised ids. Without any, it runs no job. */
  Examples(GraphTables graph, Set<String> ids) {
    if (ids.isEmpty()) {
      return;
    }
    for (Row vertex : graph.vertices().where(col("id").isInCollection(ids)).collectAsList()) {
      keywords.put(vertex.getString(0), vertex.getList(1));
    }
    for (Row edge :
        graph
            .edges()
            .where(col("source").isInCollection(ids).and(col("target").isInCollection(ids)))
            .collectAsList()) {
      weights.put(Set.of(edge.getString(0), edge.getString(1)), edge.getDouble(2));
    }
  }

  /**
   * Gives each vertex of the outline the keywords of the graph vertex with its id, and adds the
   * edges among those. None is pinned, and no edge is required.
   */
  Pattern fill(Pattern outline) {
    List<Pattern.Vertex> vertices = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (Pattern.Vertex vertex : outline.vertices()) {
      String id = vertex.id();
      List<String> carried = keywords.get(id);
      if (carried == null) {
        throw new EngineException(
            Reason.INVALID_PATTERN,
            "the example names " + Excerpt.of(id) + ", which is no vertex of the graph");
      }
      for (Pattern.Vertex earlier : vertices) {
        Double weight = weights.get(Set.of(earlier.id(), id));
        if (weight != null) {
          edges.add(new Pattern.Edge(earlier.id(), id, weight, /* required= */ false));
        }
      }
      vertices.add(new Pattern.Vertex(id, carried));
    }
    return new Pattern(vertices, edges);
  }
}
