package org.s3gnd.core.search;

import java.util.List;

/**
 * How a search ended.
 *
 * @param count the answers sent or, for a count, found
 * @param unknownKeywords the pattern's keywords that no vertex has; they leave no answers
 * @param unknownIds the pins, which leave no answers, and the exclusions that name no vertex
 * @param withoutCandidates where there is no answer, the ids of the pattern vertices whose keywords
 *     no graph vertex has all of, or whose pin does not fit
 * @param plan empty unless the options asked for it
 */
public record SearchResult(
    long count,
    Stop stop,
    List<String> unknownKeywords,
    List<String> unknownIds,
    List<String> withoutCandidates,
    Work work,
    List<CandidateCounts> plan) {

  /** Why the search ended. */
  public enum Stop {
    COMPLETE,
    /** The limit was reached. There may be more answers. */
    LIMIT,
    TIMEOUT,
    CANCELLED
  }

  /**
   * The work of each stage.
   *
   * @param nodesVisited at each level of the tree, from the root
   * @param mappingsTried the partial mappings that were grown
   * @param mappingsCut those of them whose lb_GND passed the threshold
   */
  public record Work(
      long inferenceNanos,
      long candidateNanos,
      long refinementNanos,
      List<Long> nodesVisited,
      long mappingsTried,
      long mappingsCut) {}

  /** The graph vertices left for one pattern vertex after each filter in turn. */
  public record CandidateCounts(
      String patternVertexId, long afterBoxes, long afterLbNd, long afterKeywords) {}

  public boolean complete() {
    return stop == Stop.COMPLETE;
  }
}
