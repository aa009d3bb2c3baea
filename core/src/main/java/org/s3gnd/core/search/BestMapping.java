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
  private final CostModel costs;
  private final SearchControl control;
  private final int size;

  /** For each role, those that it can swap places with. */
  private final int[] swaps;

  /** The set's vertices, the roles that each can fill, and the arcs among them. */
  private final int[] members;

  private final int[] fits;
  private final int[] arcs;

  /** For each role placed, its member and that vertex; and for each depth, the NDs so far. */
  private final int[] chosen;

  private final int[] images;
  private final double[] linkCosts;
  private final double[][] differences;
  private final Scorer scorer;

  private double bestScore;

  /** Counted across sets, so that many easy ones lead to a poll as a hard one does. */
  private int steps;

  BestMapping(CompiledQuery query, Symmetry symmetry, SearchControl control) {
    this.query = query;
    this.control = control;
    costs = query.costs;
    size = query.size;
    swaps = new int[size];
    for (int role = 0; role < size; role++) {
      swaps[role] = symmetry.swaps(role);
    }
    members = new int[size];
    fits = new int[size];
    arcs = new int[size * size];
    chosen = new int[size];
    images = new int[size];
    linkCosts = new double[size * size];
    differences = new double[size + 1][size];
    scorer = new Scorer(query);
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
      fits[a] = 0;
      for (int b = 0; b < size; b++) {
        fits[a] |= query.roles[b].admits(mapping[a]) ? 1 << b : 0;
        arcs[a * size + b] = a == b ? -1 : query.graph.arcBetween(mapping[a], mapping[b]);
      }
    }
    bestScore = score;
    place(0, 0, mapping);
    return bestScore;
  }

  private void place(int role, int taken, int[] best) {
    if (role == size) {
      keepIfBetter(best);
      return;
    }
    if (++steps % STEPS_BETWEEN_POLLS == 0 && control.poll()) {
      bestScore = STOPPED;
    }
    // Roles that can swap take members in ascending order, and each leaves enough for the later
    // ones.
    int earlier = swaps[role] & ((1 << role) - 1);
    int later = Integer.bitCount(swaps[role] & ~earlier);
    int above = earlier == 0 ? ~0 : -2 << chosen[31 - Integer.numberOfLeadingZeros(earlier)];
    int free = query.everyRole & ~taken & above;
    for (int left = free; Integer.bitCount(left) > later; left &= left - 1) {
      int member = Integer.numberOfTrailingZeros(left);
      chosen[role] = member;
      images[role] = members[member];
      if ((fits[member] & (1 << role)) != 0 && scoreWith(role) < bestScore) {
        place(role + 1, taken | (1 << member), best);
      }
    }
  }

  /** The score of the roles up to this one, and of the links among them. */
  private double scoreWith(int role) {
    double[] row = differences[role + 1];
    System.arraycopy(differences[role], 0, row, 0, size);
    row[role] += query.roles[role].unmetWishes(images[role]);
    for (int left = costs.linked[role] & ((1 << role) - 1); left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      int arc = arcs[chosen[role] * size + chosen[other]];
      double cost = arc < 0 ? costs.link(role, other).miss : costs.link(role, other).cost(arc);
      linkCosts[role * size + other] = cost;
      linkCosts[other * size + role] = cost;
      row[role] += cost;
      row[other] += cost;
    }
    return query.query.aggregate().of(row);
  }

  private void keepIfBetter(int[] best) {
    double score = scorer.score(images, linkCosts);
    if (score < bestScore) {
      bestScore = score;
      System.arraycopy(images, 0, best, 0, size);
    }
  }
}
