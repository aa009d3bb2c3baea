package org.s3gnd.server.network;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * The threads of the metrics' HTTP server, which blocks one for as long as a request is half sent.
 * An exchange is interrupted, which closes its connection, once it is too old or the oldest of too
 * many. So stalled clients can neither use up threads nor keep a scrape out.
 */
final class ScrapeThreads implements Executor, AutoCloseable {
  private static final int MAX_EXCHANGES = 16;
  private static final int MAX_SECONDS = 10;

  private final ExecutorService threads = Executors.newCachedThreadPool(ScrapeThreads::daemon);
  private final Deque<Future<?>> exchanges = new ArrayDeque<>();

  @Override
  public synchronized void execute(Runnable exchange) {
    exchanges.removeIf(Future::isDone);
    if (exchanges.size() == MAX_EXCHANGES) {
      exchanges.remove().cancel(true);
    }
    Future<?> running = threads.submit(exchange);
    exchanges.add(running);
    CompletableFuture.delayedExecutor(MAX_SECONDS, TimeUnit.SECONDS, Runnable::run)
        .execute(() -> running.cancel(true));
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }

  private static Thread daemon(Runnable task) {
    Thread thread = new Thread(task, "s3gnd-metrics");
    thread.setDaemon(true);
    return thread;
  }
}
