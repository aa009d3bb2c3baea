package org.s3gnd.client;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.s3gnd.v1.MatchExplanation;

/**
 * One answer of a search.
 *
 * @param score the aggregate of the neighbor differences; 0 is a perfect match
 * @param patternVertexIds the pattern's vertex ids
 * @param vertexIds the graph vertex for each of {@code patternVertexIds}
 * @param explanation present when the request set {@code explain_matches}
 */
public record Answer(
    double score,
    List<String> patternVertexIds,
    List<String> vertexIds,
    Optional<MatchExplanation> explanation) {

  /** The id of the graph vertex that stands for a pattern vertex. */
  public String vertex(String patternVertexId) {
    int place = patternVertexIds.indexOf(patternVertexId);
    if (place < 0) {
      throw new IllegalArgumentException(
          "The pattern has no vertex " + patternVertexId + ", only " + patternVertexIds);
    }
    return vertexIds.get(place);
  }

  /** Pattern vertex ids to graph vertex ids, in the pattern's order. */
  public Map<String, String> mapping() {
    Map<String, String> mapping = new LinkedHashMap<>();
    for (int i = 0; i < vertexIds.size(); i++) {
      mapping.put(patternVertexIds.get(i), vertexIds.get(i));
    }
    return Collections.unmodifiableMap(mapping);
  }
}
