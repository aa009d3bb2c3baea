package org.s3gnd.core.search;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import org.eclipse.collections.api.list.primitive.MutableLongList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * The start vertices that a {@link Relaxation} leaves within a budget, the most promising first.
 * Where it leaves many, they come in slices of growing size: the answers below one slice lower the
 * budget for the scan of the next.
 */
final class RankedStarts implements Starts {
  private static final int RUN = 256;

  /** A shorter scan is too quick to be worth slicing. */
  private static final int SHORTEST_SCAN = 8 * RUN;

  /** With each slice, the part scanned grows at least this many times. */
  private static final int GROWTH = 3;

  private final Relaxation relaxation;
  private final int roles;
  private final int role;
  private final double budget;

  /** Where the slice begins among the role's {@link Members}. */
  private final int first;

  private final AtomicInteger scanned;
  private volatile boolean last;

  /** Each is a bound, rounded down to a float, and then the vertex. */
  private final MutableLongList found = new LongArrayList().asSynchronized();

  private long[] sorted = new long[0];

  RankedStarts(Relaxation relaxation, int roles, int role, double budget) {
    this(relaxation, roles, role, budget, 0);
  }

  private RankedStarts(Relaxation relaxation, int roles, int role, double budget, int first) {
    this.relaxation = relaxation;
    this.roles = roles;
    this.role = role;
    this.budget = budget;
    this.first = first;
    scanned = new AtomicInteger(first);
  }

  /** After the scan: whether no slice follows. */
  boolean isLast() {
    return last;
  }

  /** The next slice, yet to be scanned. The relaxation must have the same candidates. */
  RankedStarts next(Relaxation latest, double lowered) {
    return new RankedStarts(latest, roles, role, Math.min(budget, lowered), scanned.get());
  }

  /** Does one thread's share of finding them. A slice goes on until it has a run of starts. */
  void scan(Toolkit toolkit) {
    Forest forest = relaxation.startingAt(roles, role, toolkit);
    BoundTree tree = forest.tree(role);
    double others = forest.detached();
    Members members = relaxation.candidates.members(role);
    int run = toolkit.options.eager ? 2 : RUN;
    long horizon = Math.max(toolkit.options.eager ? 0 : SHORTEST_SCAN, (long) GROWTH * first);
    LongArrayList mine = new LongArrayList();
    while (!last && (scanned.get() < horizon || found.size() < run)) {
      int from = scanned.getAndAdd(run);
      if (from >= members.vertices.length
          || others + tree.atLeast(members.heaviestFrom(from)) > budget
          || toolkit.effort.interrupted()) {
        last = true;
        return;
      }
      int to = Math.min(from + run, members.vertices.length);
      toolkit.costToGo().prefetch(tree, members.vertices, from, to);
      for (int i = from; i < to; i++) {
        double bound = others + toolkit.costToGo().at(tree, members.vertices[i], budget - others);
        if (bound <= budget) {
          float rounded = (float) bound > bound ? Math.nextDown((float) bound) : (float) bound;
          mine.add(((long) Float.floatToRawIntBits(rounded) << 32) | members.vertices[i]);
        }
      }
      found.addAll(mine);
      mine.clear();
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
