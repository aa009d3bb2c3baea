package org.s3gnd.core.search;

import org.s3gnd.core.graph.Graph;

/**
 * A role's candidates by their heaviest arc, descending, so that a scan for cheap ones can stop
 * early. Weights are rounded up to the high half of a float, which a radix sort takes in two
 * passes.
 */
final class Members {
  private static final int INFINITE = Float.floatToIntBits(Float.POSITIVE_INFINITY) >>> 16;

  final int[] vertices;

  private final char[] keys;

  /** Takes the array over. */
  Members(Graph graph, int[] unsorted) {
    vertices = unsorted;
    keys = new char[vertices.length];
    for (int i = 0; i < keys.length; i++) {
      int first = graph.firstArc(vertices[i]);
      float heaviest = first < graph.endArc(vertices[i]) ? (float) graph.weight(first) : 0;
      keys[i] = (char) Math.min(INFINITE, (Float.floatToRawIntBits(heaviest) >>> 16) + 1);
    }
    int[] spareVertices = new int[keys.length];
    char[] spareKeys = new char[keys.length];
    sortByByte(0, vertices, keys, spareVertices, spareKeys);
    sortByByte(8, spareVertices, spareKeys, vertices, keys);
  }

  /** No arc of this vertex or a later one is heavier. */
  double heaviestFrom(int position) {
    return Float.intBitsToFloat(keys[position] << 16);
  }

  private static void sortByByte(
      int shift, int[] vertices, char[] keys, int[] intoVertices, char[] intoKeys) {
    int[] next = new int[257];
    for (char key : keys) {
      next[(~key >>> shift & 0xFF) + 1]++;
    }
    for (int digit = 0; digit < 256; digit++) {
      next[digit + 1] += next[digit];
    }
    for (int i = 0; i < keys.length; i++) {
      int at = next[~keys[i] >>> shift & 0xFF]++;
      intoVertices[at] = vertices[i];
      intoKeys[at] = keys[i];
    }
  }
}
