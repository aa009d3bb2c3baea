package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * The role at which a pass starts its mappings, and the graph vertices to try for it, each once.
 */
interface Starts {
  int role();

  int count();

  /**
   * Some of the vertices. Any of them may still be unable to take the role, and some may be left
   * out.
   */
  int[] range(int from, int to);

  /** No mapping from this vertex or a later one costs less. */
  default double bound(int position) {
    return 0;
  }

  /** How many a thread should take at a time. */
  default int runAt(int position, int most) {
    return most;
  }

  static Starts of(int role, int[] vertices) {
    return new Starts() {
      @Override
      public int role() {
        return role;
      }

      @Override
      public int count() {
        return vertices.length;
      }

      @Override
      public int[] range(int from, int to) {
        return Arrays.copyOfRange(vertices, from, to);
      }
    };
  }
}
