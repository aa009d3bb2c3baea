package org.s3gnd.core.search;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The work of one pass over some start vertices. Threads take them in runs; when those are gone, a
 * busy thread gives an idle one part of its own branch, so even a single hub is shared. A start
 * vertex that overruns its allowance is put off, and once a few are, the pass closes.
 */
final class Pass {
  private static final int LONGEST_RUN = 64;

  /**
   * How long an idle thread stays awake. It is given work at another's next poll, while one that
   * has slept may wait milliseconds for a core.
   */
  private static final long AWAKE_NANOS = 1_000_000;

  /**
   * What a pass may spend.
   *
   * @param allowance the steps for one start vertex
   * @param patience how many may be put off
   * @param abandoned ends the pass at once, with no account of what is left
   */
  record Limits(double budget, long allowance, int patience, BooleanSupplier abandoned) {}

  final Limits limits;

  private final Starts starts;
  private final SearchControl control;

  // These are guarded by this.
  private final Queue<Branch> given;
  private final IntArrayList unfinished = new IntArrayList(0);
  private int nextStart;
  private int putOff;
  private int busy;
  private int idle;

  private volatile boolean over;
  private volatile boolean closing;
  private volatile boolean abandoned;

  /** The idle threads, less the branches given. */
  private volatile int demand;

  Pass(Starts starts, List<Branch> seeds, Limits limits, SearchControl control) {
    this.starts = starts;
    this.limits = limits;
    this.control = control;
    given = new ArrayDeque<>(seeds);
  }

  /** The next branch to search, or null when the pass is over. Waits while others may give one. */
  @Nullable Branch take(boolean wasBusy, double budget) {
    Branch branch = takeOrTurnIdle(wasBusy, budget);
    while (branch == null && !over) {
      stayAwake();
      synchronized (this) {
        if (!over && given.isEmpty()) {
          await();
        }
        idle--;
        branch = takeOrTurnIdle(false, budget);
      }
    }
    return branch;
  }

  /** The share of the start vertices that were taken, less some that a thread still holds. */
  synchronized double shareTried(int held) {
    return nextStart == 0 ? 0 : (double) (nextStart - held) / starts.count();
  }

  boolean hasIdleThreads() {
    return demand > 0;
  }

  synchronized void give(Branch branch) {
    given.add(branch);
    demand = idle - given.size();
    notifyAll();
  }

  synchronized void putOff(int vertex) {
    unfinished.add(vertex);
    closing = ++putOff >= limits.patience;
  }

  /** Whether start vertices should be handed back untried. */
  boolean isClosing() {
    return closing;
  }

  synchronized void handBack(int vertex) {
    unfinished.add(vertex);
  }

  /** Asks whether to give the pass up, and says whether it has been. */
  boolean checkAbandoned() {
    if (!abandoned && limits.abandoned.getAsBoolean()) {
      abandoned = true;
    }
    return abandoned;
  }

  boolean isAbandoned() {
    return abandoned;
  }

  /** The start vertices that are left to search, the untried ones first. */
  synchronized int[] unfinished() {
    if (putOff == 0) {
      return new int[0];
    }
    IntArrayList all = IntArrayList.newListWith(starts.range(nextStart, starts.count()));
    all.addAll(unfinished);
    return all.toArray();
  }

  synchronized void end() {
    over = true;
    demand = 0;
    notifyAll();
  }

  /** Where it gives null, either the pass is over or the thread now counts as idle. */
  private synchronized @Nullable Branch takeOrTurnIdle(boolean wasBusy, double budget) {
    busy -= wasBusy ? 1 : 0;
    Branch branch = null;
    if (over || abandoned || control.stopped() || budget < 0) {
      end();
    } else if (!given.isEmpty()) {
      branch = given.remove();
    } else if (!closing && nextStart < starts.count() && starts.bound(nextStart) <= budget) {
      int from = nextStart;
      nextStart += Math.min(starts.runAt(from, LONGEST_RUN), starts.count() - from);
      branch = Branch.starts(starts.role(), starts.range(from, nextStart));
    } else if (busy == 0) {
      end();
    } else {
      idle++;
    }
    busy += branch == null ? 0 : 1;
    demand = over ? 0 : idle - given.size();
    return branch;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only so that a busy thread may have this core.
  private void stayAwake() {
    long began = System.nanoTime();
    while (demand > 0 && System.nanoTime() - began < AWAKE_NANOS) {
      Thread.yield();
    }
  }

  /** An interrupt cancels the search, and is spent on that: the others must still be waited for. */
  @SuppressWarnings("WaitNotInLoop") // The caller loops.
  private synchronized void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      control.stopFor(SearchResult.Stop.CANCELLED);
    }
  }
}
