package org.s3gnd.core.internal;

import java.util.Arrays;
import org.s3gnd.core.Heap;

/** Sets of numbers, held as ascending arrays. */
public final class IntArrays {
  private IntArrays() {}

  /** The different values, ascending. Reorders the array, and may return it. */
  public static int[] sortedDistinct(int[] given) {
    Arrays.sort(given);
    int size = 0;
    for (int value : given) {
      if (size == 0 || given[size - 1] != value) {
        given[size++] = value;
      }
    }
    return size == given.length ? given : Arrays.copyOf(given, size);
  }

  /** The array, or a copy with room for half as much again. {@code what} is for {@link Heap}. */
  public static int[] withRoom(int[] array, int length, String what) {
    if (length <= array.length) {
      return array;
    }
    int capacity = (int) Math.min(Integer.MAX_VALUE - 8, length + length / 2L + 16);
    Heap.require(4L * capacity, what);
    return Arrays.copyOf(array, capacity);
  }

  /** A hash for a {@link SlotTable}. */
  public static long hash(int[] values) {
    return hash(values, 0, values.length);
  }

  public static long hash(int[] values, int from, int count) {
    long hash = SlotTable.SEED;
    for (int i = from; i < from + count; i++) {
      hash = SlotTable.mix(hash, values[i]);
    }
    return hash;
  }
}
