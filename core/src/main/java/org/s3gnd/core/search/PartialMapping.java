package org.s3gnd.core.search;

import static org.s3gnd.core.search.Frontier.IMPOSSIBLE;

import org.s3gnd.core.graph.Graph;

/**
 * The pattern vertices placed so far, what they have cost, and what the others could still be. The
 * depth is the number placed. Placing looks ahead: it fails as soon as the cost so far and the
 * least that the unplaced vertices must add, this search's lb_GND, pass the budget.
 */
final class PartialMapping {
  final CandidateGraph graph;
  final Contacts contacts;
  final Frontier[] frontiers;

  /** For each depth, the pattern vertices without an image. */
  final int[] unplaced;

  /** For each depth, the cost of all edges among placed vertices. */
  final double[] spent;

  /** For each pattern vertex that is placed, its candidate. */
  final int[] images;

  /** Only ever lowered while a vertex is placed. */
  double budget;

  private final CompiledQuery query;
  private final int size;

  /** Under MAX, at {@code depth * size + u}: the ND so far of each placed vertex. */
  private final double[] differences;

  private final int[] depthOf;
  private final int[] checkpoints;

  PartialMapping(CompiledQuery query) {
    this.query = query;
    size = query.size;
    graph = new CandidateGraph(query);
    contacts = new Contacts(query);
    frontiers = new Frontier[size];
    for (int u = 0; u < size; u++) {
      frontiers[u] = new Frontier(u, query, graph, contacts);
    }
    unplaced = new int[size + 1];
    unplaced[0] = query.everyVertex;
    spent = new double[size + 1];
    images = new int[size];
    differences = new double[query.isMax ? (size + 1) * size : 0];
    depthOf = new int[size];
    checkpoints = new int[size];
  }

  /** Under MAX, the ND so far of a placed vertex. */
  double difference(int depth, int placed) {
    return differences[depth * size + placed];
  }

  /** Under SUM and AVG, the least that the edges from these vertices to placed ones will cost. */
  double stillToPay(int depth, int patternVertices) {
    double cost = 0;
    for (int left = query.isMax ? 0 : patternVertices; left != 0; left &= left - 1) {
      cost += frontiers[Integer.numberOfTrailingZeros(left)].lowerBound(depth);
    }
    return cost;
  }

  /** Whether an entry of u's frontier, at the cost listed there, is free and can be paid for. */
  boolean admits(int depth, int u, int candidate, double cost) {
    if (contacts.isTaken(candidate)) {
      return false;
    }
    if (!query.isMax) {
      return spent[depth] + cost <= budget;
    }
    for (int left = query.neighbors[u] & ~unplaced[depth]; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double so = difference(depth, placed);
      if (so + cost > budget && so + contacts.cost(u, candidate, placed) > budget) {
        return false;
      }
    }
    return cost <= budget;
  }

  /** The cost of u's staying apart from every placed vertex, or infinity if it cannot be paid. */
  double apartCost(int depth, int u) {
    return affordApart(frontiers[u].apart[depth], depth, u, ~unplaced[depth]);
  }

  /**
   * Gives u an image, and says whether an answer may still follow. Either way, {@link #unplace}
   * must come next at this depth.
   */
  boolean place(int depth, int u, int candidate) {
    assign(depth, u, candidate);
    checkpoints[depth] = contacts.checkpoint();
    contacts.touches[candidate] |= Contacts.TAKEN;
    int rest = unplaced[depth] & ~(1 << u);
    unplaced[depth + 1] = rest;
    return charge(depth, u, candidate) && (rest == 0 || lookAhead(depth, u, rest));
  }

  void unplace(int depth, int u) {
    contacts.rollBack(checkpoints[depth], u);
    contacts.touches[images[u]] &= ~Contacts.TAKEN;
  }

  /** Enough of {@link #place} for the last vertex, after which the mapping is only read. */
  void assign(int depth, int u, int candidate) {
    images[u] = candidate;
    depthOf[u] = depth;
  }

  /**
   * The graph's weight between two images, or {@link Graph#NO_EDGE}, where the pattern has an edge.
   */
  double weightBetween(int a, int b) {
    int earlier = depthOf[a] < depthOf[b] ? a : b;
    int later = images[earlier == a ? b : a];
    return contacts.touches(later, earlier)
        ? contacts.weights[later * size + earlier]
        : Graph.NO_EDGE;
  }

  private boolean charge(int depth, int u, int candidate) {
    int row = (depth + 1) * size;
    if (query.isMax) {
      System.arraycopy(differences, row - size, differences, row, size);
    }
    double cost = 0;
    for (int left = query.neighbors[u] & ~unplaced[depth]; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double shortfall = contacts.cost(u, candidate, placed);
      cost += shortfall;
      if (query.isMax) {
        differences[row + placed] += shortfall;
        if (differences[row + placed] > budget) {
          return false;
        }
      }
    }
    spent[depth + 1] = spent[depth] + cost;
    if (query.isMax) {
      differences[row + u] = cost;
      return cost <= budget;
    }
    return spent[depth + 1] <= budget;
  }

  /** Advances each frontier, those tied to u first, as they are the likelier to fail. */
  private boolean lookAhead(int depth, int u, int rest) {
    double slack = budget - spent[depth + 1] - stillToPay(depth, rest);
    if (!query.isMax && slack < 0) {
      return false;
    }
    int tied = query.neighbors[u] & rest;
    for (long left = (tied & 0xFFFFFFFFL) | ((long) (rest & ~tied) << 32);
        left != 0;
        left &= left - 1) {
      int other = Long.numberOfTrailingZeros(left) & 31;
      Frontier frontier = frontiers[other];
      double before = frontier.lowerBound(depth);
      double room = query.isMax ? budget : slack + before;
      double edgeRoom = query.isMax ? budget - difference(depth + 1, u) : slack;
      double apart = frontier.apart[depth];
      apart = apart <= room ? affordApart(apart, depth + 1, other, ~unplaced[depth]) : IMPOSSIBLE;
      frontier.advance(depth, u, images[u], apart, room, edgeRoom);
      slack -= frontier.lowerBound(depth + 1) - before;
      if (query.isMax ? frontier.lowerBound(depth + 1) > budget : slack < 0) {
        return false;
      }
    }
    return true;
  }

  /** Under MAX, a missing edge also counts against its placed end, which may have no room left. */
  private double affordApart(double cost, int depth, int u, int placedVertices) {
    if (!query.isMax || cost == IMPOSSIBLE) {
      return cost;
    }
    for (int left = query.neighbors[u] & placedVertices; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      if (difference(depth, placed) + query.wanted[u * size + placed] > budget) {
        return IMPOSSIBLE;
      }
    }
    return cost;
  }
}
