package org.s3gnd.core.index;

import static org.s3gnd.core.index.MbrTree.FANOUT;
import static org.s3gnd.core.index.MbrTree.LIST_LENGTH;

/**
 * One walk down the tree, carrying the pattern vertices that are still alive. A slot is dropped for
 * a pattern vertex when its box does not contain that vertex's, or when lb_ND passes the budget.
 */
final class Traversal {
  private final MbrTree tree;
  private final Lookup lookup;
  private final QueryBox[] boxes;
  private final CandidateSource.Visitor visitor;

  /** For each level and slot, the pattern vertices alive there. All 0 between nodes. */
  private final int[] aliveAt;

  /** The pattern vertices whose edges weigh enough for lb_ND to rule anything out. */
  private final int weighty;

  private int wanted;

  Traversal(MbrTree tree, Lookup lookup, QueryBox[] boxes, CandidateSource.Visitor visitor) {
    this.tree = tree;
    this.lookup = lookup;
    this.boxes = boxes;
    this.visitor = visitor;
    aliveAt = new int[tree.height() * FANOUT];
    wanted = lookup.wanted;
    int heavy = 0;
    for (int left = wanted; left != 0; left &= left - 1) {
      double total = 0;
      for (double weight : lookup.weightLists[Integer.numberOfTrailingZeros(left)]) {
        total += weight;
      }
      heavy |= total > lookup.budget ? Integer.lowestOneBit(left) : 0;
    }
    weighty = heavy;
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
      for (int slots = boxes[vertex].slotsContaining(node); slots != 0; slots &= slots - 1) {
        int slot = Integer.numberOfTrailingZeros(slots);
        if ((weighty & (1 << vertex)) == 0
            || lowerBound(vertex, node * FANOUT + slot) <= lookup.budget) {
          aliveAt[level * FANOUT + slot] |= 1 << vertex;
          survivors |= 1 << slot;
        }
      }
    }
    for (; survivors != 0; survivors &= survivors - 1) {
      int slot = Integer.numberOfTrailingZeros(survivors);
      int below = aliveAt[level * FANOUT + slot] & wanted;
      aliveAt[level * FANOUT + slot] = 0;
      int child = tree.children[node * FANOUT + slot];
      if (below != 0 && child < 0) {
        wanted &= visitor.visit(~child, below);
      } else if (below != 0 && child != MbrTree.VACANT) {
        visit(child, level + 1, below);
      }
    }
  }

  /** lb_ND against the slot's weight list, which no vertex below it exceeds anywhere. */
  private double lowerBound(int vertex, int slot) {
    double[] list = lookup.weightLists[vertex];
    double bound = 0;
    for (int z = 0; z < list.length; z++) {
      double gap = list[z] - tree.weightLists[slot * LIST_LENGTH + Math.min(z, LIST_LENGTH - 1)];
      bound += gap > 0 ? gap : 0;
    }
    return bound;
  }
}
