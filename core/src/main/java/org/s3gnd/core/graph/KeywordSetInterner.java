package org.s3gnd.core.graph;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.internal.IntArrays;
import org.s3gnd.core.internal.SlotTable;

/** Gives equal keyword sets one number while a graph is built. */
final class KeywordSetInterner {
  static final int EMPTY = 0;

  // What an IntArrayList can reach before its growth overflows.
  private static final int MAX_KEYWORDS = 1_400_000_000;

  private final IntArrayList keywords = new IntArrayList();
  private final IntArrayList starts = IntArrayList.newListWith(0);
  private final SlotTable table =
      new SlotTable("the graph", 0, set -> IntArrays.hash(keywordsOf(set)));

  KeywordSetInterner() {
    intern(new int[0]);
  }

  /** The number of the set of these keywords, which may repeat. Reorders the array. */
  int intern(int[] given) {
    int[] sorted = IntArrays.sortedDistinct(given);
    int slot = table.home(IntArrays.hash(sorted));
    for (int set = table.entry(slot); set >= 0; set = table.entry(slot)) {
      if (holds(set, sorted)) {
        return set;
      }
      slot = table.next(slot);
    }
    if (keywords.size() > MAX_KEYWORDS - sorted.length) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "a graph's different keyword sets are limited to 1.4 billion keywords in all");
    }
    for (int keyword : sorted) {
      keywords.add(keyword);
    }
    starts.add(keywords.size());
    table.add(slot);
    return starts.size() - 2;
  }

  /** The number of the set that has both a set's keywords and these. */
  int unite(int set, int[] more) {
    int[] had = keywordsOf(set);
    int[] both = Arrays.copyOf(had, had.length + more.length);
    System.arraycopy(more, 0, both, had.length, more.length);
    return intern(both);
  }

  long heapBytes() {
    return 4L * (keywords.size() + starts.size());
  }

  /** Keeps the sets that some vertex ended with, and renumbers {@code setOf} to match. */
  KeywordSets finish(int[] setOf, int keywordCount) {
    Heap.require(4 * heapBytes() + 4L * setOf.length, "the graph");
    int[] renumbered = new int[starts.size()];
    Arrays.fill(renumbered, -1);
    IntArrayList keptKeywords = new IntArrayList(keywords.size());
    IntArrayList keptStarts = IntArrayList.newListWith(0);
    for (int vertex = 0; vertex < setOf.length; vertex++) {
      int set = setOf[vertex];
      if (renumbered[set] < 0) {
        renumbered[set] = keptStarts.size() - 1;
        keptKeywords.addAll(keywordsOf(set));
        keptStarts.add(keptKeywords.size());
      }
      setOf[vertex] = renumbered[set];
    }
    return new KeywordSets(keptStarts.toArray(), keptKeywords.toArray(), setOf, keywordCount);
  }

  private boolean holds(int set, int[] sorted) {
    int from = starts.get(set);
    if (starts.get(set + 1) - from != sorted.length) {
      return false;
    }
    for (int i = 0; i < sorted.length; i++) {
      if (keywords.get(from + i) != sorted[i]) {
        return false;
      }
    }
    return true;
  }

  private int[] keywordsOf(int set) {
    int from = starts.get(set);
    int[] copy = new int[starts.get(set + 1) - from];
    Arrays.setAll(copy, i -> keywords.get(from + i));
    return copy;
  }
}
