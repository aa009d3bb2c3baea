package org.s3gnd.bench.serving;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Query;

/** Clients, each with its own thread and connection, that send a query as soon as the last ends. */
public final class Callers implements AutoCloseable {
  private static final int MOST_CALLS = 1_000_000;

  private final List<S3gndClient> clients;
  private final List<Query> queries;
  private final long leastAnswers;
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** A call that brings fewer than {@code leastAnswers} is a failure. */
  public Callers(String address, int count, List<Query> queries, long leastAnswers) {
    clients =
        Stream.generate(() -> S3gndClient.connect(address).withRetries(0)).limit(count).toList();
    this.queries = queries;
    this.leastAnswers = leastAnswers;
  }

  /** The milliseconds of each call, from sending it to the end of its stream. */
  public double[] call(Duration spend) throws InterruptedException, ExecutionException {
    long deadline = System.nanoTime() + spend.toNanos();
    List<Future<DoubleStream>> running = new ArrayList<>();
    for (S3gndClient client : clients) {
      running.add(threads.submit(() -> callUntil(client, deadline)));
    }
    DoubleStream.Builder all = DoubleStream.builder();
    for (Future<DoubleStream> one : running) {
      one.get().forEach(all);
    }
    return all.build().toArray();
  }

  @Override
  public void close() {
    threads.shutdownNow();
    clients.forEach(S3gndClient::close);
  }

  /** Sends every query once at least. */
  private DoubleStream callUntil(S3gndClient client, long deadline) {
    DoubleStream.Builder millis = DoubleStream.builder();
    for (int i = 0;
        i < queries.size() || (i < MOST_CALLS && System.nanoTime() - deadline < 0);
        i++) {
      Query query = queries.get(i % queries.size());
      long began = System.nanoTime();
      try (Search search = client.search(Child.GRAPH, query)) {
        long answers = search.stream().count();
        millis.add(Timing.millisSince(began));
        if (answers < leastAnswers || answers != search.summary().getCount()) {
          throw new IllegalStateException(query.getName() + " brought " + answers + " answers");
        }
      }
    }
    return millis.build();
  }
}
