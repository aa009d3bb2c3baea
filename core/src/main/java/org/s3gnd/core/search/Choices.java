package org.s3gnd.core.search;

import java.util.Arrays;

/** The entries of a domain that are left to try at one depth. */
final class Choices {
  int role;
  int scope;
  int next;
  int end;

  /**
   * By position: a bound, as a float, and the entry. Unused while the domain's own order serves.
   */
  private long[] sorted = new long[0];

  private boolean isSorted;

  void reset(int ofRole, int ofScope, int size) {
    role = ofRole;
    scope = ofScope;
    next = 0;
    end = size;
    isSorted = false;
  }

  /** Keeps those that fit the room, the cheapest first. */
  void sort(Domain domain, double room) {
    if (sorted.length < domain.size) {
      sorted = new long[domain.vertices.length];
    }
    end = 0;
    for (int entry = 0; entry < domain.size; entry++) {
      sorted[end] = ((long) Float.floatToRawIntBits((float) domain.bounds[entry]) << 32) | entry;
      end += domain.bounds[entry] <= room ? 1 : 0;
    }
    Arrays.sort(sorted, 0, end);
    isSorted = true;
  }

  int entry(int position) {
    return isSorted ? (int) sorted[position] : position;
  }
}
