package org.s3gnd.core.search;

/**
 * Which role to place next: the one with the fewest choices for the links that placing it opens. So
 * the search fails soon, and the leaves come last, where they can be counted. Any order finds the
 * same answers.
 */
final class MatchingOrder {
  /** What a link to a placed role counts for, beside one to an unplaced role. */
  private static final double CLOSED = 0.05;

  private final CostModel costs;
  private final PartialMapping mapping;
  private final Propagation propagation;
  private final Effort effort;
  private final double[] shares;
  private final double[] pulls;
  private final double[] closedPulls;

  MatchingOrder(
      CompiledQuery query, PartialMapping mapping, Propagation propagation, Effort effort) {
    costs = query.costs;
    shares = query.shares;
    this.mapping = mapping;
    this.propagation = propagation;
    this.effort = effort;
    pulls = new double[costs.size * costs.size];
    closedPulls = new double[costs.size];
    for (int role = 0; role < costs.size; role++) {
      for (int left = costs.linked[role]; left != 0; left &= left - 1) {
        int other = Integer.numberOfTrailingZeros(left);
        pulls[role * costs.size + other] = costs.pull(role, other);
        closedPulls[role] += CLOSED * costs.pull(role, other);
      }
    }
  }

  /**
   * A role that is not reached is to attach by an edge outside the pattern. That comes when no link
   * is open or, if {@code beforeLeaves}, before a choice that opens none and would only multiply
   * it. Gives no role if none can go on.
   */
  int next(int depth, boolean beforeLeaves) {
    int reached = mapping.reached[depth];
    int unplaced = mapping.unplaced[depth];
    int role = reached == 0 ? CompiledQuery.NO_ROLE : nextReached(depth);
    if (reached != 0
        && !(beforeLeaves
            && reached != unplaced
            && (costs.linked[role] & unplaced) == 0
            && mapping.domainOf(depth, role).size > 1)) {
      return role;
    }
    int detached = unplaced;
    for (int left = reached; left != 0; left &= detached) {
      detached &= ~RoleSets.component(Integer.numberOfTrailingZeros(left), detached, costs.linked);
    }
    int attachable = nextAttachable(depth, detached);
    effort.steps += detached == 0 ? 0 : mapping.frontier.end / 4;
    effort.failures[Integer.numberOfTrailingZeros(unplaced)] +=
        reached == 0 && attachable < 0 ? 1 : 0;
    return attachable != CompiledQuery.NO_ROLE ? attachable : role;
  }

  /** These have no domain to count, so the share of the graph that fits them stands in. */
  private int nextAttachable(int depth, int roles) {
    int chosen = CompiledQuery.NO_ROLE;
    for (int left = roles; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      if (mapping.isAttachable(depth, role)
          && (chosen == CompiledQuery.NO_ROLE
              || shares[role] * pull(depth, chosen) < shares[chosen] * pull(depth, role))) {
        chosen = role;
      }
    }
    return chosen;
  }

  private int nextReached(int depth) {
    int reached = mapping.reached[depth];
    int chosen = Integer.numberOfTrailingZeros(reached);
    double least = Double.POSITIVE_INFINITY;
    for (int left = (reached & (reached - 1)) == 0 ? 0 : reached; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      int ways = ways(depth, role);
      double rank = ways <= 1 ? ways - 2 : ways / pull(depth, role);
      if (rank < least) {
        least = rank;
        chosen = role;
      }
    }
    return chosen;
  }

  private int ways(int depth, int role) {
    Domain domain = mapping.domainOf(depth, role);
    double room = propagation.room(depth, role, domain);
    int ways = domain.size;
    for (int i = 0; propagation.assigns && domain.mostBound > room && i < domain.size; i++) {
      ways -= domain.bounds[i] > room ? 1 : 0;
    }
    return ways + (domain.missBound <= room ? 1 : 0);
  }

  /** In a hard search, a role that has often failed goes sooner (Boussemart et al., 2004). */
  private double pull(int depth, int role) {
    double pull = closedPulls[role];
    for (int left = costs.linked[role] & mapping.unplaced[depth]; left != 0; left &= left - 1) {
      pull += pulls[role * costs.size + Integer.numberOfTrailingZeros(left)];
    }
    return propagation.assigns ? pull * (1 + effort.failures[role]) : pull;
  }
}
