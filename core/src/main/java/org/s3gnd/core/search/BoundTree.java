package org.s3gnd.core.search;

import static org.s3gnd.core.query.NeighborDifference.shortfall;

import java.util.concurrent.atomic.AtomicInteger;

/**
 * A rooted tree of roles: a part of the pattern with its cycles cut, whose least cost at a vertex
 * {@link CostToGo} can work out. Under MAX that cost is the root's own, given that every role below
 * keeps to the budget; otherwise it is the whole tree's.
 */
final class BoundTree {
  /** The vertices that a thread scans before it looks at what the others have found. */
  private static final int RUN = 256;

  /** Never 0, and never that of another tree of the search. */
  final int id;

  final int role;

  /** Whether the role's wishes count here. They do not in a leaf that stands for a cut link. */
  final boolean wishes;

  /** Its links to its children, those that want most first. */
  final Link[] links;

  final BoundTree[] children;

  /** Due wherever the root lies: under MAX its missed links, otherwise nothing. */
  final double owed;

  /** That, and unless under MAX the children's floors. */
  final double base;

  /** What a subproblem has proven of these roles. */
  final double proven;

  /** The least cost at any vertex, or a lower bound on it. Set by {@link #settle}. */
  double floor;

  private final AtomicInteger scanned = new AtomicInteger();
  private final AtomicInteger scanning = new AtomicInteger();
  private volatile double lowest = Link.IMPOSSIBLE;
  private volatile boolean settled;

  BoundTree(
      int id,
      int role,
      boolean wishes,
      Link[] links,
      BoundTree[] children,
      double owed,
      double proven,
      boolean isMax) {
    this.id = id;
    this.role = role;
    this.wishes = wishes;
    this.links = links;
    this.children = children;
    this.owed = owed;
    this.proven = proven;
    double floors = 0;
    for (BoundTree child : children) {
      floors += isMax ? 0 : child.floor;
    }
    base = owed + floors;
  }

  /** The least cost at a vertex that has no heavier arc. */
  double atLeast(double heaviest) {
    double cost = base;
    for (Link link : links) {
      cost += shortfall(link.wanted, heaviest);
    }
    return Math.max(cost, proven);
  }

  /**
   * Finds the floor: by a scan of the role's candidates, which all threads that need it share, or
   * roughly from the heaviest arc among them. Costs above {@code limit} need not be told apart.
   */
  @SuppressWarnings("ThreadPriorityCheck") // The wait is for one short run.
  void settle(Members members, boolean scan, double limit, Toolkit toolkit) {
    if (settled) {
      return;
    }
    double rough =
        members.vertices.length == 0 ? Link.IMPOSSIBLE : atLeast(members.heaviestFrom(0));
    if (scan) {
      scanning.incrementAndGet();
      try {
        scan(members, limit, toolkit);
      } finally {
        scanning.decrementAndGet();
      }
      while (scanning.get() > 0) {
        Thread.yield();
      }
    }
    floor = scan && !toolkit.effort.interrupted() ? Math.max(rough, lowest) : rough;
    settled = true;
  }

  private void scan(Members members, double limit, Toolkit toolkit) {
    CostToGo costToGo = toolkit.costToGo();
    int[] vertices = members.vertices;
    while (scanned.get() < vertices.length && !toolkit.effort.interrupted()) {
      int from = scanned.getAndAdd(RUN);
      double best = lowest;
      int to = Math.min(from + RUN, vertices.length);
      if (from > 0) {
        costToGo.prefetch(this, vertices, from, to);
      }
      for (int i = from; i < to; i++) {
        double rest = atLeast(members.heaviestFrom(i));
        if (rest >= best * costToGo.nearly || rest > limit) {
          lower(Math.min(best, rest));
          return;
        }
        best = Math.min(best, costToGo.at(this, vertices[i], Math.min(best, limit)));
      }
      lower(best);
    }
  }

  private synchronized void lower(double cost) {
    lowest = Math.min(lowest, cost);
  }
}
