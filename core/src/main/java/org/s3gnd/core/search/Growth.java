package org.s3gnd.core.search;

import org.s3gnd.core.Heap;

/** How a search's arrays grow: by doubling, so seldom, and never past what the heap can take. */
final class Growth {
  private static final long WORTH_ASKING_BYTES = 1 << 20;

  private Growth() {}

  /**
   * A capacity well above {@code needed}.
   *
   * @param width the elements that each unit of capacity takes in the widest array
   * @param bytes what each unit takes in all the arrays
   */
  static int beyond(long needed, int width, long bytes) {
    long capacity = 2 * needed;
    if (capacity * width > Integer.MAX_VALUE - 8) {
      throw Heap.exhausted("the search");
    }
    require(capacity * bytes);
    return (int) capacity;
  }

  static void require(long bytes) {
    if (bytes > WORTH_ASKING_BYTES) {
      Heap.require(bytes, "the search");
    }
  }
}
