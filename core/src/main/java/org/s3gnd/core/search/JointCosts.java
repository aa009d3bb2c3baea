package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;

/** What several reached roles cost together, given that no two can have the same vertex. */
final class JointCosts {
  private final CostModel costs;
  private final PartialMapping mapping;
  private final Effort effort;
  private final Assignment assignment;

  /** The role of each of the assignment's rows. */
  private final int[] roles;

  /**
   * For each role of the latest {@link #ofLinks}, the least and the most that its link may cost.
   */
  private final double[] least;

  private final double[] most;
  private int ends;

  JointCosts(CostModel costs, PartialMapping mapping, Effort effort) {
    this.costs = costs;
    this.mapping = mapping;
    this.effort = effort;
    assignment = new Assignment(costs.size);
    roles = new int[costs.size];
    least = new double[costs.size];
    most = new double[costs.size];
  }

  /** The least sum of their bounds. Under MAX it only tells whether that is impossible. */
  double ofReachedRoles(int depth) {
    int count = Integer.bitCount(mapping.reached[depth]);
    int rows = 0;
    for (int left = mapping.reached[depth]; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domainOf(depth, role);
      if (costs.isMax && (domain.size >= count || domain.miss != IMPOSSIBLE)) {
        continue;
      }
      roles[rows] = role;
      Assignment.Row row = assignment.row(rows++, count - 1, domain.missBound);
      for (int i = 0; i < domain.size; i++) {
        row.offer(domain.bounds[i], domain.vertices[i]);
      }
      effort.steps += 4 + domain.size;
    }
    return assignment.solve(rows);
  }

  /** After an impossible {@link #ofReachedRoles}: roles that have too few vertices among them. */
  int starved() {
    int starved = 0;
    for (int left = assignment.overcrowded; left != 0; left &= left - 1) {
      starved |= 1 << roles[Integer.numberOfTrailingZeros(left)];
    }
    return starved;
  }

  /** The roles with an open link to a placed one, if they are several and could overdraw it. */
  int contenders(int depth, int placed) {
    int contenders = 0;
    double dearest = 0;
    for (int left = costs.linked[placed] & mapping.reached[depth]; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      if ((mapping.domainOf(depth, role).open & (1 << placed)) != 0) {
        contenders |= 1 << role;
        dearest += costs.link(placed, role).most;
      }
    }
    return Integer.bitCount(contenders) > 1 && dearest > mapping.slack(depth, placed)
        ? contenders
        : 0;
  }

  /** The least that the links from a placed role to its contenders cost together. */
  double ofLinks(int depth, int placed, int contenders) {
    ends = contenders;
    int rows = 0;
    for (int left = ends; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domainOf(depth, role);
      double miss = costs.link(placed, role).miss;
      boolean missable = domain.miss != IMPOSSIBLE;
      Assignment.Row row =
          assignment.row(rows++, Integer.bitCount(ends) - 1, missable ? miss : IMPOSSIBLE);
      double dearest = missable ? miss : 0;
      for (int i = 0; i < domain.size; i++) {
        double share = domain.share(i, placed, miss);
        row.offer(share, domain.vertices[i]);
        dearest = share > dearest ? share : dearest;
      }
      least[role] = row.cost(0);
      most[role] = dearest;
      effort.steps += 4 + domain.size;
    }
    return assignment.solve(rows);
  }

  double most(int role) {
    return most[role];
  }

  double leastOfOthers(int role) {
    double sum = 0;
    for (int left = ends & ~(1 << role); left != 0; left &= left - 1) {
      sum += least[Integer.numberOfTrailingZeros(left)];
    }
    return sum;
  }
}
