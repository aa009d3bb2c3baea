package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Lower bounds on what the unplaced roles will cost. It covers them with a heaviest spanning
 * forest, and hangs each other link on as a leaf. A forest begins with rough floors, and gets
 * scanned ones once its uses have cost as much as the scans will; so does each {@link Subproblem}
 * earn its search. Under MAX the trees hold only within one budget. Shared by a search's threads.
 */
final class Relaxation {
  /** The steps of a typical use. */
  private static final int USE = 300;

  /** About what a forest takes with its trees, for each role. */
  private static final int BYTES_A_ROLE = 200;

  private static final int FEWEST_FORESTS = 16;

  final Candidates candidates;
  final double budget;

  private final CompiledQuery query;
  private final CostModel costs;
  private final AtomicInteger treeIds;
  private final Plan plan;
  private final long scanPrice;
  private final long mostForests;

  /** For each role, those whose link it costs something to miss. */
  private final int[] wanted;

  private final Map<Long, Forest> forests = new ConcurrentHashMap<>();
  private final Map<Shape, BoundTree> trees = new ConcurrentHashMap<>();
  private final Map<Integer, Subproblem> subproblems = new ConcurrentHashMap<>();

  private record Child(int parent, int role, int linkKind, BoundTree tree) {
    long identity() {
      return ((long) linkKind << 32) | tree.id;
    }
  }

  /** What makes two trees the same, so that they share their cached costs. */
  private record Shape(
      int kind, boolean wishes, double owed, double proven, List<Long> children, boolean scanned) {}

  Relaxation(
      CompiledQuery query,
      Plan plan,
      Candidates candidates,
      double budget,
      AtomicInteger treeIds,
      long mostBytes) {
    this.query = query;
    this.plan = plan;
    this.candidates = candidates;
    this.treeIds = treeIds;
    costs = query.costs;
    this.budget = costs.isMax ? budget : Link.IMPOSSIBLE;
    wanted = costs.indispensable(0);
    scanPrice = plan.priced(query.candidateCount());
    mostForests = FEWEST_FORESTS + mostBytes / ((long) BYTES_A_ROLE * query.size);
  }

  /** The forest for some roles, for one more use within a budget. May improve it first. */
  Forest forest(int unplaced, int roots, double within, Toolkit toolkit) {
    Effort effort = toolkit.effort;
    long searched = effort.steps - effort.invested;
    Forest forest = forests.get(key(unplaced, roots));
    if (forest == null || (!forest.scanned && (forest.rent += USE) > 4 * scanPrice)) {
      forest = build(unplaced, roots, forest != null, toolkit);
    }
    for (Subproblem part : forest.parts) {
      if (part.earnsSearch((part.roles & roots) != 0 ? USE / 2 : 5 * USE, scanPrice / 2)
          && plan.brings(Method.SUBPROBLEMS)) {
        effort.investIn(() -> part.search(this, within, toolkit));
      }
    }
    effort.invested = effort.steps - searched;
    toolkit.costToGo().use(candidates, budget);
    return forest;
  }

  /**
   * The forest for a search that starts at one role. It is used so much that it is scanned at once.
   */
  Forest startingAt(int roles, int root, Toolkit toolkit) {
    Forest forest = forests.get(key(roles, 1 << root));
    toolkit.costToGo().use(candidates, budget);
    return forest != null && (forest.scanned || costs.isMax)
        ? forest
        : build(roles, 1 << root, !costs.isMax, toolkit);
  }

  /** The best of some roles to start from: one that is rare, and strongly linked to the others. */
  int rootOf(int roles) {
    int root = Integer.numberOfTrailingZeros(roles);
    double least = Double.POSITIVE_INFINITY;
    for (int left = roles; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      double pull = pull(role, roles) + 1e-3;
      double rank = candidates.members(role).vertices.length / (pull * pull * pull);
      if (rank < least) {
        least = rank;
        root = role;
      }
    }
    return root;
  }

  private static long key(int unplaced, int roots) {
    return (((long) unplaced << 32) + roots) * 0x9E3779B97F4A7C15L;
  }

  private Forest build(int unplaced, int roots, boolean scan, Toolkit toolkit) {
    if (forests.size() > mostForests) {
      forests.clear();
      trees.clear();
      subproblems.values().removeIf(Subproblem::isIdle);
    }
    toolkit.costToGo().use(candidates, budget);
    int[] parents = new int[query.size];
    int[] order = span(unplaced, roots, parents);
    @Nullable BoundTree[] made = new BoundTree[query.size];
    int[] below = new int[query.size];
    boolean hopeless = false;
    for (int i = order.length - 1; i >= 0; i--) {
      int role = order[i];
      List<Child> children = new ArrayList<>();
      below[role] = 1 << role;
      for (int left = wanted[role] & unplaced; left != 0; left &= left - 1) {
        int other = Integer.numberOfTrailingZeros(left);
        BoundTree child = parents[other] == role ? made[other] : null;
        below[role] |= child == null ? 0 : below[other];
        if (child == null && parents[role] != other && (costs.isMax || outweighs(role, other))) {
          child =
              tree(
                  other,
                  costs.isMax,
                  owed(other, unplaced, roots),
                  0,
                  new ArrayList<>(),
                  true,
                  toolkit);
        }
        if (child != null) {
          children.add(new Child(role, other, costs.kind(role, other), child));
        }
      }
      Subproblem solved = subproblems.get(below[role]);
      BoundTree tree =
          tree(
              role,
              true,
              owed(role, unplaced, roots),
              solved == null ? 0 : solved.proven(),
              children,
              scan,
              toolkit);
      made[role] = tree;
      hopeless |= tree.floor > budget || tree.floor == Link.IMPOSSIBLE;
    }
    Subproblem[] parts = costs.isMax ? new Subproblem[0] : parts(unplaced, parents, made);
    Forest forest = new Forest(made, parts, roots, scan, hopeless);
    forests.put(key(unplaced, roots), forest);
    toolkit.effort.steps += 100L * order.length;
    return forest;
  }

  /**
   * Prim's algorithm from the roots, and from new ones where they do not reach. Parents come first.
   */
  private int[] span(int unplaced, int roots, int[] parents) {
    int[] order = new int[Integer.bitCount(unplaced)];
    int reached = 0;
    for (int i = 0; i < order.length; i++) {
      int next = Integer.numberOfTrailingZeros(roots & ~reached);
      int parent = CompiledQuery.NO_ROLE;
      double strongest = -1;
      for (int left = (roots & ~reached) != 0 ? 0 : unplaced & ~reached;
          left != 0;
          left &= left - 1) {
        int role = Integer.numberOfTrailingZeros(left);
        for (int ends = wanted[role] & reached; ends != 0; ends &= ends - 1) {
          int end = Integer.numberOfTrailingZeros(ends);
          if (costs.pull(end, role) >= strongest) {
            strongest = costs.pull(end, role);
            next = role;
            parent = end;
          }
        }
      }
      order[i] = next < Integer.SIZE ? next : rootOf(unplaced & ~reached);
      parents[order[i]] = parent;
      reached |= 1 << order[i];
    }
    return order;
  }

  private Subproblem[] parts(int unplaced, int[] parents, @Nullable BoundTree[] made) {
    List<Subproblem> parts = new ArrayList<>();
    for (int left = unplaced; left != 0; ) {
      int roles = RoleSets.component(Integer.numberOfTrailingZeros(left), left, wanted);
      double floor = 0;
      for (int rest = roles; rest != 0; rest &= rest - 1) {
        int role = Integer.numberOfTrailingZeros(rest);
        BoundTree tree = made[role];
        floor += tree != null && parents[role] == CompiledQuery.NO_ROLE ? tree.floor : 0;
      }
      Subproblem part =
          subproblems.computeIfAbsent(roles, unused -> new Subproblem(query, plan, roles));
      part.raiseTo(floor);
      parts.add(part);
      left &= ~roles;
    }
    return parts.toArray(Subproblem[]::new);
  }

  private BoundTree tree(
      int role,
      boolean wishes,
      double owed,
      double proven,
      List<Child> children,
      boolean scan,
      Toolkit toolkit) {
    children.sort(
        Comparator.comparingDouble((Child child) -> -costs.link(child.parent, child.role).wanted)
            .thenComparingLong(Child::identity));
    Link[] links = new Link[children.size()];
    BoundTree[] subtrees = new BoundTree[links.length];
    List<Long> identities = new ArrayList<>();
    for (int i = 0; i < links.length; i++) {
      links[i] = costs.link(role, children.get(i).role);
      subtrees[i] = children.get(i).tree;
      identities.add(children.get(i).identity());
    }
    boolean wishful = wishes && (costs.wishful & (1 << role)) != 0;
    Shape scanned = new Shape(candidates.kind(role), wishful, owed, proven, identities, true);
    boolean scans = scan || links.length == 0 || trees.containsKey(scanned);
    Shape shape =
        scans ? scanned : new Shape(scanned.kind, wishful, owed, proven, identities, false);
    BoundTree tree =
        trees.computeIfAbsent(
            shape,
            unused ->
                new BoundTree(
                    treeIds.incrementAndGet(),
                    role,
                    wishful,
                    links,
                    subtrees,
                    owed,
                    proven,
                    costs.isMax));
    tree.settle(candidates.members(role), scans, budget, toolkit);
    return tree;
  }

  /** Under MAX, a role without an open link has missed all its links to the placed ones. */
  private double owed(int role, int unplaced, int roots) {
    double owed = 0;
    for (int left = costs.isMax && (roots & (1 << role)) == 0 ? wanted[role] & ~unplaced : 0;
        left != 0;
        left &= left - 1) {
      owed += costs.link(role, Integer.numberOfTrailingZeros(left)).miss;
    }
    return owed;
  }

  private boolean outweighs(int a, int b) {
    int order = Double.compare(pull(a, query.everyRole), pull(b, query.everyRole));
    return order != 0 ? order > 0 : a > b;
  }

  private double pull(int role, int others) {
    double pull = 0;
    for (int left = wanted[role] & others; left != 0; left &= left - 1) {
      pull += costs.pull(role, Integer.numberOfTrailingZeros(left));
    }
    return pull;
  }
}
