package org.s3gnd.core.search;

/** The frontier slots that a pattern vertex could take next, each with what it adds to the cost. */
final class Choices {
  int[] slots = new int[8];
  double[] costs = new double[8];
  int size;

  /** What it adds if the vertex is adjacent to no placed one; infinite if that cannot be paid. */
  double apartCost;

  /** Empties the list, and makes room for this many. */
  void reset(int most) {
    size = 0;
    if (most > slots.length) {
      int capacity = Growth.beyond(most, 1, 12);
      slots = new int[capacity];
      costs = new double[capacity];
    }
  }
}
