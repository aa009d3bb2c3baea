package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.internal.IntArrays;
import org.s3gnd.core.internal.SlotTable;

/**
 * Gives equal keyword sets one number while a graph is built or changed. It only appends, so others
 * may read the arrays as far as they were filled.
 */
final class KeywordSetInterner {
  private static final int MAX_KEYWORDS = 1_400_000_000;

  private int[] starts;
  private int[] keywords;
  private int count;
  private final SlotTable table;

  /** Begins with the empty set. */
  KeywordSetInterner() {
    this(new int[2], new int[0], 1);
  }

  /** Goes on from a copy of the first {@code count} of these sets. */
  KeywordSetInterner(int[] givenStarts, int[] givenKeywords, int count) {
    Heap.require(4L * count + 4L * givenStarts[count], "the graph");
    starts = Arrays.copyOf(givenStarts, count + 1);
    keywords = Arrays.copyOf(givenKeywords, givenStarts[count]);
    this.count = count;
    table =
        new SlotTable(
            "the graph",
            count,
            set -> IntArrays.hash(keywords, starts[set], starts[set + 1] - starts[set]));
  }

  /** The number of the set of these keywords, which may repeat. Reorders the array. */
  int intern(int[] given) {
    int[] sorted = IntArrays.sortedDistinct(given);
    int slot = table.home(IntArrays.hash(sorted));
    for (int set = table.entry(slot); set >= 0; set = table.entry(slot)) {
      if (Arrays.equals(keywords, starts[set], starts[set + 1], sorted, 0, sorted.length)) {
        return set;
      }
      slot = table.next(slot);
    }
    if (starts[count] > MAX_KEYWORDS - sorted.length) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "a graph's different keyword sets are limited to 1.4 billion keywords in all");
    }
    starts = IntArrays.withRoom(starts, count + 2, "the graph");
    keywords = IntArrays.withRoom(keywords, starts[count] + sorted.length, "the graph");
    System.arraycopy(sorted, 0, keywords, starts[count], sorted.length);
    starts[count + 1] = starts[count] + sorted.length;
    count++;
    table.add(slot);
    return count - 1;
  }

  /** The number of the set that has both a set's keywords and these. */
  int unite(int set, int[] more) {
    int had = starts[set + 1] - starts[set];
    int[] both = Arrays.copyOf(more, more.length + had);
    System.arraycopy(keywords, starts[set], both, more.length, had);
    return intern(both);
  }

  int count() {
    return count;
  }

  int[] starts() {
    return starts;
  }

  int[] keywords() {
    return keywords;
  }
}
