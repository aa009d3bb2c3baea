package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;

/**
 * Counts the answers below a partial mapping without placing the last roles, where some way suits.
 */
final class TailCounter {
  /** The caller must place another role. */
  static final long UNSUITED = -1;

  private final CompiledQuery query;
  private final Plan plan;
  private final PartialMapping mapping;
  private final FilteredAdjacency adjacency;
  private final Effort effort;
  private final boolean countsIndependent;
  private final boolean countsPairs;
  private final IndependentCounter independent;
  private @Nullable PairCounter pairs;
  private int takers;

  TailCounter(
      CompiledQuery query,
      Plan plan,
      PartialMapping mapping,
      FilteredAdjacency adjacency,
      Effort effort) {
    this.query = query;
    this.plan = plan;
    this.mapping = mapping;
    this.adjacency = adjacency;
    this.effort = effort;
    countsIndependent = plan.allows(Method.INDEPENDENT_COUNTING);
    countsPairs = plan.allows(Method.PAIR_COUNTING);
    independent = new IndependentCounter(query.costs, mapping, effort);
  }

  /**
   * The number of answers below, one for each class under the symmetry left; or {@link #UNSUITED}.
   */
  long count(int depth) {
    long count =
        countsIndependent && mapping.reached[depth] == mapping.unplaced[depth]
            ? independent.count(depth)
            : UNSUITED;
    if (count != UNSUITED) {
      plan.note(Method.INDEPENDENT_COUNTING);
      takers = independent.takers;
    } else if (countsPairs && depth == query.size - 2) {
      if (pairs == null) {
        pairs = new PairCounter(query, mapping, adjacency, effort);
        plan.note(Method.PAIR_COUNTING);
      }
      count = pairs.count(depth);
      takers = pairs.takers;
    }
    return count;
  }

  /** The placed roles whose images the latest count had to pass over. */
  int takers() {
    return takers;
  }
}
