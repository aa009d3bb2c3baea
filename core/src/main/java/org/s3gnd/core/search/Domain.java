package org.s3gnd.core.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that an unplaced role may take beside the images of its open links, with their
 * costs. A vertex that touches none of those images is not listed, and would cost {@link #miss}.
 *
 * <p>Each link that opens makes a new domain from the last. An entry keeps that link's cost and its
 * place in the parent, so the cost of every link can be read back. Unchanged once filled.
 */
final class Domain {
  /** The origin of an entry that misses all the earlier links. */
  static final int NEW = -1;

  int size;
  int[] vertices = new int[8];

  /** The cost of all the open links. */
  double[] costs = new double[8];

  /** The cost of the latest. */
  double[] shares = new double[8];

  int[] origins = new int[8];

  /** The cost, and the least that the role's wishes and unplaced neighbors will add. */
  double[] bounds = new double[8];

  @Nullable Domain parent;

  /** The placed role at the other end of the latest link. */
  int end;

  /** The placed roles at the other ends of all the open links. */
  int open;

  /** The cost of missing them all, or {@link Link#IMPOSSIBLE} if that is known to be too dear. */
  double miss;

  double missBound;

  /** The lowest cost and bound, a miss included, and the highest bound of an entry. */
  double leastCost;

  double leastBound;
  double mostBound;

  /** The placed roles whose images would be listed if they were free. */
  int takers;

  /** The roles that were unplaced when it was filled. Their images may be listed. */
  int unplaced;

  /** By linear probing: one more than an entry, and its vertex. Made at the first lookup. */
  private long[] index = new long[0];

  private int indexShift;

  void reset(int capacity) {
    size = 0;
    takers = 0;
    indexShift = 0;
    if (capacity >= vertices.length) {
      int length = Growth.beyond(capacity, 1, 64);
      vertices = new int[length];
      costs = new double[length];
      shares = new double[length];
      origins = new int[length];
      bounds = new double[length];
    }
  }

  void add(int vertex, double cost, double share, int origin, double bound) {
    int at = size++;
    vertices[at] = vertex;
    costs[at] = cost;
    shares[at] = share;
    origins[at] = origin;
    bounds[at] = bound;
  }

  /** Ends the filling. */
  void summarize() {
    double cost = miss;
    double least = missBound;
    double most = 0;
    for (int i = 0; i < size; i++) {
      cost = costs[i] < cost ? costs[i] : cost;
      least = bounds[i] < least ? bounds[i] : least;
      most = bounds[i] > most ? bounds[i] : most;
    }
    leastCost = cost;
    leastBound = least;
    mostBound = most;
  }

  /** The entry of a vertex, or {@link #NEW}. */
  int find(int vertex) {
    if (indexShift == 0) {
      buildIndex();
    }
    int cell = (vertex * 0x9E3779B9) >>> indexShift;
    long found = index[cell];
    // One test for "taken, and by another vertex", which is rare where each half of it is not.
    while ((found >>> 32) * ((int) found - vertex) != 0) {
      cell = (cell + 1) & (-1 >>> indexShift);
      found = index[cell];
    }
    return (int) (found >>> 32) - 1;
  }

  /** How many of some vertices it lists. */
  int countAmong(int[] others, int from, int to) {
    int absent = 0;
    for (int i = from; i < to; i++) {
      absent += find(others[i]) >>> 31;
    }
    return to - from - absent;
  }

  /** What an entry, or {@link #NEW}, pays for the link to one of the open roles. */
  double share(int entry, int placed, double missCost) {
    Domain domain = this;
    int at = entry;
    while (domain != null && at != NEW && domain.end != placed) {
      at = domain.origins[at];
      domain = domain.parent;
    }
    return domain == null || at == NEW ? missCost : domain.shares[at];
  }

  /** A small table is kept sparse, so that most lookups end at their first cell. */
  private void buildIndex() {
    int cells = Integer.highestOneBit(size | 1) << (size < 1 << 8 ? 4 : size < 1 << 12 ? 3 : 2);
    if (cells > index.length) {
      index = new long[cells];
    } else {
      Arrays.fill(index, 0, cells, 0);
    }
    indexShift = Integer.numberOfLeadingZeros(cells - 1);
    for (int entry = 0; entry < size; entry++) {
      int cell = (vertices[entry] * 0x9E3779B9) >>> indexShift;
      while (index[cell] != 0) {
        cell = (cell + 1) & (cells - 1);
      }
      index[cell] = ((entry + 1L) << 32) | vertices[entry];
    }
  }
}
