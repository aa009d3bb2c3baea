package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * Pattern vertices that can swap images without changing anything, as the leaves of a star can. A
 * set of graph vertices has k! mappings of one score for k twins, and distinct needs only one: that
 * in which the twins' images ascend.
 */
final class Twins {
  /**
   * For each pattern vertex, its twins. Without distinct every mapping counts, and none has any.
   */
  private final int[] twins;

  Twins(CompiledQuery query) {
    twins = new int[query.size];
    for (int a = 1; a < query.size && query.query.distinct(); a++) {
      for (int b = 0; b < a; b++) {
        if (canSwap(query, a, b)) {
          twins[a] |= 1 << b;
          twins[b] |= 1 << a;
        }
      }
    }
  }

  int of(int u) {
    return twins[u];
  }

  /** Drops those of u's choices that are out of order with its placed twins' images. */
  void keepAscending(PartialMapping mapping, int depth, int u, Choices list) {
    int after = -1;
    int before = Integer.MAX_VALUE;
    for (int left = twins[u] & ~mapping.unplaced[depth]; left != 0; left &= left - 1) {
      int twin = Integer.numberOfTrailingZeros(left);
      if (twin < u) {
        after = Math.max(after, mapping.images[twin]);
      } else {
        before = Math.min(before, mapping.images[twin]);
      }
    }
    int kept = 0;
    for (int i = 0; i < list.size; i++) {
      int vertex = mapping.frontier.vertices[list.slots[i]];
      if (after < vertex && vertex < before) {
        list.slots[kept] = list.slots[i];
        list.costs[kept++] = list.costs[i];
      }
    }
    list.size = kept;
  }

  private static boolean canSwap(CompiledQuery query, int a, int b) {
    int both = 1 << a | 1 << b;
    if ((query.restricted & both) != 0 || !Arrays.equals(query.keywords[a], query.keywords[b])) {
      return false;
    }
    for (int left = query.everyVertex & ~both; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      int ofA = a * query.size + other;
      int ofB = b * query.size + other;
      if (query.wanted[ofA] != query.wanted[ofB] || query.missCost[ofA] != query.missCost[ofB]) {
        return false;
      }
    }
    return true;
  }
}
