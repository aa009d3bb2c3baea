package org.s3gnd.core.search;

/** The candidates that a pattern vertex could take next, each with what it would add to the cost. */
final class Choices {
  int[] candidates = new int[8];
  double[] costs = new double[8];
  int size;

  /** Empties the list, and makes room for this many. */
  void reset(int most) {
    size = 0;
    if (most > candidates.length) {
      int capacity = Growth.beyond(most, 1, 12);
      candidates = new int[capacity];
      costs = new double[capacity];
    }
  }
}
