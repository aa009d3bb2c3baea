package org.s3gnd.core.search;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * The start vertices that a {@link Relaxation} leaves within a budget, the most promising first.
 */
final class RankedStarts implements Starts {
  private static final int RUN = 256;

  private final Relaxation relaxation;
  private final int roles;
  private final int role;
  private final double budget;
  private final AtomicInteger scanned = new AtomicInteger();

  /** Each is a bound, rounded down to a float, and then the vertex. */
  private final LongArrayList found = new LongArrayList();

  private long[] sorted = new long[0];

  RankedStarts(Relaxation relaxation, int roles, int role, double budget) {
    this.relaxation = relaxation;
    this.roles = roles;
    this.role = role;
    this.budget = budget;
  }

  /** Does one thread's share of finding them. */
  void scan(Toolkit toolkit) {
    Forest forest = relaxation.startingAt(roles, role, toolkit);
    BoundTree tree = forest.tree(role);
    double others = forest.detached();
    Members members = relaxation.candidates.members(role);
    LongArrayList mine = new LongArrayList();
    for (int from = scanned.getAndAdd(RUN);
        from < members.vertices.length
            && others + tree.atLeast(members.heaviestFrom(from)) <= budget
            && !toolkit.effort.interrupted();
        from = scanned.getAndAdd(RUN)) {
      int to = Math.min(from + RUN, members.vertices.length);
      toolkit.costToGo().prefetch(tree, members.vertices, from, to);
      for (int i = from; i < to; i++) {
        double bound = others + toolkit.costToGo().at(tree, members.vertices[i], budget - others);
        if (bound <= budget) {
          float rounded = (float) bound > bound ? Math.nextDown((float) bound) : (float) bound;
          mine.add(((long) Float.floatToRawIntBits(rounded) << 32) | members.vertices[i]);
        }
      }
    }
    synchronized (found) {
      found.addAll(mine);
    }
  }

  /** When every thread's scan has ended. */
  void sort() {
    sorted = found.toArray();
    Arrays.sort(sorted);
  }

  int vertex(int position) {
    return (int) sorted[position];
  }

  @Override
  public int role() {
    return role;
  }

  @Override
  public int count() {
    return sorted.length;
  }

  @Override
  public double bound(int position) {
    return Float.intBitsToFloat((int) (sorted[position] >>> 32));
  }

  /** The first ones matter most, so all threads should be at work on those. */
  @Override
  public int runAt(int position, int most) {
    return Math.min(most, 1 + position / 16);
  }

  @Override
  public int[] range(int from, int to) {
    int[] vertices = new int[to - from];
    Arrays.setAll(vertices, i -> vertex(from + i));
    return vertices;
  }
}
