package org.s3gnd.bench.serving;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.DoubleStream;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.client.Answer;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Query;
import picocli.CommandLine.Command;

/** {@code bench/run serving}: a real server in its own process, on loopback. */
@Command(
    name = "serving",
    description =
        "Time the default query against an empty call, and list to fast and slow clients.")
public final class Serving extends Experiment {
  /** Far less than the answers that are listed would fill. */
  private static final String HEAP = "256m";

  private static final int TURNS = 5;
  private static final int ANSWERS_BETWEEN_CLOCKS = 100;
  private static final Duration SLOW_PAUSE = Duration.ofMillis(10);

  /** Every connected five vertices in every order: more answers than a run can read. */
  private static final String ENDLESS = "(a) -0- (b) -0- (c) -0- (d) -0- (e)";

  @Override
  protected void run(Path scratch) throws IOException, InterruptedException, ExecutionException {
    CaseFolder folder = generate(scratch, recipe(50_000, Distribution.ZIPF));
    Child.load(scratch, "1g", folder, quick);
    List<Query> queries = Dataset.readQueries(folder.queries(Workload.PAPER));
    try (Child server = Child.serve(scratch, HEAP)) {
      try (Child empty = Child.of(scratch, HEAP, EmptyServer.class)) {
        latency(server.address(), empty.address(), queries);
      }
      listing(server);
    }
  }

  /** The two servers take turns, so that a change in the machine's mood meets both. */
  private void latency(String server, String empty, List<Query> all)
      throws IOException, InterruptedException, ExecutionException {
    List<Query> queries = quick ? all.subList(0, 2) : all;
    Table table = table("latency", "clients", "call", "p50 µs", "p99 µs", "calls/s", "p50 ratio");
    for (int clients : new int[] {1, 16}) {
      try (Callers searching = new Callers(server, clients, queries, 1);
          Callers idling = new Callers(empty, clients, List.of(Query.getDefaultInstance()), 0)) {
        searching.call(seconds(clients == 1 ? 40 : 15));
        idling.call(seconds(clients == 1 ? 15 : 8));
        Sample searches = new Sample();
        Sample floor = new Sample();
        for (int turn = 0; turn < TURNS; turn++) {
          floor.add(idling, seconds(0.6));
          searches.add(searching, seconds(0.6));
        }
        floor.report(table, clients, "empty", floor);
        searches.report(table, clients, "default query", floor);
      }
    }
    table.print();
  }

  private void listing(Child server) throws IOException, InterruptedException, ExecutionException {
    Table table =
        table("listing", "client", "matches/s", "server cores", "live heap MB", "peak resident MB");
    table.add("none", Double.NaN, Double.NaN, server.liveMegabytes(), server.peakMegabytes());
    try (S3gndClient client = S3gndClient.connect(server.address())) {
      list(table, "fast", server, client, Duration.ZERO);
      list(table, "slow", server, client, SLOW_PAUSE);
    }
    table.print();
  }

  private void list(Table table, String name, Child server, S3gndClient client, Duration pause)
      throws IOException, InterruptedException, ExecutionException {
    Query query = Query.newBuilder().setText(ENDLESS).setAll(true).build();
    try (Search search = client.search(Child.GRAPH, query)) {
      Iterator<Answer> answers = search.iterator();
      read(answers, pause, seconds(3));
      Duration workBefore = server.processorTime();
      long began = System.nanoTime();
      long count = read(answers, pause, seconds(5));
      double millis = Timing.millisSince(began);
      double cores = server.processorTime().minus(workBefore).toMillis() / millis;

      // The heap is weighed while the client goes on reading at its pace.
      FutureTask<Double> live = new FutureTask<>(server::liveMegabytes);
      new Thread(live).start();
      while (!live.isDone() && answers.hasNext()) {
        read(answers, pause, Duration.ZERO);
      }
      table.add(name, count / millis * 1e3, cores, live.get(), server.peakMegabytes());
    }
  }

  /** Decodes every id of every answer, as a real client would. */
  private static long read(Iterator<Answer> answers, Duration pause, Duration spend) {
    long deadline = System.nanoTime() + spend.toNanos();
    long count = 0;
    do {
      for (int i = 0; i < ANSWERS_BETWEEN_CLOCKS && answers.hasNext(); i++, count++) {
        for (String id : answers.next().vertexIds()) {
          if (id.isEmpty()) {
            throw new IllegalStateException("An answer has an empty id");
          }
        }
      }
      LockSupport.parkNanos(pause.toNanos());
    } while (System.nanoTime() - deadline < 0 && answers.hasNext());
    return count;
  }

  /** The calls of one kind, over all turns. */
  private static final class Sample {
    private double[] millis = {};
    private double elapsedMillis;

    void add(Callers callers, Duration spend) throws InterruptedException, ExecutionException {
      long began = System.nanoTime();
      double[] more = callers.call(spend);
      elapsedMillis += Timing.millisSince(began);
      millis = DoubleStream.concat(Arrays.stream(millis), Arrays.stream(more)).toArray();
    }

    void report(Table table, int clients, String call, Sample floor) throws IOException {
      double median = Timing.percentile(millis, 0.5);
      table.add(
          clients,
          call,
          1e3 * median,
          1e3 * Timing.percentile(millis, 0.99),
          1e3 * millis.length / elapsedMillis,
          median / Timing.percentile(floor.millis, 0.5));
    }
  }
}
