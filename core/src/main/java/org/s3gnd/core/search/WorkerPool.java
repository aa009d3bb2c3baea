package org.s3gnd.core.search;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * The threads of one search. The caller begins each job alone, and once the search has proved long
 * it recruits helpers from the executor. A {@link Worker} keeps its caches from job to job.
 */
final class WorkerPool {
  private static final int POLLS_BEFORE_RECRUITING = 4;

  final Worker leader;

  private final SearchControl control;
  private final Function<WorkerPool, Worker> newWorker;
  private final Thread caller = Thread.currentThread();
  private final List<Worker> all = new CopyOnWriteArrayList<>();

  // These are guarded by this.
  private final Deque<Worker> spare = new ArrayDeque<>(0);
  private @Nullable Consumer<Worker> job;
  private int helping;
  private int invited;
  private @Nullable Throwable failure;

  /** Read and written by the caller alone. */
  private boolean recruited;

  WorkerPool(SearchControl control, Function<WorkerPool, Worker> newWorker) {
    this.control = control;
    this.newWorker = newWorker;
    leader = newWorker.apply(this);
    all.add(leader);
  }

  /** Runs a job on the caller's thread and on any helpers, and returns when all have left it. */
  void run(Consumer<Worker> work) {
    synchronized (this) {
      job = work;
    }
    recruited = false;
    recruitIfLong(leader);
    attempt(work, leader);
    synchronized (this) {
      job = null;
      while (helping > 0) {
        try {
          wait();
        } catch (InterruptedException e) {
          control.stopFor(SearchResult.Stop.CANCELLED);
        }
      }
      if (failure instanceof Error error) {
        throw error;
      } else if (failure instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }

  @SuppressWarnings("ReferenceEquality") // A worker is only itself.
  void recruitIfLong(Worker worker) {
    SearchOptions options = control.options;
    if (worker != leader
        || recruited
        || leader.effort.steps < (long) POLLS_BEFORE_RECRUITING * options.stepsPerPoll) {
      return;
    }
    recruited = true;
    for (int wanted = invite(options.threads - 1); wanted > 0; wanted--) {
      try {
        options.executor.execute(this::help);
      } catch (RejectedExecutionException noThreadToSpare) {
        invite(-wanted);
        return;
      }
    }
  }

  /** The sum of something over all workers. While they work, it may lag. */
  long total(ToLongFunction<Effort> measure) {
    long total = 0;
    for (Worker worker : all) {
      total += measure.applyAsLong(worker.effort);
    }
    return total;
  }

  List<Worker> workers() {
    return all;
  }

  /**
   * Tops up the invitations that are still waiting for a thread, or with a negative number
   * withdraws some.
   */
  private synchronized int invite(int count) {
    int more = count < 0 ? count : count - invited;
    invited += more;
    return more;
  }

  /** An executor may run its task on the caller's thread, which cannot help itself. */
  private void help() {
    Consumer<Worker> work;
    Worker worker;
    synchronized (this) {
      invited--;
      work = job;
      if (work == null
          || Thread.currentThread().equals(caller)
          || helping + 1 >= control.options.threads) {
        return;
      }
      if (spare.isEmpty()) {
        spare.push(newWorker.apply(this));
        all.add(spare.getFirst());
      }
      worker = spare.pop();
      helping++;
    }
    attempt(work, worker);
    synchronized (this) {
      spare.push(worker);
      helping--;
      notifyAll();
    }
  }

  private void attempt(Consumer<Worker> work, Worker worker) {
    try {
      work.accept(worker);
    } catch (RuntimeException | Error e) {
      synchronized (this) {
        failure = failure != null ? failure : e;
      }
      control.stopFor(SearchResult.Stop.CANCELLED);
    }
  }
}
