package org.s3gnd.core.index;

import static org.s3gnd.core.index.MbrTree.FANOUT;
import static org.s3gnd.core.index.MbrTree.LIST_LENGTH;

import org.s3gnd.core.query.NeighborDifference;

/**
 * One walk down the tree, carrying the pattern vertices that are still alive. A slot is dropped for
 * a pattern vertex when its box does not contain that vertex's, or when lb_ND passes the budget.
 */
final class Traversal {
  private static final float[] NO_WEIGHTS = new float[LIST_LENGTH];

  private final MbrTree tree;
  private final Lookup lookup;
  private final double budget;
  private final QueryBox[] boxes;
  private final CandidateSource.Visitor visitor;

  /** For each level and slot, the pattern vertices alive there. All 0 between nodes. */
  private final int[] aliveAt;

  /** The pattern vertices for which lb_ND could drop a keyword set, and a whole node. */
  private int weightyForSets;

  private int weightyForNodes;
  private int wanted;

  Traversal(
      MbrTree tree,
      Lookup lookup,
      int wanted,
      double budget,
      QueryBox[] boxes,
      CandidateSource.Visitor visitor) {
    this.tree = tree;
    this.lookup = lookup;
    this.boxes = boxes;
    this.visitor = visitor;
    aliveAt = new int[tree.height() * FANOUT];
    this.wanted = wanted;
    this.budget = budget;
    for (int left = wanted; left != 0; left &= left - 1) {
      int vertex = Integer.numberOfTrailingZeros(left);
      weightyForSets |= failsLbNd(vertex, NO_WEIGHTS, 0) ? 1 << vertex : 0;
      weightyForNodes |= failsLbNd(vertex, tree.weakestInnerList, 0) ? 1 << vertex : 0;
    }
  }

  void run() {
    lookup.nodesVisited = new long[tree.height()];
    visit(0, 0, wanted);
  }

  private void visit(int node, int level, int alive) {
    lookup.nodesVisited[level]++;
    int survivors = 0;
    for (int left = alive; left != 0; left &= left - 1) {
      int vertex = Integer.numberOfTrailingZeros(left);
      int slots = boxes[vertex].slotsContaining(node);
      survivors |= slots;
      for (; slots != 0; slots &= slots - 1) {
        aliveAt[level * FANOUT + Integer.numberOfTrailingZeros(slots)] |= 1 << vertex;
      }
    }
    for (; survivors != 0; survivors &= survivors - 1) {
      int slot = Integer.numberOfTrailingZeros(survivors);
      int contained = aliveAt[level * FANOUT + slot] & wanted;
      aliveAt[level * FANOUT + slot] = 0;
      enter(node * FANOUT + slot, level, contained);
    }
  }

  private void enter(int slot, int level, int contained) {
    int child = tree.children[slot];
    int alive = contained;
    for (int left = alive & (child < 0 ? weightyForSets : weightyForNodes);
        left != 0;
        left &= left - 1) {
      int vertex = Integer.numberOfTrailingZeros(left);
      alive &= failsLbNd(vertex, tree.weightLists, slot * LIST_LENGTH) ? ~(1 << vertex) : ~0;
    }
    if (alive != 0 && child < 0) {
      wanted &= visitor.visit(~child, alive);
    } else if (alive != 0 && child != MbrTree.VACANT) {
      visit(child, level + 1, alive);
    }
  }

  /** lb_ND against a slot's weight list, which no vertex below it exceeds anywhere. */
  private boolean failsLbNd(int vertex, float[] lists, int at) {
    double[] list = lookup.weightLists[vertex];
    double bound = 0;
    for (int z = 0; z < list.length; z++) {
      bound += NeighborDifference.shortfall(list[z], lists[at + Math.min(z, LIST_LENGTH - 1)]);
    }
    return bound > budget;
  }
}
