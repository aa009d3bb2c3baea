package org.s3gnd.core.search;

import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.RejectedExecutionException;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one pass over the start vertices. The caller begins alone, and recruits helpers
 * once the pass proves long. They take start vertices in runs; when those are gone, a busy thread
 * gives an idle one part of its own branch, so even a single hub is shared.
 */
final class Crew {
  /** A pass that has no limit on its work. */
  static final int TO_THE_END = Integer.MAX_VALUE;

  private static final int STARTS_AT_A_TIME = 64;
  private static final int POLLS_BEFORE_RECRUITING = 4;

  /**
   * How long an idle thread stays awake. It is given work at another's next poll, while one that
   * has slept may wait milliseconds for a core.
   */
  private static final long AWAKE_NANOS = 1_000_000;

  private final Refinement refinement;
  private final StartVertices starts;
  private final SearchControl control;
  private final double maxScore;
  private final int maxPolls;
  private final Queue<Branch> given = new ConcurrentLinkedQueue<>();

  // These four are guarded by this.
  private int nextStart;
  private int members = 1;
  private int idle;
  private @Nullable Throwable failure;

  private volatile boolean over;

  /** More threads are idle than there are branches given. */
  private volatile boolean hungry;

  /** A trial pass has used up its polls. */
  private volatile boolean abandoned;

  // Counted only while the caller is alone.
  private int polls;
  private boolean recruited;

  /**
   * A pass that looks for answers that score up to {@code maxScore}.
   *
   * @param maxPolls the work, in polls, after which a trial pass is abandoned; it never recruits
   */
  Crew(
      Refinement refinement,
      StartVertices starts,
      SearchControl control,
      double maxScore,
      int maxPolls) {
    this.refinement = refinement;
    this.starts = starts;
    this.control = control;
    this.maxScore = maxScore;
    this.maxPolls = maxPolls;
  }

  /**
   * Works on the caller's thread, waits for the helpers, and says whether the pass was seen
   * through.
   */
  boolean lead() {
    workAndLeave(true);
    synchronized (this) {
      while (members > 0) {
        await();
      }
      if (failure instanceof Error error) {
        throw error;
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
    return !abandoned;
  }

  /** The budget as it stands. Negative when there is nothing left worth finding. */
  double budget() {
    return abandoned ? -1 : refinement.budgetWithin(maxScore);
  }

  /** The next branch to search, or null when the pass is over. Waits while others may give one. */
  @Nullable Branch take() {
    Branch branch = takeOrTurnIdle();
    while (branch == null && !over) {
      stayAwake();
      synchronized (this) {
        if (nothingToTake()) {
          await();
        }
        idle--;
        branch = takeOrTurnIdle();
      }
    }
    return branch;
  }

  /** Where it gives null, either the pass is over or the thread now counts as idle. */
  private synchronized @Nullable Branch takeOrTurnIdle() {
    Branch branch = null;
    if (over || control.stopped() || budget() < 0) {
      end();
    } else if (!given.isEmpty()) {
      branch = given.remove();
    } else if (nextStart < starts.count()) {
      int from = nextStart;
      nextStart += Math.min(STARTS_AT_A_TIME, starts.count() - from);
      branch = Branch.start(starts.patternVertex, starts.range(from, nextStart));
    } else if (++idle == members) {
      end();
    }
    hungry = !over && idle > given.size();
    return branch;
  }

  @SuppressWarnings("ThreadPriorityCheck") // Only so that a busy thread may have this core.
  private void stayAwake() {
    long began = System.nanoTime();
    while (nothingToTake() && System.nanoTime() - began < AWAKE_NANOS) {
      Thread.yield();
    }
  }

  private boolean nothingToTake() {
    return !over && given.isEmpty();
  }

  boolean hasIdleHands() {
    return hungry;
  }

  synchronized void give(Branch branch) {
    given.add(branch);
    hungry = !over && idle > given.size();
    notifyAll();
  }

  /** A thread has done one poll's worth of work. */
  void tick() {
    if (recruited) {
      return;
    }
    polls++;
    if (maxPolls != TO_THE_END) {
      abandoned = polls >= maxPolls;
    } else if (polls >= POLLS_BEFORE_RECRUITING) {
      recruited = true;
      recruit();
    }
  }

  private void recruit() {
    Thread caller = Thread.currentThread();
    for (int i = 1; i < control.options.threads; i++) {
      try {
        control.options.executor.execute(() -> help(caller));
      } catch (RejectedExecutionException noThreadToSpare) {
        return;
      }
    }
  }

  /** An executor may run its task on the caller's thread, which cannot help itself. */
  private void help(Thread caller) {
    if (!Thread.currentThread().equals(caller) && join()) {
      workAndLeave(false);
    }
  }

  private synchronized boolean join() {
    members += over ? 0 : 1;
    return !over;
  }

  private void workAndLeave(boolean leading) {
    Throwable thrown = null;
    try {
      refinement.workIn(this, leading);
    } catch (RuntimeException | Error e) {
      thrown = e;
      control.stopFor(SearchResult.Stop.CANCELLED);
    }
    synchronized (this) {
      failure = failure != null ? failure : thrown;
      members--;
      end();
    }
  }

  private synchronized void end() {
    over = true;
    hungry = false;
    notifyAll();
  }

  /** An interrupt cancels the search, and is spent on that: the others must still be waited for. */
  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private synchronized void await() {
    try {
      wait();
    } catch (InterruptedException e) {
      control.stopFor(SearchResult.Stop.CANCELLED);
    }
  }
}
