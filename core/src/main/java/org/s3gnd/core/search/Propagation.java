package org.s3gnd.core.search;

import static org.s3gnd.core.search.CompiledQuery.NO_ROLE;
import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import org.jspecify.annotations.Nullable;

/**
 * Brings the domains up to date after a decision, and says whether an answer may still follow. At
 * its lightest this is forward checking: only the roles that the decision bears on are narrowed.
 * With a {@link Relaxation} every domain is, by what its vertices leave for the rest of the
 * pattern.
 */
final class Propagation {
  /** For each depth, the least that an answer below will cost. */
  final double[] bounds;

  /** After a failure, the unplaced roles that could not all be served. */
  int starved;

  @Nullable Relaxation relaxation;

  /** Whether to check that the reached roles can all have vertices of their own. */
  boolean assigns;

  /** Whether any vertex has had a cost. Until then no failure is the budget's. */
  boolean costly;

  private final CostModel costs;
  private final PartialMapping mapping;
  private final FilteredAdjacency adjacency;
  private final Narrowing narrowing;
  private final Toolkit toolkit;
  private @Nullable JointCosts joint;

  /**
   * For each reached role, the least that it and its tree will cost, and that its open links will.
   */
  private final double[] least;

  private final double[] leastOfLinks;

  private @Nullable Forest forest;

  /** Unless under MAX: the bound so far, and the same by subproblems in place of trees. */
  private double total;

  private double totalByParts;

  Propagation(
      CostModel costs, PartialMapping mapping, FilteredAdjacency adjacency, Toolkit toolkit) {
    this.costs = costs;
    this.mapping = mapping;
    this.adjacency = adjacency;
    this.toolkit = toolkit;
    narrowing = new Narrowing(costs, mapping, adjacency, toolkit);
    bounds = new double[costs.size + 1];
    least = new double[costs.size];
    leastOfLinks = new double[costs.size];
  }

  /** The role at the depth before has just been placed. */
  boolean afterPlacing(int depth) {
    int placed = mapping.order[depth - 1];
    int opened = 0;
    for (int left = costs.linked[placed] & mapping.unplaced[depth]; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      opened |= (~mapping.apart(depth, role) >>> placed & 1) << role;
    }
    int unreached = opened & ~mapping.reached[depth];
    int unserved = unreached == 0 ? 0 : unreached & ~adjacency.rolesAround(mapping.images[placed]);
    // These would get an empty domain, and then wait.
    while (unserved != 0) {
      int first = Integer.numberOfTrailingZeros(unserved);
      int orbit = mapping.symmetries[depth].orbit(first) & unreached;
      if (!mapping.keepAllApart(depth, orbit, 1 << placed)) {
        toolkit.effort.failures[first]++;
        starved = 1 << first;
        return false;
      }
      opened &= ~orbit;
      unserved &= ~orbit;
    }
    int reached = mapping.reached[depth] | opened;
    if (!prepare(depth, reached)) {
      return false;
    }
    double endRoom = costs.isMax ? mapping.slack(depth, placed) : IMPOSSIBLE;
    for (int left = opened; left != 0; ) {
      int role = Integer.numberOfTrailingZeros(left);
      int alike = left & alike(depth, role);
      makeRoom(depth, role);
      Domain domain = narrowing.open(depth, role, endRoom);
      if (!adopt(depth, role, domain, alike)) {
        return false;
      }
      if (costs.isMax && domain.leastCost > 0 && domain.parent == null) {
        endRoom -= domain.leastCost * Integer.bitCount(alike);
        starved = mapping.unplaced[depth];
        if (endRoom < 0) {
          return false;
        }
      }
      left &= ~alike;
    }
    int stale = forest != null || assigns ? reached : reached & mapping.orderedAt(depth - 1);
    return refill(depth, stale & ~opened) && conclude(depth);
  }

  /** Some roles have just been kept apart. */
  boolean afterParting(int depth) {
    return prepare(depth, mapping.reached[depth])
        && refill(depth, forest != null ? mapping.reached[depth] : 0)
        && conclude(depth);
  }

  /**
   * Gives a role without an open link the frontier for its domain, or says that no answer follows.
   */
  boolean attach(int depth, int role) {
    if (!prepare(depth, mapping.reached[depth] | (1 << role))) {
      return false;
    }
    makeRoom(depth, role);
    Domain domain = narrowing.attach(depth, role);
    toolkit.effort.failures[role] += domain.size == 0 ? 1 : 0;
    bounds[depth] = costs.isMax ? mapping.spent[depth] : total - least[role] + domain.leastBound;
    return true;
  }

  /** What is left for a reached role's {@link Domain#bounds}, as the budget stands. */
  double room(int depth, int role, Domain domain) {
    return costs.isMax
        ? mapping.slack(depth, role)
        : mapping.budget - (bounds[depth] - domain.leastBound);
  }

  private boolean prepare(int depth, int reached) {
    Forest trees =
        relaxation == null
            ? null
            : relaxation.forest(mapping.unplaced[depth], reached, mapping.budget, toolkit);
    if (trees != null || forest != null) {
      forest = trees;
    }
    total = mapping.spent[depth] + (trees == null ? 0 : trees.detached());
    totalByParts = total + (trees == null ? 0 : trees.attached());
    for (int left = costs.isMax ? 0 : reached; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domain(depth, role);
      leastOfLinks[role] = domain == null ? 0 : domain.leastCost;
      least[role] =
          trees != null
              ? leastOfLinks[role] + trees.tree(role).floor
              : domain == null ? 0 : domain.leastBound;
      total += least[role];
      totalByParts += leastOfLinks[role];
    }
    starved = mapping.unplaced[depth];
    return total <= mapping.budget && totalByParts <= mapping.budget;
  }

  private void makeRoom(int depth, int role) {
    BoundTree tree = forest == null ? null : forest.tree(role);
    if (tree != null || narrowing.tree != null) {
      narrowing.tree = tree;
    }
    narrowing.room =
        costs.isMax ? mapping.slack(depth, role) : mapping.budget - (total - least[role]);
    narrowing.linkRoom = narrowing.room - (tree == null ? 0 : tree.floor);
    if (tree != null && !costs.isMax) {
      narrowing.linkRoom =
          Math.min(narrowing.linkRoom, mapping.budget - (totalByParts - leastOfLinks[role]));
    }
  }

  /** The roles that can share this one's next domain: its orbit, unless trees tell them apart. */
  private int alike(int depth, int role) {
    return forest != null ? 1 << role : mapping.symmetries[depth].orbit(role);
  }

  private boolean refill(int depth, int roles) {
    for (int left = roles; left != 0; ) {
      int role = Integer.numberOfTrailingZeros(left);
      int alike = left & alike(depth, role);
      makeRoom(depth, role);
      if (!adopt(depth, role, narrowing.refill(depth, role, NO_ROLE, IMPOSSIBLE), alike)) {
        return false;
      }
      left &= ~alike;
    }
    return true;
  }

  private boolean adopt(int depth, int role, Domain domain, int alike) {
    costly |= domain.mostBound > 0;
    if (domain.size < Integer.bitCount(alike) && domain.miss == IMPOSSIBLE) {
      toolkit.effort.failures[role]++;
      starved = 1 << role;
      return false;
    }
    for (int left = alike; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      mapping.shareDomain(depth, other, role);
      if (!costs.isMax) {
        total += domain.leastBound - least[other];
        totalByParts += domain.leastCost - leastOfLinks[other];
      }
    }
    starved = mapping.unplaced[depth];
    return total <= mapping.budget;
  }

  private boolean conclude(int depth) {
    bounds[depth] = total;
    if (!assigns || Integer.bitCount(mapping.reached[depth]) < 2) {
      return true;
    }
    if (joint == null) {
      joint = new JointCosts(costs, mapping, toolkit.effort);
    }
    double settled = mapping.spent[depth] + (forest == null ? 0 : forest.detached());
    double together = joint.ofReachedRoles(depth);
    if (costs.isMax ? together == IMPOSSIBLE : settled + together > mapping.budget) {
      starved = together == IMPOSSIBLE ? joint.starved() : mapping.unplaced[depth];
      return false;
    }
    for (int left = costs.isMax && forest != null ? mapping.placed(depth) : 0;
        left != 0;
        left &= left - 1) {
      if (!shareOut(depth, Integer.numberOfTrailingZeros(left), joint)) {
        return false;
      }
    }
    return true;
  }

  /** Under MAX a placed role must afford all its open links at once, each to another vertex. */
  private boolean shareOut(int depth, int placed, JointCosts links) {
    int ends = links.contenders(depth, placed);
    if (ends == 0) {
      return true;
    }
    double slack = mapping.slack(depth, placed);
    if (links.ofLinks(depth, placed, ends) > slack) {
      return false;
    }
    for (int left = ends; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      double endRoom = slack - links.leastOfOthers(role);
      if (links.most(role) > endRoom) {
        makeRoom(depth, role);
        if (!adopt(depth, role, narrowing.refill(depth, role, placed, endRoom), 1 << role)) {
          return false;
        }
      }
    }
    return true;
  }
}
