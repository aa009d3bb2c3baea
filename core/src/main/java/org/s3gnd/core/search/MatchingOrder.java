package org.s3gnd.core.search;

/**
 * Which pattern vertex to place next. Any order finds the same answers; this one tries to fail
 * soon, and to leave for last the vertices that can be counted. One for each thread.
 */
final class MatchingOrder {
  /** How many more choices a vertex has when it may lie anywhere on the frontier. */
  private static final double UNANCHORED = 20;

  /** The share of choices that survives an edge to a placed vertex, at a strain of 1. */
  private static final double SURVIVING = 0.3;

  /** What a vertex rules out when it has no unplaced neighbour: next to nothing. */
  private static final double CLOSED = 0.01;

  private static final int MEMORY_BITS = 7;

  private final CompiledQuery query;

  /** Recent decisions: the situation's hash, and in the low five bits the vertex chosen. */
  private final long[] memory = new long[1 << MEMORY_BITS];

  MatchingOrder(CompiledQuery query) {
    this.query = query;
  }

  /**
   * One of {@code eligible}, which is a part of {@code unplaced} and not empty.
   *
   * @param anchored the vertices that must be adjacent to some particular placed one
   */
  int next(int unplaced, int eligible, int anchored) {
    long hash = (((long) unplaced << 32) + eligible) * 0x9E3779B97F4A7C15L;
    hash = (hash + (anchored & unplaced)) * 0xC2B2AE3D27D4EB4FL;
    int at = (int) (hash >>> (Long.SIZE - MEMORY_BITS));
    long known = memory[at];
    if (((known ^ hash) >>> 5) != 0 || (eligible & (1 << (known & 31))) == 0) {
      known = (hash & ~31L) | decide(unplaced, eligible, anchored);
      memory[at] = known;
    }
    return (int) known & 31;
  }

  /** From near 0, for an edge that can be missing for free, up past 1, for one that cannot be. */
  private double strain(int a, int b) {
    return Math.sqrt(Math.min(2, 0.01 + query.missCost[a * query.size + b] / query.budget));
  }

  /** The vertex with the fewest choices for the constraints that placing it brings in. */
  private int decide(int unplaced, int eligible, int anchored) {
    int chosen = Integer.numberOfTrailingZeros(eligible);
    double least = Double.POSITIVE_INFINITY;
    for (int left = eligible; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      double choices = query.shares[u] * ((anchored & (1 << u)) != 0 ? 1 : UNANCHORED);
      double open = CLOSED;
      for (int ties = query.neighbors[u]; ties != 0; ties &= ties - 1) {
        int other = Integer.numberOfTrailingZeros(ties);
        double strain = strain(u, other);
        if ((unplaced & (1 << other)) != 0) {
          open += strain;
        } else {
          choices *= Math.pow(SURVIVING, strain);
        }
      }
      if (choices / open < least) {
        least = choices / open;
        chosen = u;
      }
    }
    return chosen;
  }
}
