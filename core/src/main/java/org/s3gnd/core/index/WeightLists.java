package org.s3gnd.core.index;

import static org.s3gnd.core.index.MbrTree.FANOUT;
import static org.s3gnd.core.index.MbrTree.LIST_LENGTH;

import org.s3gnd.core.Heap;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/** Works out {@link MbrTree#weightLists}, the only part of a tree that depends on the edges. */
final class WeightLists {
  private WeightLists() {}

  static float[] of(Graph graph, int[] children, BuildProgress progress) {
    Heap.require(4L * LIST_LENGTH * children.length, "the index");
    float[] lists = new float[children.length * LIST_LENGTH];
    for (int slot = children.length - 1; slot >= 0; slot--) {
      int child = children[slot];
      if (child < 0) {
        raiseToMembers(graph, lists, slot * LIST_LENGTH, ~child);
      } else if (child != MbrTree.VACANT) {
        for (int i = 0; i < FANOUT * LIST_LENGTH; i++) {
          int at = slot * LIST_LENGTH + i % LIST_LENGTH;
          lists[at] = Math.max(lists[at], lists[child * FANOUT * LIST_LENGTH + i]);
        }
      }
      if (slot % (1 << 12) == 0) {
        progress.advanced("weights", (long) children.length - slot, children.length);
      }
    }
    return lists;
  }

  private static void raiseToMembers(Graph graph, float[] lists, int at, int set) {
    KeywordSets sets = graph.keywordSets();
    for (int member = 0; member < sets.vertexCount(set); member++) {
      int vertex = sets.vertex(set, member);
      for (int z = 0; z < Math.min(LIST_LENGTH, graph.degree(vertex)); z++) {
        lists[at + z] = Math.max(lists[at + z], roundUp(graph.weight(graph.firstArc(vertex) + z)));
      }
    }
  }

  /** A weight rounded down would overstate lb_ND, and lose answers. */
  private static float roundUp(double weight) {
    float nearest = (float) weight;
    return nearest < weight ? Math.nextUp(nearest) : nearest;
  }
}
