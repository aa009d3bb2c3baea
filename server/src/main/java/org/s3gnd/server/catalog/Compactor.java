package org.s3gnd.server.catalog;

import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.Limit;
import org.s3gnd.v1.GraphInfo;

/** Decides when one graph is compacted, and holds its writer back if that cannot keep up. */
final class Compactor {
  private static final Logger LOG = Logger.getLogger(Compactor.class.getName());

  /** Below this, a log is not worth a compaction however small its graph. */
  private static final long SMALL_LOG_BYTES = 1 << 20;

  /** Every search tests each unindexed vertex, so they are kept to this share, or this few. */
  private static final int UNINDEXED_SHARE = 32;

  private static final int FEW_UNINDEXED = 4096;

  /** The multiple of {@link Limit#LOG_SIZE} at which batches wait for the compaction. */
  private static final int BACKLOG = 4;

  private static final long RETRY_NANOS = TimeUnit.SECONDS.toNanos(10);
  private static final int POLL_MILLIS = 50;

  private final LiveGraph graph;

  /** One rebuild at a time, so that its base stays the current one until it is done. */
  private final Semaphore turn = new Semaphore(1, true);

  // Guarded by this.
  private boolean running;
  private @Nullable Throwable failure;
  private long failedAt;

  Compactor(LiveGraph graph) {
    this.graph = graph;
  }

  synchronized void startIfDue() {
    boolean resting = failure != null && System.nanoTime() - failedAt < RETRY_NANOS;
    if (!running && !resting && isDue()) {
      try {
        graph.resources.threads().execute(this::runInBackground);
        running = true;
      } catch (RejectedExecutionException stopping) {
        // The log is there for the next start.
      }
    }
  }

  /** Waits while the log is at its hard limit, and throws if no compaction can shorten it. */
  synchronized void awaitRoom() {
    long limit = graph.resources.limits().get(Limit.LOG_SIZE);
    while (graph.current().logBytes() / BACKLOG >= limit && graph.current().isChanged()) {
      graph.requireAlive();
      startIfDue();
      if (!running) {
        throw new EngineException(
            failure instanceof EngineException known ? known.reason() : Reason.STORAGE_FAILED,
            "The log of graph '%s' is full, at %d times %s, and compacting it failed: %s"
                .formatted(
                    graph.name(),
                    BACKLOG,
                    graph.resources.limits().describe(Limit.LOG_SIZE),
                    failure instanceof EngineException known ? known.getMessage() : failure));
      }
      awaitChange();
    }
  }

  synchronized void awaitIdle() {
    while (running) {
      awaitChange();
    }
  }

  /** Builds an index on the caller's thread, of a compacted base. */
  GraphInfo index(Indexing indexing, Runnable checkpoint) {
    take(turn, checkpoint);
    try {
      return new Rebuild(graph, indexing, checkpoint).run();
    } finally {
      turn.release();
    }
  }

  private boolean isDue() {
    GraphVersion version = graph.current();
    if (!graph.isAlive() || !version.isChanged()) {
      return false;
    }
    long baseBytes = version.generation.graph.file().length();
    long limit = graph.resources.limits().get(Limit.LOG_SIZE);
    if (version.logBytes() >= Math.min(limit, Math.max(SMALL_LOG_BYTES, baseBytes))) {
      return true;
    }
    Graph changed = version.graph.isOpen() ? version.graph() : null;
    return changed != null
        && changed.unindexedCount()
            > Math.max(FEW_UNINDEXED, changed.vertexCount() / UNINDEXED_SHARE);
  }

  private void runInBackground() {
    Throwable thrown = null;
    try {
      take(turn, graph::requireAlive);
      try {
        compactInTurn();
      } finally {
        turn.release();
      }
    } catch (RuntimeException | Error e) {
      if (graph.isAlive()) {
        thrown = e;
        graph.resources.activity().compactionFailures.incrementAndGet();
        LOG.log(Level.WARNING, "Compacting graph '" + graph.name() + "' failed", e);
      }
    } finally {
      finished(thrown);
    }
  }

  private void compactInTurn() {
    Activity activity = graph.resources.activity();
    take(graph.resources.compactionTurn(), graph::requireAlive);
    activity.compactionsRunning.incrementAndGet();
    try {
      // An index build may have done it meanwhile.
      if (isDue()) {
        long start = System.nanoTime();
        new Rebuild(graph, null, () -> {}).run();
        activity.compactionNanos.addAndGet(System.nanoTime() - start);
        activity.compactions.incrementAndGet();
      }
    } finally {
      activity.compactionsRunning.decrementAndGet();
      graph.resources.compactionTurn().release();
    }
  }

  private synchronized void finished(@Nullable Throwable thrown) {
    running = false;
    failure = thrown;
    failedAt = System.nanoTime();
    startIfDue();
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Its callers loop.
  private synchronized void awaitChange() {
    try {
      wait(POLL_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Catalog.stopping();
    }
  }

  private static void take(Semaphore semaphore, Runnable checkpoint) {
    try {
      while (!semaphore.tryAcquire(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        checkpoint.run();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw Catalog.stopping();
    }
  }
}
