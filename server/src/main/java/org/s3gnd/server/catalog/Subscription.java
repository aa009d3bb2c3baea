package org.s3gnd.server.catalog;

import java.util.ArrayDeque;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import org.eclipse.collections.api.set.primitive.MutableIntSet;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.server.Limit;
import org.s3gnd.v1.Mark;

/**
 * Every version of one graph from some version on, in order: first from the logs, then as they are
 * committed. The writer only adds to its queue, and ends it if that grows too long. One thread at a
 * time polls and closes it.
 */
public final class Subscription implements AutoCloseable {
  /** What a version counts for beside what it touched, since each keeps some pages of its own. */
  private static final int VERSION_WEIGHT = 16;

  /** A changed edge moves its ends' rows of arcs, and a queued version keeps the old ones. */
  private static final int ARCS_A_WEIGHT = 8;

  /** A commit, with when it was made and a measure of the memory that it holds. */
  record Queued(Commit commit, long nanos, long weight) {
    static Queued of(Commit commit) {
      Graph graph = commit.after().graph();
      long weight = (long) VERSION_WEIGHT + commit.vertices().length + commit.pairs().length;
      MutableIntSet hubs = new IntHashSet();
      for (long pair : commit.pairs()) {
        for (int end : new int[] {GraphEditor.Edit.low(pair), GraphEditor.Edit.high(pair)}) {
          int more = graph.degree(end) / ARCS_A_WEIGHT;
          weight += more > 0 && hubs.add(end) ? more : 0;
        }
      }
      return new Queued(commit, System.nanoTime(), weight);
    }
  }

  private final LiveGraph graph;
  private final Runnable wake;
  private final long id;
  private @Nullable GraphState start;

  /** Both are set while the logs are being read; the version keeps their files. */
  private volatile History.@Nullable Cursor past;

  private @Nullable GraphVersion present;

  // Guarded by this.
  private final Queue<Queued> queue = new ArrayDeque<>();
  private long queuedWeight;
  private @Nullable EngineException end;
  private long given;

  /** The last version that the subscriber has finished with, as its next poll shows. */
  private long done;

  /** When the oldest version that is not done was committed, or the subscription opened. */
  private long behindSince = System.nanoTime();

  private Subscription(LiveGraph graph, Runnable wake) {
    this.graph = graph;
    this.wake = wake;
    id = graph.resources.activity().subscriptionsOpened.incrementAndGet();
  }

  static Subscription open(LiveGraph graph, @Nullable Mark from, Runnable wake) {
    try (GraphVersion version = graph.acquire()) {
      // Reading it from the disk must not happen under the writer's lock.
      version.graph();
    }
    Subscription subscription = new Subscription(graph, wake);
    GraphVersion present =
        graph.exclusively(
            () -> {
              graph.subscriptions.add(subscription);
              return graph.acquire();
            });
    try {
      subscription.begin(present, from);
      return subscription;
    } catch (RuntimeException | Error e) {
      subscription.close();
      throw e;
    }
  }

  /** The version that the first commit follows. It is given once, so that it can be freed. */
  public GraphState start() {
    GraphState first = Objects.requireNonNull(start, "The start was given already");
    start = null;
    return first;
  }

  /** Whether {@link #poll} would give or throw something. */
  public synchronized boolean isReady() {
    return past != null || end != null || !queue.isEmpty();
  }

  /**
   * The next commit, or null if there is none yet.
   *
   * @throws EngineException with MARK_EXPIRED if the graph was replaced or dropped, or with
   *     WATCH_OVERRUN if the subscriber fell too far behind
   */
  public @Nullable Commit poll() {
    History.Cursor cursor = past;
    Commit replayed = null;
    if (cursor != null) {
      try {
        replayed = cursor.next();
      } catch (EngineException e) {
        throw unlessDamage(e);
      }
      if (replayed == null) {
        leavePast();
      }
    }
    return give(replayed);
  }

  /** Tells it from the others in the metrics. */
  public long id() {
    return id;
  }

  /** The committed versions that the subscriber has not finished with. */
  public synchronized long lagVersions() {
    return graph.current().number() - done;
  }

  /** How long the oldest of those has waited. */
  public synchronized double lagSeconds() {
    return lagVersions() == 0 ? 0 : (System.nanoTime() - behindSince) / 1e9;
  }

  @Override
  public void close() {
    graph.subscriptions.remove(this);
    graph.resources.activity().subscriptions.remove(this);
    leavePast();
  }

  void offer(List<Queued> commits) {
    long limit = graph.resources.limits().get(Limit.WATCH_LAG);
    synchronized (this) {
      if (end != null) {
        return;
      }
      // What was there before counts, so that one large group does not end a watch that keeps up.
      if (queuedWeight > limit) {
        queue.clear();
        end =
            new EngineException(
                Reason.WATCH_OVERRUN,
                ("The watch fell more changes behind than the limit of %s. Read faster or watch"
                        + " for less, and resume from the last mark.")
                    .formatted(graph.resources.limits().describe(Limit.WATCH_LAG)));
      } else {
        enqueue(commits);
      }
    }
    wake.run();
  }

  /** What is queued is still given. */
  void end(EngineException why) {
    synchronized (this) {
      end = end == null ? why : end;
    }
    wake.run();
  }

  private synchronized void enqueue(List<Queued> commits) {
    if (queue.isEmpty() && done == given && past == null) {
      behindSince = System.nanoTime();
    }
    for (Queued queued : commits) {
      queue.add(queued);
      queuedWeight += queued.weight();
    }
  }

  private synchronized @Nullable Commit give(@Nullable Commit replayed) {
    done = given;
    Commit commit = replayed;
    if (commit == null && !queue.isEmpty()) {
      Queued next = queue.remove();
      queuedWeight -= next.weight();
      behindSince = next.nanos();
      commit = next.commit();
    }
    if (commit != null) {
      given = commit.after().version();
    } else if (end != null) {
      throw end;
    }
    return commit;
  }

  private void begin(GraphVersion now, @Nullable Mark from) {
    present = now;
    if (from != null) {
      requireReachable(now, from);
    }
    GraphState first;
    if (from == null || from.getVersion() == now.number()) {
      first = now.state(now.number(), now.graph());
      leavePast();
    } else {
      try {
        History.Cursor cursor = graph.history.open(now, from.getVersion());
        past = cursor;
        first = cursor.state();
      } catch (EngineException e) {
        throw unlessDamage(e);
      }
    }
    start = first;
    synchronized (this) {
      given = first.version();
      done = given;
    }
    graph.resources.activity().subscriptions.add(this);
  }

  private void requireReachable(GraphVersion now, Mark from) {
    long oldest = now.generation.manifest.oldestVersion();
    if (!from.getGraphId().equals(now.graphId())) {
      throw expired(
          "Graph '%s' was loaded again or restored since the mark".formatted(graph.name()));
    }
    if (from.getVersion() < oldest || from.getVersion() > now.number()) {
      throw expired(
          "The log of graph '%s' holds the versions %d to %d, and the mark is of version %s"
              .formatted(
                  graph.name(), oldest, now.number(), Long.toUnsignedString(from.getVersion())));
    }
  }

  private void leavePast() {
    History.Cursor cursor = past;
    past = null;
    if (cursor != null) {
      cursor.close();
    }
    if (present != null) {
      present.close();
      present = null;
    }
  }

  /** A damaged file of the past costs a watch its mark, and no more. */
  private static EngineException unlessDamage(EngineException e) {
    return e.reason() == Reason.DATA_DAMAGED
        ? expired("The log cannot be replayed (" + e.getMessage() + ")")
        : e;
  }

  static EngineException expired(String why) {
    return new EngineException(Reason.MARK_EXPIRED, why + ". Start the watch afresh.");
  }
}
