package org.s3gnd.core.search;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Graph vertices to candidates. A search that will meet a fair share of the graph gets an array over
 * all of it; a selective one on a large graph gets a hash map, and never pays for the graph's size.
 */
final class VertexMap {
  static final int ABSENT = -2;

  /** Clearing this many cells costs about as much as hashing one start vertex's surroundings. */
  private static final int CELLS_A_START = 256;

  private static final int FEW_CELLS = 1 << 15;
  private static final int MOST_CELLS = 1 << 22;

  /** Each value less {@link #ABSENT}, so that a new array is an empty map. */
  private final int[] dense;

  private final @Nullable IntIntHashMap sparse;
  private int size;

  VertexMap(int vertexCount, int starts) {
    boolean wide = vertexCount <= Math.min(MOST_CELLS, FEW_CELLS + (long) CELLS_A_START * starts);
    Growth.require(wide ? 4L * vertexCount : 0);
    dense = new int[wide ? vertexCount : 0];
    sparse = wide ? null : new IntIntHashMap();
  }

  int get(int vertex) {
    return sparse == null ? dense[vertex] + ABSENT : sparse.getIfAbsent(vertex, ABSENT);
  }

  void put(int vertex, int candidate) {
    size++;
    if (sparse == null) {
      dense[vertex] = candidate - ABSENT;
    } else {
      sparse.put(vertex, candidate);
    }
  }

  /** Remembered only where that is cheaper than finding it out again. */
  void putUnfit(int vertex) {
    if (sparse == null) {
      dense[vertex] = CandidateGraph.UNFIT - ABSENT;
    }
  }

  int size() {
    return size;
  }

  void clear() {
    size = 0;
    Arrays.fill(dense, 0);
    if (sparse != null) {
      sparse.clear();
    }
  }
}
