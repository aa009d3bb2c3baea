package org.s3gnd.core.graph;

import java.util.Arrays;
import org.eclipse.collections.api.block.procedure.primitive.IntLongProcedure;
import org.jspecify.annotations.Nullable;

/**
 * A persistent sparse array of longs, 0 where nothing was set: a trie of three levels, whose
 * versions share the pages that they did not change.
 */
final class PagedLongs {
  static final PagedLongs EMPTY = new PagedLongs(new long[0][][]);

  private static final int PAGE_BITS = 4;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int DIRECTORY = 1 << 8;
  private static final int SPAN_BITS = PAGE_BITS + 8;
  private static final long[] NO_PAGE = new long[PAGE];
  private static final long[][] NO_DIRECTORY = new long[DIRECTORY][];

  static {
    Arrays.fill(NO_DIRECTORY, NO_PAGE);
  }

  private final long[][][] root;

  private PagedLongs(long[][][] root) {
    this.root = root;
  }

  long get(int index) {
    return directory(root, index)[slot(index)][index & (PAGE - 1)];
  }

  /** Visits what is not 0, in ascending order of index. */
  void forEach(IntLongProcedure visitor) {
    for (int high = 0; high < root.length; high++) {
      for (int slot = 0; slot < DIRECTORY && root[high] != NO_DIRECTORY; slot++) {
        long[] page = root[high][slot];
        for (int low = 0; low < PAGE && page != NO_PAGE; low++) {
          if (page[low] != 0) {
            visitor.value(high << SPAN_BITS | slot << PAGE_BITS | low, page[low]);
          }
        }
      }
    }
  }

  Draft draft() {
    return new Draft();
  }

  private static long[][] directory(long[][][] root, int index) {
    int high = index >>> SPAN_BITS;
    return high < root.length ? root[high] : NO_DIRECTORY;
  }

  private static int slot(int index) {
    return (index >>> PAGE_BITS) & (DIRECTORY - 1);
  }

  /** The next version. It copies a page when it first writes to it. */
  final class Draft {
    private long @Nullable [][][] copy;

    long get(int index) {
      return directory(copy == null ? root : copy, index)[slot(index)][index & (PAGE - 1)];
    }

    void set(int index, long value) {
      int high = index >>> SPAN_BITS;
      long[][][] top = copy == null ? root : copy;
      if (copy == null || high >= top.length) {
        int had = top.length;
        top = Arrays.copyOf(top, Math.max(had, high + 1));
        Arrays.fill(top, had, top.length, NO_DIRECTORY);
        copy = top;
      }
      long[][] shared = directory(root, index);
      if (top[high] == shared) {
        top[high] = shared.clone();
      }
      int slot = slot(index);
      if (top[high][slot] == shared[slot]) {
        top[high][slot] = shared[slot].clone();
      }
      top[high][slot][index & (PAGE - 1)] = value;
    }

    /** Ends the draft. */
    PagedLongs finish() {
      return copy == null ? PagedLongs.this : new PagedLongs(copy);
    }
  }
}
