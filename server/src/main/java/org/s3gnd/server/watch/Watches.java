package org.s3gnd.server.watch;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.WatchRequest;

/**
 * A server's open watches, and the one thread that dispatches commits to them. They hold no place
 * of a search, and a commit costs the writer one entry in each watch's queue.
 */
public final class Watches implements AutoCloseable {
  final Catalog catalog;
  final Limits limits;
  final Executor workers;
  final ScheduledThreadPoolExecutor dispatcher =
      new ScheduledThreadPoolExecutor(1, Watches::dispatcherThread);

  private final Set<Watch> open = new HashSet<>();
  private boolean closed;

  /** The workers must start each task at once. A watch uses one of them at most. */
  public Watches(Catalog catalog, Limits limits, Executor workers) {
    this.catalog = catalog;
    this.limits = limits;
    this.workers = workers;
  }

  /**
   * Starts a watch without blocking. Later failures go to the watcher.
   *
   * @throws EngineException if such a query cannot be watched, or too many watches are open
   */
  public Watch open(WatchRequest request, Watcher watcher) {
    requireWatchable(request);
    Watch watch = new Watch(this, request, watcher);
    add(watch);
    watch.start();
    return watch;
  }

  /** Cancels every watch. Those at work end on their workers, which the caller waits for. */
  @Override
  public void close() {
    List<Watch> watches;
    synchronized (this) {
      closed = true;
      watches = List.copyOf(open);
    }
    watches.forEach(Watch::cancel);
    dispatcher.shutdown();
  }

  synchronized void remove(Watch watch) {
    open.remove(watch);
  }

  private synchronized void add(Watch watch) {
    if (closed) {
      throw new EngineException(Reason.CANCELLED, "The server is stopping.");
    }
    if (open.size() >= limits.get(Limit.WATCHES)) {
      throw new EngineException(
          Reason.SERVER_BUSY,
          "The server is busy: open watches are at their limit of %s. Close one, or try again later."
              .formatted(limits.describe(Limit.WATCHES)));
    }
    open.add(watch);
  }

  private static void requireWatchable(WatchRequest request) {
    Query query = request.getQuery();
    String field = unwatchable(query);
    if (field != null) {
      throw invalid(
          "A watch takes no %s: it follows every answer within a threshold, with or without"
                  .formatted(field)
              + " upToSymmetry.");
    }
    if (!query.hasThreshold() && !query.getAll()) {
      throw invalid("A watch needs a threshold. Give 0 for perfect matches alone.");
    }
    if (request.hasResumeFrom() && query.hasExample()) {
      throw invalid(
          "A watch of an example cannot be resumed, as its vertices may have changed. Send the"
              + " pattern that the watch began with in its place.");
    }
  }

  /** The field by which one answer's fate would depend on others, if the query sets one. */
  private static @Nullable String unwatchable(Query query) {
    if (query.hasTopK()) {
      return "topK";
    } else if (query.hasLimit()) {
      return "limit";
    } else if (query.getCount() || query.hasCountLimit()) {
      return "count";
    } else if (query.getTally()) {
      return "tally";
    } else if (query.getDistinct()) {
      return "distinct";
    } else if (query.hasOnePer()) {
      return "onePer";
    } else if (query.hasMaxShared()) {
      return "maxShared";
    }
    return query.getStrongest() ? "strongest" : null;
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }

  private static Thread dispatcherThread(Runnable task) {
    Thread thread = new Thread(task, "s3gnd-watches");
    thread.setDaemon(true);
    return thread;
  }
}
