package org.s3gnd.core.graph;

import java.util.function.IntUnaryOperator;

/** How often each of some numbered things is used, in one version of a graph. */
final class Counts {
  private final int baseSize;
  private final IntUnaryOperator base;
  private final PagedLongs differences;
  private final int inUse;

  Counts(int[] counts) {
    this(counts.length, index -> counts[index]);
  }

  /** The counts of a compact graph, where everything is in use. */
  Counts(int size, IntUnaryOperator counts) {
    this(size, counts, PagedLongs.EMPTY, size);
  }

  private Counts(int baseSize, IntUnaryOperator base, PagedLongs differences, int inUse) {
    this.baseSize = baseSize;
    this.base = base;
    this.differences = differences;
    this.inUse = inUse;
  }

  int get(int index) {
    return baseCount(index) + (int) differences.get(index);
  }

  /** How many things there were at the last compaction. */
  int baseSize() {
    return baseSize;
  }

  /** How many counts are above 0. */
  int inUse() {
    return inUse;
  }

  /** The index if it is in use, and otherwise -1, which it may be already. */
  int ifUsed(int index) {
    return index >= 0 && get(index) > 0 ? index : -1;
  }

  Draft draft() {
    return new Draft();
  }

  private int baseCount(int index) {
    return index < baseSize ? base.applyAsInt(index) : 0;
  }

  /** The next version. */
  final class Draft {
    private final PagedLongs.Draft next = differences.draft();
    private int used = inUse;

    void add(int index, int amount) {
      long difference = next.get(index);
      long before = baseCount(index) + difference;
      used += (before + amount > 0 ? 1 : 0) - (before > 0 ? 1 : 0);
      next.set(index, difference + amount);
    }

    Counts finish() {
      return new Counts(baseSize, base, next.finish(), used);
    }
  }
}
