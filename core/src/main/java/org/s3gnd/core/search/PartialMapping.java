package org.s3gnd.core.search;

import static org.s3gnd.core.query.NeighborDifference.shortfall;

/**
 * The pattern vertices placed so far, and what they will cost. The depth is the number placed.
 *
 * <p>A pattern edge is charged when its first end is placed, with the least that it can still cost:
 * the shortfall of that image's heaviest edge to a candidate of the other end. Placing the second end
 * adds the rest. What a vertex is charged is thus an lb_ND that knows of keywords, and their aggregate
 * is lb_GND: a mapping is cut as soon as it passes the budget.
 */
final class PartialMapping {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  final CandidateGraph graph;
  final Contacts contacts;

  /** For each depth, the pattern vertices without an image. */
  final int[] unplaced;

  /** For each placed pattern vertex, its candidate and the list of that one's neighbours. */
  final int[] images;

  final int[] lists;

  /** For each unplaced vertex: its image is adjacent to none of those placed before this depth. */
  final int[] apartUntil;

  /** Only ever lowered while a vertex is placed. */
  double budget;

  private final CompiledQuery query;
  private final int size;
  private final double[] wanted;
  private final double[] missCost;

  /** For each placed vertex and each of its pattern edges, what that was known to cost by then. */
  private final double[] charged;

  /** For each depth, the charges so far: one account for each vertex under MAX, else one for all. */
  private final double[] accounts;

  private final int accountCount;
  private final int accountMask;
  private final int[] frontierEnds;

  PartialMapping(CompiledQuery query, CandidateGraph graph) {
    this.query = query;
    this.graph = graph;
    size = query.size;
    wanted = query.wanted;
    missCost = query.missCost;
    contacts = new Contacts(graph, size);
    unplaced = new int[size + 1];
    unplaced[0] = query.everyVertex;
    images = new int[size];
    lists = new int[size];
    apartUntil = new int[size];
    charged = new double[size * size];
    accountCount = query.isMax ? size : 1;
    accountMask = query.isMax ? -1 : 0;
    accounts = new double[(size + 1) * accountCount];
    frontierEnds = new int[size + 1];
    frontierEnds[0] = contacts.frontierEnd;
  }

  /** What u's edges may still add to the cost. */
  double slack(int depth, int u) {
    return budget - accounts[depth * accountCount + (u & accountMask)];
  }

  /** The placed neighbours of u whose edge to it is not yet known to be missing. */
  int openTies(int depth, int u) {
    return query.neighbors[u] & unplaced[apartUntil[u]] & ~unplaced[depth];
  }

  /** The placed neighbours of u whose edge to it cannot be spared. */
  int mustTouch(int depth, int u) {
    double slack = slack(depth, u);
    int must = 0;
    for (int left = openTies(depth, u); left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double extra = extra(u, 0, placed);
      must |= (extra > slack | extra > slack(depth, placed) ? 1 : 0) << placed;
    }
    return must;
  }

  /** Of some placed vertices, the one whose image has the fewest neighbours. */
  int leastConnected(int placedVertices) {
    int best = Integer.numberOfTrailingZeros(placedVertices);
    for (int left = placedVertices & (placedVertices - 1); left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      best = graph.length(lists[other]) < graph.length(lists[best]) ? other : best;
    }
    return best;
  }

  /** How many candidates have been touched since u last stayed apart. */
  int frontierSize(int depth, int u) {
    return frontierEnds[depth] - frontierEnds[apartUntil[u]];
  }

  /** What the edge from u to a placed vertex adds if u's image has this state. 0 is untouched. */
  double extra(int u, long state, int placed) {
    return cost(u, state, placed) - charged[placed * size + u];
  }

  /** What it adds that u is adjacent to no placed vertex, or {@link #IMPOSSIBLE}. */
  double apartCost(int depth, int u) {
    double cost = price(depth, u, 0, openTies(depth, u));
    return cost <= slack(depth, u) ? cost : IMPOSSIBLE;
  }

  /** Lists the free candidates of u that are adjacent to a placed vertex, and can be paid for. */
  void choices(int depth, int u, Choices into) {
    int must = mustTouch(depth, u);
    if (must != 0) {
      choicesBeside(depth, u, must, into);
      return;
    }
    into.reset(frontierSize(depth, u));
    int ties = openTies(depth, u);
    double slack = slack(depth, u);
    double apart = apartCost(depth, u);
    int count = 0;
    for (int i = frontierEnds[apartUntil[u]]; i < frontierEnds[depth]; i++) {
      int candidate = contacts.frontier[i];
      long state = contacts.states[candidate];
      int usable = (graph.fits[candidate] >>> u) & ~(int) (state >>> 32) & 1;
      double cost = ((int) state & ties & -usable) == 0 ? apart : price(depth, u, state, ties);
      into.candidates[count] = candidate;
      into.costs[count] = cost;
      count += cost <= slack ? usable : 0;
    }
    graph.steps += frontierSize(depth, u);
    into.size = count;
  }

  /**
   * Gives u an image if an answer may still follow, and says whether it did. The candidate is one of
   * u's {@link #choices}, or any that fits at depth 0.
   */
  boolean place(int depth, int u, int candidate) {
    int list = graph.neighbors(candidate);
    int rest = unplaced[depth] & ~(1 << u);
    double total = 0;
    for (int left = query.neighbors[u] & rest; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double least = query.cost(u, other, graph.heaviest(list, other));
      charged[u * size + other] = least;
      total += least > slack(depth, other) ? IMPOSSIBLE : least;
    }
    if (total > slack(depth, u)) {
      return false;
    }
    contacts.catchUp();
    int ties = openTies(depth, u);
    total += price(depth, u, contacts.states[candidate], ties);
    if (total > slack(depth, u)) {
      return false;
    }
    assign(depth, u, candidate);
    int row = (depth + 1) * accountCount;
    System.arraycopy(accounts, row - accountCount, accounts, row, accountCount);
    accounts[row + (u & accountMask)] += total;
    for (int left = query.isMax ? query.neighbors[u] & (rest | ties) : 0; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double earlier = (ties & (1 << other)) != 0 ? charged[other * size + u] : 0;
      accounts[row + other] += charged[u * size + other] - earlier;
    }
    lists[u] = list;
    contacts.add(u, candidate, list);
    frontierEnds[depth + 1] = contacts.frontierEnd;
    return true;
  }

  /** Undoes a {@link #place} that succeeded. */
  void unplace(int depth, int u) {
    contacts.remove(u, images[u], lists[u], frontierEnds[depth]);
  }

  /** Enough of {@link #place} for the last vertex, after which the mapping is only read. */
  void assign(int depth, int u, int candidate) {
    images[u] = candidate;
    unplaced[depth + 1] = unplaced[depth] & ~(1 << u);
    long state = contacts.states[candidate];
    for (int left = query.neighbors[u] & ~unplaced[depth]; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      charged[u * size + placed] = cost(u, state, placed);
    }
  }

  /** The shortfall of a pattern edge in a whole mapping: what its later end was charged. */
  double shortfallOf(int a, int b) {
    double one = charged[a * size + b];
    double other = charged[b * size + a];
    return one > other ? one : other;
  }

  /**
   * Charges all of u's edges to placed vertices as missing if that can be paid for, and says whether
   * it did. The caller restores {@link #apartUntil} when it leaves this depth.
   */
  boolean stayApart(int depth, int u) {
    double cost = apartCost(depth, u);
    if (cost == IMPOSSIBLE) {
      return false;
    }
    accounts[depth * accountCount + (u & accountMask)] += cost;
    for (int left = query.isMax ? openTies(depth, u) : 0; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      accounts[depth * accountCount + placed] += extra(u, 0, placed);
    }
    apartUntil[u] = depth;
    return true;
  }

  /** Scans one image's neighbours, heaviest first, until the edge to it is too weak. */
  private void choicesBeside(int depth, int u, int must, Choices into) {
    int anchor = leastConnected(must);
    int list = graph.narrow(lists[anchor], u);
    int end = graph.targets[list];
    into.reset(end - list);
    int others = openTies(depth, u) & ~(1 << anchor);
    long expected = Integer.toUnsignedLong(must);
    long examined = expected | Integer.toUnsignedLong(~unplaced[apartUntil[u]] & query.everyVertex) | Contacts.TAKEN;
    double slack = slack(depth, u);
    double room = slack < slack(depth, anchor) ? slack : slack(depth, anchor);
    double weight = wanted[anchor * size + u];
    double paid = charged[anchor * size + u];
    int count = 0;
    for (int arc = list + 1; arc < end; arc++) {
      double cost = shortfall(weight, graph.weights[arc]) - paid;
      if (cost > room) {
        break;
      }
      int candidate = graph.targets[arc];
      long state = contacts.states[candidate];
      int usable = (graph.fits[candidate] >>> u) & (int) ((((state & examined) ^ expected) - 1) >>> 63);
      if ((others & -usable) != 0) {
        cost += price(depth, u, state, others);
        usable = cost <= slack ? 1 : 0;
      }
      into.candidates[count] = candidate;
      into.costs[count] = cost;
      count += usable;
    }
    graph.steps += end - list;
    into.size = count;
  }

  /** What u's edges to some placed vertices add, or infinity if one of those cannot bear its own. */
  private double price(int depth, int u, long state, int placedVertices) {
    double total = 0;
    for (int left = placedVertices; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double extra = extra(u, state, placed);
      if (extra > slack(depth, placed)) {
        return IMPOSSIBLE;
      }
      total += extra;
    }
    return total;
  }

  private double cost(int u, long state, int placed) {
    return (state & (1L << placed)) != 0
        ? shortfall(wanted[placed * size + u], contacts.weight(state, placed))
        : missCost[placed * size + u];
  }
}
