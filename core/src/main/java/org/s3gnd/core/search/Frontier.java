package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.query.NeighborDifference;

/**
 * What one unplaced pattern vertex could still be, at each depth of the search. Either its image is
 * adjacent to a placed vertex, and then it is among the entries here, each with the cost of its
 * edges to placed vertices; or it stays apart from them all, and pays for those edges as missing.
 *
 * <p>Entries are a stack: a depth's run lies at or above its parent's. A run may still hold entries
 * that have since been taken or become too dear; whoever uses one checks.
 */
final class Frontier {
  static final double IMPOSSIBLE = Double.POSITIVE_INFINITY;

  int[] candidates = new int[16];
  double[] costs = new double[16];

  /** For each depth, where its run of entries begins and ends. */
  final int[] from;

  final int[] to;

  /** For each depth, the cost of staying apart, or {@link #IMPOSSIBLE}. */
  final double[] apart;

  /** For each depth, no more than the cost of any entry. */
  final double[] cheapest;

  private final int u;
  private final CompiledQuery query;
  private final CandidateGraph graph;
  private final Contacts contacts;

  Frontier(int u, CompiledQuery query, CandidateGraph graph, Contacts contacts) {
    this.u = u;
    this.query = query;
    this.graph = graph;
    this.contacts = contacts;
    from = new int[query.size];
    to = new int[query.size];
    apart = new double[query.size];
    cheapest = new double[query.size];
    cheapest[0] = IMPOSSIBLE;
  }

  int size(int depth) {
    return to[depth] - from[depth];
  }

  /** No more than what this vertex's edges to placed vertices will cost. */
  double lowerBound(int depth) {
    return cheapest[depth] < apart[depth] ? cheapest[depth] : apart[depth];
  }

  /** From here on the vertex is adjacent to none of those placed so far. */
  void stayApart(int depth) {
    from[depth] = to[depth];
    cheapest[depth] = IMPOSSIBLE;
  }

  /**
   * Makes the frontier of the next depth, where {@code placed} has got its image.
   *
   * @param apartCost the cost of staying apart from those placed before it, if that is still
   *     possible
   * @param room the most that this vertex's edges to placed vertices may cost
   * @param edgeRoom the most that its edge to {@code placed} may cost
   */
  void advance(int depth, int placed, int image, double apartCost, double room, double edgeRoom) {
    int next = depth + 1;
    boolean tied = (query.neighbors[u] & (1 << placed)) != 0;
    double missCost = query.missCost[u * query.size + placed];
    boolean canMiss = missCost <= edgeRoom && apartCost + missCost <= room;
    apart[next] = canMiss ? apartCost + missCost : IMPOSSIBLE;
    from[next] = tied ? to[depth] : from[depth];
    to[next] = to[depth];
    cheapest[next] = tied ? IMPOSSIBLE : cheapest[depth];
    if (tied || apartCost != IMPOSSIBLE) {
      meetNeighbors(next, placed, image, apartCost, room, edgeRoom);
    }
    if (tied) {
      carryOver(depth, placed, room, edgeRoom);
    }
  }

  /** Records the image's edges, and adds the neighbours that no earlier image has. */
  private void meetNeighbors(
      int next, int placed, int image, double apartCost, double room, double edgeRoom) {
    int list = graph.neighbors(image, u);
    int[] targets = graph.targets;
    double[] weights = graph.weights;
    int end = targets[list];
    contacts.reserve(graph, end - list);
    reserve(to[next], end - list);
    double wanted = query.wanted[u * query.size + placed];
    double least = cheapest[next];
    int top = to[next];
    for (int i = list + 1; i < end; i++) {
      double shortfall = NeighborDifference.shortfall(wanted, weights[i]);
      if (shortfall > edgeRoom) {
        break;
      }
      double cost = apartCost + shortfall;
      if (contacts.record(targets[i], placed, weights[i]) && cost <= room) {
        candidates[top] = targets[i];
        costs[top++] = cost;
        least = cost < least ? cost : least;
      }
    }
    graph.steps += end - list;
    to[next] = top;
    cheapest[next] = least;
  }

  /**
   * Adds the edge to {@code placed} to the cost of each earlier entry, and keeps those that can
   * pay.
   */
  private void carryOver(int depth, int placed, double room, double edgeRoom) {
    int top = to[depth + 1];
    reserve(top, size(depth));
    double least = cheapest[depth + 1];
    for (int i = from[depth]; i < to[depth]; i++) {
      int candidate = candidates[i];
      double shortfall = contacts.cost(u, candidate, placed);
      double cost = costs[i] + shortfall;
      if (shortfall <= edgeRoom && cost <= room && !contacts.isTaken(candidate)) {
        candidates[top] = candidate;
        costs[top++] = cost;
        least = cost < least ? cost : least;
      }
    }
    graph.steps += size(depth);
    to[depth + 1] = top;
    cheapest[depth + 1] = least;
  }

  private void reserve(int top, int more) {
    if (more > candidates.length - top) {
      int capacity = Growth.beyond((long) top + more, 1, 12);
      candidates = Arrays.copyOf(candidates, capacity);
      costs = Arrays.copyOf(costs, capacity);
    }
  }
}
