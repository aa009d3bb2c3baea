package org.s3gnd.core.search;

import static org.s3gnd.core.query.NeighborDifference.shortfall;

import org.s3gnd.core.graph.Graph;

/**
 * The pattern vertices placed so far, and what they will cost. The depth is the number placed.
 *
 * <p>A pattern edge is charged when its first end is placed, with the least that it can still cost:
 * the shortfall of that image's heaviest edge to a free vertex that fits the other end. Placing the
 * second end adds the rest. What a vertex is charged is thus an lb_ND that knows of keywords, and
 * their aggregate is lb_GND: a mapping is cut as soon as it passes the budget.
 */
final class PartialMapping {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  final FilteredAdjacency adjacency;
  final Frontier frontier;

  /** For each depth, the pattern vertices without an image. */
  final int[] unplaced;

  /** For each depth, the pattern vertices that have an edge to a placed one and cannot spare it. */
  final int[] anchored;

  /** For each placed pattern vertex, its graph vertex. */
  final int[] images;

  /** For each unplaced vertex: its image is adjacent to none of those placed before this depth. */
  final int[] apartUntil;

  /** Only ever lowered while a vertex is placed. */
  double budget;

  /** The work done so far, roughly in arcs read. */
  long steps;

  private final CompiledQuery query;
  private final Graph graph;
  private final Candidates candidates;
  private final int size;
  private final int[] neighbors;
  private final double[] wanted;
  private final double[] missCost;

  /** For each placed vertex and each of its pattern edges, what that was known to cost by then. */
  private final double[] charged;

  /**
   * For each depth, the charges so far: one account for each vertex under MAX, else one for all.
   */
  private final double[] accounts;

  private final int accountCount;
  private final int accountMask;

  /** For each depth, where the frontier's slots and trail end. */
  private final int[] slotEnds;

  private final int[] trailEnds;
  private final int[] depthOf;

  PartialMapping(CompiledQuery query, Candidates candidates) {
    this.query = query;
    this.candidates = candidates;
    graph = query.graph;
    size = query.size;
    neighbors = query.neighbors;
    wanted = query.wanted;
    missCost = query.missCost;
    adjacency = new FilteredAdjacency(graph, candidates);
    frontier = new Frontier(graph, candidates, adjacency, size);
    unplaced = new int[size + 1];
    unplaced[0] = query.everyVertex;
    anchored = new int[size + 1];
    images = new int[size];
    apartUntil = new int[size];
    charged = new double[size * size];
    accountCount = query.isMax ? size : 1;
    accountMask = query.isMax ? -1 : 0;
    accounts = new double[(size + 1) * accountCount];
    slotEnds = new int[size + 1];
    // Past OUTSIDE and the start vertex's slot, which are nobody's choice.
    slotEnds[0] = 2;
    trailEnds = new int[size + 1];
    depthOf = new int[size];
  }

  /**
   * 1 if a cost is more than there is room for, else 0, without a branch that could be
   * mispredicted.
   */
  static int exceeds(double cost, double room) {
    return (int) (Double.doubleToRawLongBits(room - cost) >>> 63);
  }

  /** What u's edges may still add to the cost. */
  double slack(int depth, int u) {
    return budget - accounts[depth * accountCount + (u & accountMask)];
  }

  /** The placed neighbours of u whose edge to it is not yet known to be missing. */
  int openTies(int depth, int u) {
    return neighbors[u] & unplaced[apartUntil[u]] & ~unplaced[depth];
  }

  /** What the edge from u to a placed vertex adds if u takes this slot. */
  double extra(int u, int slot, int placed) {
    return cost(u, slot, placed) - charged[placed * size + u];
  }

  /** Lists the free slots that u fits and can pay for. */
  void choices(int depth, int u, Choices into) {
    int ties = openTies(depth, u);
    double slack = slack(depth, u);
    double apart = 0;
    // The placed vertices that the image must touch, as the edge is too dear to miss.
    int must = 0;
    for (int left = ties; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double extra = missCost[placed * size + u] - charged[placed * size + u];
      apart += extra;
      must |= (exceeds(extra, slack) | exceeds(extra, slack(depth, placed))) << placed;
    }
    into.apartCost = must == 0 && apart <= slack ? apart : IMPOSSIBLE;
    if (must != 0) {
      choicesBeside(depth, u, must, into);
      return;
    }
    int from = slotEnds[apartUntil[u]];
    int to = slotEnds[depth];
    into.reset(to - from);
    int count = 0;
    for (int slot = from; slot < to; slot++) {
      int usable = (frontier.fits[slot] >>> u) & 1;
      boolean stranger = (frontier.touches[slot] & ties & -usable) == 0;
      double cost = stranger ? apart : price(depth, u, slot, ties);
      into.slots[count] = slot;
      into.costs[count] = cost;
      count += usable & ~exceeds(cost, slack);
    }
    steps += to - from;
    into.size = count;
  }

  /** Gives u an image if an answer may still follow, and says whether it did. */
  boolean place(int depth, int u, int slot) {
    int vertex = frontier.vertices[slot];
    int rest = unplaced[depth] & ~(1 << u);
    int ties = openTies(depth, u);
    double slack = slack(depth, u);
    double total = price(depth, u, slot, ties);
    for (int left = neighbors[u] & rest; left != 0 && total <= slack; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double room = slack - total < slack(depth, other) ? slack - total : slack(depth, other);
      double least = leastCost(u, vertex, other, room);
      charged[u * size + other] = least;
      total += least;
    }
    if (total > slack) {
      return false;
    }
    assign(depth, u, slot);
    int row = (depth + 1) * accountCount;
    if (query.isMax) {
      System.arraycopy(accounts, row - size, accounts, row, size);
      for (int left = neighbors[u] & (rest | ties); left != 0; left &= left - 1) {
        int other = Integer.numberOfTrailingZeros(left);
        double earlier = (ties & (1 << other)) != 0 ? charged[other * size + u] : 0;
        accounts[row + other] += charged[u * size + other] - earlier;
      }
    }
    accounts[row + (u & accountMask)] = accounts[row - accountCount + (u & accountMask)] + total;
    frontier.fits[slot] = 0;
    spread(depth + 1, u, vertex);
    return true;
  }

  /** Undoes a {@link #place} that succeeded. */
  void unplace(int depth, int u, int slot) {
    frontier.rollBack(u, trailEnds[depth], slotEnds[depth]);
    frontier.fits[slot] = candidates.fits(images[u]);
  }

  /** Enough of {@link #place} for the last vertex, after which the mapping is only read. */
  void assign(int depth, int u, int slot) {
    images[u] = frontier.vertices[slot];
    depthOf[u] = depth;
    unplaced[depth + 1] = unplaced[depth] & ~(1 << u);
    for (int left = neighbors[u] & ~unplaced[depth]; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      charged[u * size + placed] = cost(u, slot, placed);
    }
  }

  /** The shortfall of a pattern edge in a whole mapping: what its later end was charged. */
  double shortfallOf(int a, int b) {
    return depthOf[a] > depthOf[b] ? charged[a * size + b] : charged[b * size + a];
  }

  /**
   * Charges all of u's edges to placed vertices as missing, which its {@link Choices#apartCost}
   * must allow. The caller restores {@link #apartUntil} when it leaves this depth.
   */
  void stayApart(int depth, int u, double apartCost) {
    accounts[depth * accountCount + (u & accountMask)] += apartCost;
    for (int left = query.isMax ? openTies(depth, u) : 0; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      accounts[depth * accountCount + placed] += extra(u, Frontier.OUTSIDE, placed);
    }
    apartUntil[u] = depth;
  }

  /**
   * The least that the edge from u, on this vertex, to another can cost; infinite past the room.
   */
  private double leastCost(int u, int vertex, int other, double room) {
    int list =
        adjacency.list(
            vertex, 1 << other, FilteredAdjacency.leastWeight(wanted[u * size + other], room));
    int firstOpen = slotEnds[apartUntil[other]];
    double least = missCost[u * size + other];
    for (int at = list + 1; at < adjacency.arcs[list]; at++) {
      int arc = adjacency.arcs[at];
      int slot = frontier.slotOf(graph.target(arc));
      if (slot == Frontier.OUTSIDE || (slot >= firstOpen && frontier.fits[slot] != 0)) {
        least = shortfall(wanted[u * size + other], graph.weight(arc));
        break;
      }
    }
    return least <= room ? least : IMPOSSIBLE;
  }

  /**
   * Puts a new image's neighbours on the frontier. An anchored vertex that has no edge to u does
   * not care what u touches, and one that cannot spare its edge to u has no use for a weak one.
   */
  private void spread(int next, int u, int vertex) {
    int rest = unplaced[next];
    double slack = slack(next, u);
    double leastWeight = IMPOSSIBLE;
    int anchoredToU = 0;
    for (int left = neighbors[u] & rest; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      int edge = u * size + other;
      double extra = missCost[edge] - charged[edge];
      double room = slack < slack(next, other) ? slack : slack(next, other);
      anchoredToU |= exceeds(extra, room) << other;
      double weakest = FilteredAdjacency.leastWeight(wanted[edge], charged[edge] + room);
      leastWeight = weakest < leastWeight ? weakest : leastWeight;
    }
    anchored[next] = anchored[next - 1] | anchoredToU;
    int interested = rest & (neighbors[u] | ~anchored[next]);
    if (interested != 0) {
      frontier.touch(u, vertex, interested, interested == anchoredToU ? leastWeight : 0);
      steps += 8 + 2L * (frontier.trailEnd - trailEnds[next - 1]);
    }
    slotEnds[next] = frontier.end;
    trailEnds[next] = frontier.trailEnd;
  }

  /** Scans the shortest trail that u's image must be on, until the edge is too weak. */
  private void choicesBeside(int depth, int u, int must, Choices into) {
    int anchor = Integer.numberOfTrailingZeros(must);
    for (int left = must & (must - 1); left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      anchor = trailLength(other) < trailLength(anchor) ? other : anchor;
    }
    int from = trailEnds[depthOf[anchor]];
    int to = trailEnds[depthOf[anchor] + 1];
    into.reset(to - from);
    int others = openTies(depth, u) & ~(1 << anchor);
    int examined = must | ~unplaced[apartUntil[u]];
    double slack = slack(depth, u);
    double room = slack < slack(depth, anchor) ? slack : slack(depth, anchor);
    double weight = wanted[anchor * size + u];
    double paid = charged[anchor * size + u];
    int count = 0;
    for (int i = from; i < to; i++) {
      int slot = frontier.trail[i];
      double cost = shortfall(weight, frontier.weight(slot, anchor)) - paid;
      if (cost > room) {
        break;
      }
      int wrong = (frontier.touches[slot] & examined) ^ must;
      int usable = (frontier.fits[slot] >>> u) & (~(wrong | -wrong) >>> 31);
      if ((others & -usable) != 0) {
        cost += price(depth, u, slot, others);
        usable = 1 - exceeds(cost, slack);
      }
      into.slots[count] = slot;
      into.costs[count] = cost;
      count += usable;
    }
    steps += to - from;
    into.size = count;
  }

  private int trailLength(int placed) {
    return trailEnds[depthOf[placed] + 1] - trailEnds[depthOf[placed]];
  }

  /**
   * What u's edges to some placed vertices add, or infinity if one of those cannot bear its own.
   */
  private double price(int depth, int u, int slot, int placedVertices) {
    double total = 0;
    for (int left = placedVertices; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double extra = extra(u, slot, placed);
      if (extra > slack(depth, placed)) {
        return IMPOSSIBLE;
      }
      total += extra;
    }
    return total;
  }

  private double cost(int u, int slot, int placed) {
    return (frontier.touches[slot] & (1 << placed)) != 0
        ? shortfall(wanted[placed * size + u], frontier.weight(slot, placed))
        : missCost[placed * size + u];
  }
}
