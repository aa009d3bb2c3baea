package org.s3gnd.bench.live;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.bench.serving.Child;
import org.s3gnd.client.Answer;
import org.s3gnd.client.Changes;
import org.s3gnd.client.Delta;
import org.s3gnd.client.Records;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.client.Watch;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.EdgeExplanation;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.WatchRequest;

/**
 * Times single changes under one watch for each query of a workload. A random change seldom meets
 * an answer, so the changes that are timed to their events remove an answer's edge and put it back.
 * A batch's cost is all the server's processor time, that of making it durable included.
 */
final class WatchCost implements AutoCloseable {
  private static final int MOST_ROUNDS = 20_000;
  private static final int ANSWERS_A_QUERY = 10;
  private static final int PATIENCE_SECONDS = 60;

  /** A change that alters an answer of one watch. */
  private record Hit(int watch, Change change) {}

  private record Arrival(long version, boolean hasEvents, long nanos) {}

  private interface Round {
    void run() throws InterruptedException;
  }

  private final Child server;
  private final S3gndClient client;
  private final List<Query> queries;
  private final List<Watch> watches = new ArrayList<>();
  private final List<BlockingQueue<Arrival>> arrivals = new ArrayList<>();
  private final ExecutorService readers = Executors.newCachedThreadPool();
  private final List<Double> delays = new ArrayList<>();
  private long version;

  WatchCost(Child server, S3gndClient client, List<Query> queries) {
    this.server = server;
    this.client = client;
    this.queries = queries;
  }

  /** Adds the rows. Each measurement runs for {@code spend}, after as long a warm-up. */
  void measure(EdgeChanges random, Duration spend, Table table)
      throws IOException, InterruptedException {
    double again = processorMillis(spend, this::searchAll);
    List<Hit> hits = hits();
    queries.forEach(this::open);
    awaitAll();

    Round hitAll = () -> hit(hits);
    double hitting = processorMillis(spend, hitAll) / hits.size();
    delays.clear();
    repeat(spend, hitAll);
    double[] millis = delays.stream().mapToDouble(Double::doubleValue).toArray();
    double missing = processorMillis(spend, () -> update(random.next(1)));

    String watched = queries.size() + " watches: ";
    table.add(
        watched + "acknowledgement to event, median ms",
        Timing.percentile(millis, 0.5),
        "99th percentile",
        Timing.percentile(millis, 0.99),
        Double.NaN,
        "median < 5");
    String rerun = "running the queries again";
    table.add(
        watched + "a random change, CPU ms", missing, rerun, again, missing / again, "< 0.01");
    table.add(
        watched + "a change to an answer, CPU ms",
        hitting,
        rerun,
        again,
        hitting / again,
        "< 0.01");
  }

  @Override
  public void close() {
    watches.forEach(Watch::close);
    readers.shutdown();
  }

  private void searchAll() {
    for (Query query : queries) {
      try (Search search = client.search(Child.GRAPH, query)) {
        if (search.stream().count() != search.summary().getCount()) {
          throw new IllegalStateException("Answers are missing: " + search.summary());
        }
      }
    }
  }

  /** For some answers of each query, the removal of an edge that counts, and its undoing. */
  private List<Hit> hits() {
    List<Hit> hits = new ArrayList<>();
    for (int watch = 0; watch < queries.size(); watch++) {
      SearchRequest request =
          SearchRequest.newBuilder()
              .setGraph(Child.GRAPH)
              .setQuery(queries.get(watch).toBuilder().setLimit(ANSWERS_A_QUERY))
              .setExplainMatches(true)
              .build();
      try (Search search = client.search(request)) {
        for (Answer answer : search) {
          addHits(hits, watch, answer);
        }
      }
    }
    if (hits.isEmpty()) {
      throw new IllegalStateException("No query has an answer with an edge to remove");
    }
    return hits;
  }

  private void addHits(List<Hit> hits, int watch, Answer answer) {
    // Under MAX, a loss that is less than the score may leave the score as it was.
    double felt = queries.get(watch).getAggregate() == Aggregate.AGGREGATE_MAX ? answer.score() : 0;
    for (EdgeExplanation edge : answer.explanation().orElseThrow().getEdgesList()) {
      if (edge.getFound() > 0 && edge.getWanted() > felt) {
        String a = answer.vertex(edge.getSource());
        String b = answer.vertex(edge.getTarget());
        hits.add(new Hit(watch, Changes.removeEdge(a, b)));
        hits.add(new Hit(watch, Changes.putEdge(Records.edge(a, b, edge.getFound()))));
        return;
      }
    }
  }

  private void open(Query query) {
    Watch watch =
        client.watch(
            WatchRequest.newBuilder()
                .setGraph(Child.GRAPH)
                .setQuery(query)
                .setChangesOnly(true)
                .build());
    BlockingQueue<Arrival> queue = new LinkedBlockingQueue<>();
    watches.add(watch);
    arrivals.add(queue);
    readers.execute(
        () -> {
          for (Delta delta : watch) {
            queue.add(
                new Arrival(
                    delta.mark().getVersion(), !delta.events().isEmpty(), System.nanoTime()));
          }
        });
  }

  private void hit(List<Hit> hits) throws InterruptedException {
    for (Hit hit : hits) {
      update(List.of(hit.change));
      long acknowledged = System.nanoTime();
      Arrival arrival = await(hit.watch);
      if (!arrival.hasEvents) {
        throw new IllegalStateException("No event came of " + hit.change);
      }
      // An event that overtakes its acknowledgement counts as no delay.
      delays.add(Math.max(0, arrival.nanos - acknowledged) / 1e6);
    }
  }

  private void update(List<Change> batch) {
    version = client.update(Child.GRAPH, batch).getVersion();
  }

  private Arrival await(int watch) throws InterruptedException {
    while (true) {
      Arrival arrival = arrivals.get(watch).poll(PATIENCE_SECONDS, TimeUnit.SECONDS);
      if (arrival == null) {
        throw new IllegalStateException("No mark came for " + queries.get(watch).getName());
      }
      if (arrival.version >= version) {
        return arrival;
      }
    }
  }

  private void awaitAll() throws InterruptedException {
    for (int watch = 0; watch < arrivals.size(); watch++) {
      await(watch);
    }
  }

  /** The server's processor time for one round, until every watch has caught up. */
  private double processorMillis(Duration spend, Round round) throws InterruptedException {
    repeat(spend, round);
    Duration before = server.processorTime();
    int rounds = repeat(spend, round);
    if (!watches.isEmpty()) {
      update(List.of());
      awaitAll();
    }
    return server.processorTime().minus(before).toNanos() / 1e6 / rounds;
  }

  private static int repeat(Duration spend, Round round) throws InterruptedException {
    long began = System.nanoTime();
    int rounds = 0;
    do {
      round.run();
    } while (++rounds < MOST_ROUNDS && System.nanoTime() - began < spend.toNanos());
    return rounds;
  }
}
