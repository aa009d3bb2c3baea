package org.s3gnd.core.search;

/**
 * Finds the lowest-scoring way to map the pattern onto one set of graph vertices, by branch and
 * bound. The set is an answer's, so it is connected however it is mapped.
 */
final class BestMapping {
  /** The search was stopped before the best was certain. */
  static final double STOPPED = -1;

  private static final int STEPS_BETWEEN_POLLS = 1 << 14;

  private final CompiledQuery query;
  private final Candidates candidates;
  private final SearchControl control;
  private final int size;

  /** The set's vertices, what each fits, and the weights among them. */
  private final int[] members;

  private final int[] fits;
  private final double[] weights;

  /** For each pattern vertex placed, its member; and for each depth, the NDs so far. */
  private final int[] chosen;

  private final double[][] differences;
  private final Scorer scorer;

  private double bestScore;

  /** Counted across sets, so that many easy ones lead to a poll as a hard one does. */
  private int steps;

  BestMapping(CompiledQuery query, Candidates candidates, SearchControl control) {
    this.query = query;
    this.candidates = candidates;
    this.control = control;
    size = query.size;
    members = new int[size];
    fits = new int[size];
    weights = new double[size * size];
    chosen = new int[size];
    differences = new double[size + 1][size];
    scorer = new Scorer(query, this::cost);
  }

  /**
   * Rearranges an answer into the best on its vertices, and gives its score, or {@link #STOPPED}.
   */
  double improve(int[] mapping, double score) {
    if (score == 0) {
      return 0;
    }
    for (int a = 0; a < size; a++) {
      members[a] = mapping[a];
      fits[a] = candidates.fits(mapping[a]);
      for (int b = 0; b < a; b++) {
        weights[a * size + b] = query.graph.weightBetween(mapping[a], mapping[b]);
        weights[b * size + a] = weights[a * size + b];
      }
    }
    bestScore = score;
    place(0, 0, mapping);
    return bestScore;
  }

  private void place(int u, int taken, int[] best) {
    if (u == size) {
      keepIfBetter(best);
      return;
    }
    if (++steps % STEPS_BETWEEN_POLLS == 0 && control.poll()) {
      bestScore = STOPPED;
    }
    // Twins take members in ascending order, and each leaves enough for those after it.
    int earlier = query.twins.of(u) & ((1 << u) - 1);
    int later = Integer.bitCount(query.twins.of(u) & ~earlier);
    int above = earlier == 0 ? ~0 : -2 << chosen[31 - Integer.numberOfLeadingZeros(earlier)];
    int free = query.everyVertex & ~taken & above;
    for (int left = free; Integer.bitCount(left) > later; left &= left - 1) {
      int member = Integer.numberOfTrailingZeros(left);
      chosen[u] = member;
      if ((fits[member] & (1 << u)) != 0 && scoreWith(u) < bestScore) {
        place(u + 1, taken | (1 << member), best);
      }
    }
  }

  /** The score of the edges among the pattern vertices up to u. */
  private double scoreWith(int u) {
    double[] row = differences[u + 1];
    System.arraycopy(differences[u], 0, row, 0, size);
    for (int left = query.neighbors[u] & ((1 << u) - 1); left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double cost = cost(u, other);
      row[u] += cost;
      row[other] += cost;
    }
    return query.query.aggregate().of(row);
  }

  private double cost(int a, int b) {
    return query.cost(a, b, weights[chosen[a] * size + chosen[b]]);
  }

  private void keepIfBetter(int[] best) {
    double score = scorer.score();
    if (score < bestScore) {
      bestScore = score;
      for (int u = 0; u < size; u++) {
        best[u] = members[chosen[u]];
      }
    }
  }
}
