package org.s3gnd.core.search;

import static org.s3gnd.core.search.Frontier.IMPOSSIBLE;

import java.util.Arrays;
import org.s3gnd.core.query.NeighborDifference;

/**
 * Counts the ways to place the last two pattern vertices, without listing them: first as if no two
 * of their candidates were adjacent, which takes a product or one merge; then it walks the edges
 * between the two sides, for the pairs that only an edge makes affordable or connected.
 *
 * <p>A choice has its own cost, and a <i>stake</i> in a budget that both vertices draw on. Under
 * SUM and AVG the stake is the cost. Under MAX it is the shortfall towards a placed neighbour of
 * both.
 */
final class PairCounter {
  /** The two vertices draw on more than one budget, so the caller must place one of them. */
  static final long UNSUITED = -1;

  private static final int WORTH_SORTING = 96;

  /** One pattern vertex's choices. */
  private static final class Side {
    int vertex;
    int size;
    int[] candidates = new int[0];
    double[] costs = new double[0];
    double[] stakes = new double[0];
    double[] payable = new double[0];
    double dearest;
    double apartCost;
    double apartStake;
  }

  private final CompiledQuery query;
  private final PartialMapping mapping;
  private final CandidateGraph graph;
  private final Contacts contacts;
  private final Side first = new Side();
  private final Side second = new Side();

  /** For each candidate, one more than its place in the side that is being looked up, or 0. */
  private int[] placeOf = new int[0];

  private double ownRoom;
  private double sharedRoom;

  /** 1 if the edge between the two draws on the shared budget, else 0. */
  private final double edgeShare;

  PairCounter(CompiledQuery query, PartialMapping mapping) {
    this.query = query;
    this.mapping = mapping;
    graph = mapping.graph;
    contacts = mapping.contacts;
    edgeShare = query.isMax ? 0 : 1;
  }

  /**
   * The number of answers that complete a mapping with two unplaced vertices, or {@link #UNSUITED}.
   */
  long count(int depth) {
    int left = mapping.unplaced[depth];
    gather(first, depth, Integer.numberOfTrailingZeros(left));
    gather(second, depth, 31 - Integer.numberOfLeadingZeros(left));
    ownRoom = query.isMax ? mapping.budget : mapping.budget - mapping.spent[depth];
    sharedRoom = ownRoom;
    if (query.isMax && !stakeOnSharedNeighbor(depth)) {
      return UNSUITED;
    }
    // Walk out from the side that must be walked anyway, or else from the smaller.
    boolean firstMayWait = first.apartCost != IMPOSSIBLE;
    boolean secondMayWait = second.apartCost != IMPOSSIBLE;
    boolean fromFirst = firstMayWait == secondMayWait ? first.size <= second.size : secondMayWait;
    Side near = fromFirst ? first : second;
    Side far = fromFirst ? second : first;
    double missCost = query.missCost[near.vertex * query.size + far.vertex];

    coverCandidates();
    for (int i = 0; i < far.size; i++) {
      placeOf[far.candidates[i]] = i + 1;
    }
    long count = missCost <= ownRoom ? countAsStrangers(near, far, missCost) : 0;
    if (far.apartCost != IMPOSSIBLE || (missCost > 0 && far.size > 0)) {
      count += countThroughEdges(near, far, missCost);
    }
    for (int i = 0; i < far.size; i++) {
      placeOf[far.candidates[i]] = 0;
    }
    if (near.apartCost != IMPOSSIBLE) {
      count += countThroughEdges(far, near, missCost);
    }
    return count;
  }

  private void gather(Side side, int depth, int u) {
    Frontier frontier = mapping.frontiers[u];
    if (frontier.size(depth) > side.candidates.length) {
      int capacity = Growth.beyond(frontier.size(depth), 1, 28);
      side.candidates = new int[capacity];
      side.costs = new double[capacity];
      side.stakes = new double[capacity];
      side.payable = new double[capacity];
    }
    side.vertex = u;
    side.apartCost = mapping.apartCost(depth, u);
    side.apartStake = query.isMax ? 0 : side.apartCost;
    double dearest = side.apartCost == IMPOSSIBLE ? 0 : side.apartCost;
    int size = 0;
    for (int i = frontier.from[depth]; i < frontier.to[depth]; i++) {
      double cost = frontier.costs[i];
      if (mapping.admits(depth, u, frontier.candidates[i], cost)) {
        side.candidates[size] = frontier.candidates[i];
        side.costs[size] = cost;
        side.stakes[size++] = edgeShare * cost;
        dearest = cost > dearest ? cost : dearest;
      }
    }
    graph.steps += frontier.size(depth);
    side.size = size;
    side.dearest = dearest;
  }

  /**
   * Finds the placed neighbour of both that they could overdraw together. False if there are two.
   */
  private boolean stakeOnSharedNeighbor(int depth) {
    int tight = -1;
    int shared = query.neighbors[first.vertex] & query.neighbors[second.vertex];
    for (int left = shared; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double most = mostOwed(first, placed) + mostOwed(second, placed);
      if (mapping.difference(depth, placed) + most > mapping.budget) {
        if (tight >= 0) {
          return false;
        }
        tight = placed;
      }
    }
    if (tight >= 0) {
      sharedRoom = mapping.budget - mapping.difference(depth, tight);
      stake(first, tight);
      stake(second, tight);
    }
    return true;
  }

  private double mostOwed(Side side, int placed) {
    double wanted = query.wanted[side.vertex * query.size + placed];
    return wanted < side.dearest ? wanted : side.dearest;
  }

  private void stake(Side side, int placed) {
    side.apartStake = query.wanted[side.vertex * query.size + placed];
    for (int i = 0; i < side.size; i++) {
      side.stakes[i] = contacts.cost(side.vertex, side.candidates[i], placed);
    }
  }

  /** The one test of a pair, so that what one step counts and the next corrects always agree. */
  private boolean affords(double stakes, double dearerCost, double edgeCost) {
    return stakes + edgeShare * edgeCost <= sharedRoom && dearerCost + edgeCost <= ownRoom;
  }

  /** The pairs of different candidates that are affordable with the edge between them missing. */
  private long countAsStrangers(Side near, Side far, double missCost) {
    int nearCount = keepPayable(near, missCost);
    int farCount = keepPayable(far, missCost);
    long count = countStakes(near.payable, nearCount, far.payable, farCount, missCost);
    for (int i = 0; i < near.size && count > 0; i++) {
      int same = placeOf[near.candidates[i]] - 1;
      if (same >= 0) {
        double dearer = greater(near.costs[i], far.costs[same]);
        count -= affords(near.stakes[i] + far.stakes[same], dearer, missCost) ? 1 : 0;
      }
    }
    return count;
  }

  private int keepPayable(Side side, double missCost) {
    int count = 0;
    for (int i = 0; i < side.size; i++) {
      side.payable[count] = side.stakes[i];
      count += side.costs[i] + missCost <= ownRoom ? 1 : 0;
    }
    return count;
  }

  private long countStakes(double[] a, int sizeA, double[] b, int sizeB, double missCost) {
    if (affords(greatest(a, sizeA) + greatest(b, sizeB), 0, missCost)) {
      return (long) sizeA * sizeB;
    }
    long count = 0;
    if ((long) sizeA * sizeB < WORTH_SORTING) {
      for (int i = 0; i < sizeA; i++) {
        for (int j = 0; j < sizeB; j++) {
          count += affords(a[i] + b[j], 0, missCost) ? 1 : 0;
        }
      }
      return count;
    }
    Arrays.sort(a, 0, sizeA);
    Arrays.sort(b, 0, sizeB);
    int partners = sizeB;
    for (int i = 0; i < sizeA; i++) {
      while (partners > 0 && !affords(a[i] + b[partners - 1], 0, missCost)) {
        partners--;
      }
      count += partners;
    }
    return count;
  }

  /**
   * The adjacent pairs not counted yet: those whose far end touches no placed vertex, and those
   * whose far end is in {@link #placeOf} but that could not pay for a missing edge.
   */
  private long countThroughEdges(Side near, Side far, double missCost) {
    double wanted = query.wanted[near.vertex * query.size + far.vertex];
    long count = 0;
    for (int i = 0; i < near.size; i++) {
      int list = graph.neighbors(near.candidates[i], far.vertex);
      coverCandidates();
      int[] targets = graph.targets;
      double[] weights = graph.weights;
      long[] touches = contacts.touches;
      double cost = near.costs[i];
      double stake = near.stakes[i];
      int end = targets[list];
      for (int arc = list + 1; arc < end; arc++) {
        double shortfall = NeighborDifference.shortfall(wanted, weights[arc]);
        if (cost + shortfall > ownRoom) {
          break;
        }
        int place = placeOf[targets[arc]] - 1;
        if (place >= 0) {
          double stakes = stake + far.stakes[place];
          double dearer = greater(cost, far.costs[place]);
          count += affords(stakes, dearer, shortfall) && !affords(stakes, dearer, missCost) ? 1 : 0;
        } else if (touches[targets[arc]] == 0) {
          count += affords(stake + far.apartStake, far.apartCost, shortfall) ? 1 : 0;
        }
      }
      graph.steps += end - list;
    }
    return count;
  }

  private void coverCandidates() {
    if (graph.capacity() > placeOf.length) {
      placeOf = Arrays.copyOf(placeOf, graph.capacity());
      contacts.reserve(graph, 0);
    }
  }

  private static double greatest(double[] values, int count) {
    double greatest = 0;
    for (int i = 0; i < count; i++) {
      greatest = greater(greatest, values[i]);
    }
    return greatest;
  }

  /** Quicker than {@link Math#max}, which must mind NaN and the sign of zero. */
  private static double greater(double a, double b) {
    return a > b ? a : b;
  }
}
