package org.s3gnd.core.search;

import static org.s3gnd.core.query.NeighborDifference.shortfall;
import static org.s3gnd.core.search.PartialMapping.IMPOSSIBLE;
import static org.s3gnd.core.search.PartialMapping.exceeds;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;

/**
 * Counts the ways to place the last two pattern vertices, without listing them: first as if no two
 * of their candidates were adjacent, which takes a product or one merge; then it walks the edges
 * between the two sides, for the pairs that only an edge makes affordable or connected.
 *
 * <p>A choice leaves some room for the edge between the two, and has a <i>stake</i> in a budget
 * that both draw on. Under SUM and AVG the stake is its cost. Under MAX it is what it adds to a
 * placed neighbour of both.
 */
final class PairCounter {
  /** The two vertices draw on more than one budget, so the caller must place one of them. */
  static final long UNSUITED = -1;

  private static final int FEW_PAIRS = 48;

  /** One pattern vertex's choices. */
  private static final class Side {
    final Choices choices = new Choices();
    int vertex;
    double slack;
    double apartCost;
    double apartStake;

    /** For each choice. The array is the choices' costs or, where they differ, the store. */
    double[] stakes = new double[0];

    double[] stakeStore = new double[0];

    /** Scratch: the stakes of the choices that can bear a missing edge between the two. */
    double[] payable = new double[0];
  }

  private final CompiledQuery query;
  private final PartialMapping mapping;
  private final Graph graph;
  private final FilteredAdjacency adjacency;
  private final Frontier frontier;
  private final Side first = new Side();
  private final Side second = new Side();

  /** 1 if the edge between the two draws on the shared budget, else 0. */
  private final double edgeShare;

  /** For each frontier slot, one more than its place in the side that is being looked up, or 0. */
  private int[] placeOf = new int[0];

  private double sharedRoom;
  private double missCost;

  PairCounter(CompiledQuery query, PartialMapping mapping) {
    this.query = query;
    this.mapping = mapping;
    adjacency = mapping.adjacency;
    graph = query.graph;
    frontier = mapping.frontier;
    edgeShare = query.isMax ? 0 : 1;
  }

  /**
   * The number of answers that complete a mapping with two unplaced vertices, or {@link #UNSUITED}.
   */
  long count(int depth) {
    int left = mapping.unplaced[depth];
    if (!gather(first, depth, Integer.numberOfTrailingZeros(left))
        || !gather(second, depth, 31 - Integer.numberOfLeadingZeros(left))) {
      return 0;
    }
    sharedRoom = query.isMax ? Double.MAX_VALUE : first.slack;
    if (query.isMax && !stakeOnSharedNeighbor(depth)) {
      return UNSUITED;
    }
    missCost = query.missCost[first.vertex * query.size + second.vertex];
    // Walk out from the side that must be walked anyway, or else from the smaller.
    boolean firstMayWait = first.apartCost != IMPOSSIBLE;
    boolean secondMayWait = second.apartCost != IMPOSSIBLE;
    boolean fromFirst =
        firstMayWait == secondMayWait ? first.choices.size <= second.choices.size : secondMayWait;
    Side near = fromFirst ? first : second;
    Side far = fromFirst ? second : first;

    if (frontier.end > placeOf.length) {
      placeOf = new int[frontier.vertices.length];
    }
    int[] farSlots = far.choices.slots;
    for (int i = 0; i < far.choices.size; i++) {
      placeOf[farSlots[i]] = i + 1;
    }
    long count = missCost <= near.slack && missCost <= far.slack ? countAsStrangers(near, far) : 0;
    if (far.apartCost != IMPOSSIBLE || missCost > 0) {
      count += countThroughEdges(near, far);
    }
    for (int i = 0; i < far.choices.size; i++) {
      placeOf[farSlots[i]] = 0;
    }
    return near.apartCost == IMPOSSIBLE ? count : count + countThroughEdges(far, near);
  }

  /** False if the vertex can have no image. */
  private boolean gather(Side side, int depth, int u) {
    mapping.choices(depth, u, side.choices);
    side.vertex = u;
    side.slack = mapping.slack(depth, u);
    side.apartCost = side.choices.apartCost;
    side.apartStake = side.apartCost;
    side.stakes = side.choices.costs;
    if (side.payable.length < side.choices.size) {
      side.payable = new double[side.choices.costs.length];
      side.stakeStore = new double[side.choices.costs.length];
    }
    return side.choices.size > 0 || side.apartCost != IMPOSSIBLE;
  }

  /**
   * Finds the placed neighbour of both that they could overdraw together. False if there are two.
   */
  private boolean stakeOnSharedNeighbor(int depth) {
    int shared = mapping.openTies(depth, first.vertex) & mapping.openTies(depth, second.vertex);
    if (shared == 0) {
      return true;
    }
    double dearest = dearest(first) + dearest(second);
    int tight = -1;
    for (int left = shared; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double bothMissing =
          mapping.extra(first.vertex, Frontier.OUTSIDE, placed)
              + mapping.extra(second.vertex, Frontier.OUTSIDE, placed);
      if (dearest > mapping.slack(depth, placed) && bothMissing > mapping.slack(depth, placed)) {
        if (tight >= 0) {
          return false;
        }
        tight = placed;
      }
    }
    if (tight >= 0) {
      sharedRoom = mapping.slack(depth, tight);
      stake(first, depth, tight);
      stake(second, depth, tight);
    }
    return true;
  }

  private static double dearest(Side side) {
    double dearest = side.apartCost == IMPOSSIBLE ? 0 : side.apartCost;
    for (int i = 0; i < side.choices.size; i++) {
      dearest = Math.max(dearest, side.choices.costs[i]);
    }
    return dearest;
  }

  /** With no other tie, a choice's cost is its stake already. */
  private void stake(Side side, int depth, int placed) {
    if (mapping.openTies(depth, side.vertex) != 1 << placed) {
      side.apartStake = mapping.extra(side.vertex, Frontier.OUTSIDE, placed);
      side.stakes = side.stakeStore;
      for (int i = 0; i < side.choices.size; i++) {
        side.stakes[i] = mapping.extra(side.vertex, side.choices.slots[i], placed);
      }
    }
  }

  /**
   * 1 if a pair can pay for the edge between them, else 0. Every step uses this one test, so what
   * one counts and the next corrects always agree.
   */
  private int affords(double stakes, double nearRoom, double farRoom, double edgeCost) {
    return 1
        ^ (exceeds(stakes + edgeShare * edgeCost, sharedRoom)
            | exceeds(edgeCost, nearRoom)
            | exceeds(edgeCost, farRoom));
  }

  /** The pairs of different candidates that are affordable with the edge between them missing. */
  private long countAsStrangers(Side near, Side far) {
    int farCount = 0;
    double highest = 0;
    for (int i = 0; i < far.choices.size; i++) {
      far.payable[farCount] = far.stakes[i];
      farCount += 1 - exceeds(missCost, far.slack - far.choices.costs[i]);
      highest = far.stakes[i] > highest ? far.stakes[i] : highest;
    }
    long count = 0;
    int doubtful = 0;
    for (int i = 0; i < near.choices.size; i++) {
      double room = near.slack - near.choices.costs[i];
      double stake = near.stakes[i];
      int sure = affords(stake + highest, room, missCost, missCost);
      count += (long) sure * farCount;
      near.payable[doubtful] = stake;
      doubtful += 1 - (sure | exceeds(missCost, room));
      int same = placeOf[near.choices.slots[i]] - 1;
      if (same >= 0) {
        count -=
            affords(stake + far.stakes[same], room, far.slack - far.choices.costs[same], missCost);
      }
    }
    return doubtful == 0
        ? count
        : count + countStakes(near.payable, doubtful, far.payable, farCount);
  }

  /** The pairs of one stake from each list that the shared budget can bear. */
  private long countStakes(double[] a, int sizeA, double[] b, int sizeB) {
    long count = 0;
    if (sizeA < 4 || (long) sizeA * sizeB < FEW_PAIRS) {
      for (int i = 0; i < sizeA; i++) {
        for (int j = 0; j < sizeB; j++) {
          count += affords(a[i] + b[j], missCost, missCost, missCost);
        }
      }
      return count;
    }
    Arrays.sort(a, 0, sizeA);
    Arrays.sort(b, 0, sizeB);
    int partners = sizeB;
    for (int i = 0; i < sizeA; i++) {
      while (partners > 0 && affords(a[i] + b[partners - 1], missCost, missCost, missCost) == 0) {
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
  private long countThroughEdges(Side near, Side far) {
    double wanted = query.wanted[near.vertex * query.size + far.vertex];
    double apartRoom = far.slack - far.apartCost;
    // With no other choice to correct, only an edge that the far end can pay for is of use.
    double farthest = far.choices.size == 0 ? apartRoom : far.slack;
    long count = 0;
    for (int i = 0; i < near.choices.size; i++) {
      int vertex = frontier.vertices[near.choices.slots[i]];
      double room = near.slack - near.choices.costs[i];
      double limit = room < farthest ? room : farthest;
      double stake = near.stakes[i];
      int list =
          adjacency.list(vertex, 1 << far.vertex, FilteredAdjacency.leastWeight(wanted, limit));
      int[] arcs = adjacency.arcs;
      int end = arcs[list];
      for (int at = list + 1; at < end; at++) {
        int arc = arcs[at];
        double cost = shortfall(wanted, graph.weight(arc));
        if (cost > limit) {
          break;
        }
        int slot = frontier.slotOf(graph.target(arc));
        int outside = (slot - 1) >>> 31;
        count += outside & affords(stake + far.apartStake, room, apartRoom, cost);
        int place = placeOf[slot] - 1;
        if (place >= 0) {
          double stakes = stake + far.stakes[place];
          double farRoom = far.slack - far.choices.costs[place];
          count += affords(stakes, room, farRoom, cost) - affords(stakes, room, farRoom, missCost);
        }
      }
      mapping.steps += 8 + end - list;
    }
    return count;
  }
}
