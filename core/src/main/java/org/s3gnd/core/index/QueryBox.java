package org.s3gnd.core.index;

/** A pattern vertex's box, with its sides in order of how many keyword sets they rule out. */
final class QueryBox {
  private final long[][] columns;
  private final long[] levels;

  /** Keeps the {@code kept} most telling sides. Leaving sides out only lets more slots through. */
  QueryBox(MbrTree tree, int[] sides, int kept) {
    // The number of sets that pass, then the side; the extra place takes whatever is pushed out.
    long[] best = new long[kept + 1];
    for (int side = 0; side < sides.length; side++) {
      long rank = ((long) tree.reaching[side * MbrTree.LEVELS + sides[side]] << 32) | side;
      int at = Math.min(side, kept);
      for (; at > 0 && best[at - 1] > rank; at--) {
        best[at] = best[at - 1];
      }
      best[at] = rank;
    }
    columns = new long[kept][];
    levels = new long[kept];
    for (int i = 0; i < kept; i++) {
      columns[i] = tree.sides[(int) best[i]];
      levels[i] = Mbr.broadcast(sides[(int) best[i]]);
    }
  }

  /** A bit for each of a node's 16 slots whose box may contain this one. */
  int slotsContaining(int node) {
    long first = Mbr.TOP_BITS;
    long second = Mbr.TOP_BITS;
    for (int i = 0; i < columns.length && (first | second) != 0; i++) {
      first &= Mbr.atLeast(columns[i][2 * node], levels[i]);
      second &= Mbr.atLeast(columns[i][2 * node + 1], levels[i]);
    }
    return Mbr.gather(first) | (Mbr.gather(second) << 8);
  }
}
