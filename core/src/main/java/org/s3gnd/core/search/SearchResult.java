package org.s3gnd.core.search;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How a search ended.
 *
 * @param count the answers sent or, for a count, found
 * @param unknownKeywords the pattern's keywords that no vertex has; they leave no answers
 * @param unknownIds the pins, which leave no answers, and the exclusions that name no vertex
 * @param withoutCandidates where there is no answer, the ids of the pattern vertices whose keywords
 *     no graph vertex has all of, or whose pin does not fit
 * @param plan empty unless the options asked for it
 * @param planSteps how the search went about it, in sentences; empty unless the plan was asked for
 * @param lowerBound for a top k by score that was cut short: no answer not sent scores less
 * @param tally for a tally: each vertex of any answer, the highest counts first
 */
public record SearchResult(
    long count,
    Stop stop,
    List<String> unknownKeywords,
    List<String> unknownIds,
    List<String> withoutCandidates,
    Work work,
    List<CandidateCounts> plan,
    List<String> planSteps,
    OptionalDouble lowerBound,
    List<VertexTally> tally) {

  public SearchResult(
      long count,
      Stop stop,
      List<String> unknownKeywords,
      List<String> unknownIds,
      List<String> withoutCandidates,
      Work work,
      List<CandidateCounts> plan) {
    this(
        count,
        stop,
        unknownKeywords,
        unknownIds,
        withoutCandidates,
        work,
        plan,
        List.of(),
        OptionalDouble.empty(),
        List.of());
  }

  /** The number of answers that a graph vertex is in. */
  public record VertexTally(int vertex, long count) {}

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
