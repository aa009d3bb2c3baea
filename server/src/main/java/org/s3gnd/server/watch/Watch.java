package org.s3gnd.server.watch;

import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.catalog.Commit;
import org.s3gnd.server.catalog.GraphState;
import org.s3gnd.server.catalog.Subscription;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.WatchRequest;

/**
 * One open watch, which has no thread while it is idle. When woken it gets a turn on the shared
 * dispatcher, which passes over small commits that cannot concern it. Whatever may take long or
 * block moves the turn to a worker: opening, replaying, searching and sending.
 */
public final class Watch {
  /** How long the mark of a batch that changed no answer waits for others to join it. */
  private static final long QUIET_MARK_MILLIS = 250;

  /** The most commits, with their touched vertices and pairs, in one turn on the dispatcher. */
  private static final int DISPATCHER_WORK = 512;

  private final Watches watches;
  private final WatchRequest request;
  private final Watcher watcher;

  /**
   * The wake-ups that no turn has answered yet. Whoever raises it from 0 starts the next turn, so
   * turns never overlap. A new watch owes its first turn, and an ended one never returns to 0.
   */
  private final AtomicInteger wakeUps = new AtomicInteger(1);

  private volatile boolean cancelled;
  private volatile boolean markDue;

  // Only the thread whose turn it is uses these.
  private @Nullable Subscription commits;
  private @Nullable DeltaSearch search;
  private @Nullable Commit handedOver;
  private String graphId = "";
  private long reached;
  private long marked;
  private boolean markScheduled;

  Watch(Watches watches, WatchRequest request, Watcher watcher) {
    this.watches = watches;
    this.request = request;
    this.watcher = watcher;
  }

  /** Ends the watch soon. Any thread may call this, more than once. */
  public void cancel() {
    cancelled = true;
    wake();
  }

  static EngineException cancellation() {
    return new EngineException(Reason.CANCELLED, "The watch was cancelled.");
  }

  void start() {
    onWorker(this::open);
  }

  private void wake() {
    if (wakeUps.getAndIncrement() == 0) {
      onDispatcher();
    }
  }

  private void onDispatcher() {
    try {
      watches.dispatcher.execute(() -> orEnd(this::skim));
    } catch (RejectedExecutionException stopping) {
      end(cancellation());
    }
  }

  private void onWorker(Runnable turn) {
    try {
      watches.workers.execute(() -> orEnd(turn));
    } catch (RejectedExecutionException stopping) {
      end(cancellation());
    } catch (OutOfMemoryError noThread) {
      end(noThread);
    }
  }

  private void orEnd(Runnable turn) {
    try {
      turn.run();
    } catch (RuntimeException | Error e) {
      end(e);
    }
  }

  private void open() {
    begin();
    work();
  }

  /** A method of its own, so that the first version is freed before a long turn of work. */
  private void begin() {
    Mark from = request.hasResumeFrom() ? request.getResumeFrom() : null;
    commits = watches.catalog.follow(request.getGraph(), from, this::wake);
    GraphState start = commits.start();
    search =
        new DeltaSearch(watcher.begin(start.graph()), watches.limits, watcher, () -> cancelled);
    if (from == null && !request.getChangesOnly()) {
      search.tellAll(start);
    }
    graphId = start.graphId();
    reached = start.version();
    mark();
  }

  /** A turn on the dispatcher. It follows a turn of work, so the log has been read to its end. */
  private void skim() {
    int answered = wakeUps.get();
    int allowance = DISPATCHER_WORK;
    for (Commit commit = next(); commit != null; commit = next()) {
      allowance -= 1 + commit.vertices().length + commit.pairs().length;
      if (allowance < 0 || !Objects.requireNonNull(search).anchors(commit).isEmpty()) {
        handedOver = commit;
        break;
      }
      reached = commit.after().version();
    }
    if (handedOver != null || markDue) {
      onWorker(this::work);
    } else {
      scheduleMark();
      endTurn(answered);
    }
  }

  /** A turn on a worker. */
  private void work() {
    DeltaSearch deltas = Objects.requireNonNull(search);
    int answered = wakeUps.get();
    for (Commit commit = next(); commit != null; commit = next()) {
      Anchors anchors = deltas.anchors(commit);
      boolean changed = !anchors.isEmpty() && deltas.tellChanges(anchors);
      reached = commit.after().version();
      if (changed) {
        mark();
      }
      markIfDue();
    }
    markIfDue();
    endTurn(answered);
  }

  private @Nullable Commit next() {
    if (cancelled) {
      throw cancellation();
    }
    Commit commit = handedOver;
    handedOver = null;
    return commit != null ? commit : Objects.requireNonNull(commits).poll();
  }

  private void endTurn(int answered) {
    if (wakeUps.addAndGet(-answered) > 0) {
      onDispatcher();
    }
  }

  private void markIfDue() {
    if (markDue) {
      markDue = false;
      markScheduled = false;
      if (reached > marked) {
        mark();
      }
    }
    scheduleMark();
  }

  private void scheduleMark() {
    if (reached > marked && !markScheduled) {
      markScheduled = true;
      try {
        var unused =
            watches.dispatcher.schedule(
                this::callForMark, QUIET_MARK_MILLIS, TimeUnit.MILLISECONDS);
      } catch (RejectedExecutionException stopping) {
        throw cancellation();
      }
    }
  }

  private void callForMark() {
    markDue = true;
    wake();
  }

  private void mark() {
    watcher.mark(Mark.newBuilder().setGraphId(graphId).setVersion(reached).build());
    marked = reached;
  }

  private void end(Throwable why) {
    watches.remove(this);
    handedOver = null;
    try {
      if (commits != null) {
        commits.close();
      }
    } finally {
      watcher.end(why);
    }
  }
}
