package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.internal.IntArrays;
import org.s3gnd.core.internal.SlotTable;

/** The vertex sets that a distinct search has seen, packed in one array, in bounded memory. */
final class VertexSets {
  private static final int TABLE_BYTES_EACH = 16;
  private static final int MOST_ELEMENTS = 1 << 29;

  private final int width;
  private final long maxBytes;
  private final long maxSets;
  private final SlotTable table;
  private int[] packed = new int[0];
  private int size;

  VertexSets(int width, long maxBytes) {
    this.width = width;
    this.maxBytes = maxBytes;
    maxSets = Math.min(maxBytes / (4L * width + TABLE_BYTES_EACH), MOST_ELEMENTS / width);
    table =
        new SlotTable("the distinct search", 0, set -> IntArrays.hash(packed, set * width, width));
  }

  /** Adds a set, given in ascending order, and says whether it is new. */
  boolean add(int[] members) {
    int slot = table.home(IntArrays.hash(members));
    for (int set = table.entry(slot); set >= 0; set = table.entry(slot)) {
      if (Arrays.equals(packed, set * width, (set + 1) * width, members, 0, width)) {
        return false;
      }
      slot = table.next(slot);
    }
    if (size == maxSets) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          ("distinct has seen %d vertex sets, which fills the limit on its memory, %d bytes; ask"
                  + " for the top k or a lower threshold, or raise the server's max-distinct-memory")
              .formatted(size, maxBytes));
    }
    if (size * width == packed.length) {
      long capacity = Math.min(maxSets, 2L * size + 16) * width;
      Growth.require(4 * capacity);
      packed = Arrays.copyOf(packed, (int) capacity);
    }
    System.arraycopy(members, 0, packed, size++ * width, width);
    table.add(slot);
    return true;
  }
}
