package org.s3gnd.client;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.Vertex;

/**
 * One answer of a search.
 *
 * @param score the aggregate of the neighbor differences; 0 is a perfect match
 * @param patternVertexIds the pattern's vertex ids
 * @param vertexIds the graph vertex for each of {@code patternVertexIds}
 * @param explanation present when the request set {@code explain_matches}
 * @param vertices in the order of {@code vertexIds}; empty unless the request set {@code
 *     vertex_fields}
 * @param strength the sum of the weights found, where the query asked for the strongest
 */
public record Answer(
    double score,
    List<String> patternVertexIds,
    List<String> vertexIds,
    Optional<MatchExplanation> explanation,
    List<Vertex> vertices,
    OptionalDouble strength) {

  /** An answer that tells only the ids of its vertices, and no strength. */
  public Answer(
      double score,
      List<String> patternVertexIds,
      List<String> vertexIds,
      Optional<MatchExplanation> explanation) {
    this(score, patternVertexIds, vertexIds, explanation, List.of(), OptionalDouble.empty());
  }

  static Answer of(List<String> patternVertexIds, Match match) {
    return new Answer(
        match.getScore(),
        patternVertexIds,
        match.getVertexIdsList(),
        match.hasExplanation() ? Optional.of(match.getExplanation()) : Optional.empty(),
        match.getVerticesList(),
        match.hasStrength() ? OptionalDouble.of(match.getStrength()) : OptionalDouble.empty());
  }

  /** The id of the graph vertex that stands for a pattern vertex. */
  public String vertex(String patternVertexId) {
    return vertexIds.get(indexOf(patternVertexId));
  }

  /** That graph vertex, with the keywords and properties that {@code vertex_fields} asked for. */
  public Vertex details(String patternVertexId) {
    if (vertices.isEmpty()) {
      throw new IllegalStateException("Set vertex_fields in the request to get more than ids");
    }
    return vertices.get(indexOf(patternVertexId));
  }

  /** Pattern vertex ids to graph vertex ids, in the pattern's order. */
  public Map<String, String> mapping() {
    Map<String, String> mapping = new LinkedHashMap<>();
    for (int i = 0; i < vertexIds.size(); i++) {
      mapping.put(patternVertexIds.get(i), vertexIds.get(i));
    }
    return Collections.unmodifiableMap(mapping);
  }

  private int indexOf(String patternVertexId) {
    int index = patternVertexIds.indexOf(patternVertexId);
    if (index < 0) {
      throw new IllegalArgumentException(
          "The pattern has no vertex " + patternVertexId + ", only " + patternVertexIds);
    }
    return index;
  }
}
