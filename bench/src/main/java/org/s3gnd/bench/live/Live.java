package org.s3gnd.bench.live;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.bench.serving.Callers;
import org.s3gnd.bench.serving.Child;
import org.s3gnd.bench.serving.EmptyServer;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Count;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.cli.generate.SyntheticGraph;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.UpdateRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run live}: a real server in its own process, on loopback, with default limits. */
@Command(
    name = "live",
    description = "Time updates beside SQLite, and searches, watches and restarts among them.")
public final class Live extends Experiment {
  private static final String HEAP = "4g";
  private static final int BATCH = 1000;
  private static final int CLIENTS = 16;
  private static final int MOST_BATCHES = 100_000;
  private static final int RESTARTS = 3;

  /** More than a batch takes in the log beside its changes. */
  private static final int LOGGED_BYTES = 128;

  @Option(
      names = "--vertices",
      paramLabel = "N",
      converter = Count.class,
      defaultValue = "1M",
      description = "By the paper's Zipf recipe (default: ${DEFAULT-VALUE}).")
  private int vertices;

  /** A graph that is loaded, trained and indexed in a directory of its own. */
  private record Stored(Path home, SyntheticGraph graph, List<Query> team) {}

  @Override
  protected void run(Path scratch) throws Exception {
    Table table = table("live", "measure", "value", "against", "its value", "ratio", "target");
    Recipe tenth = recipe(Math.max(100, vertices / 10), Distribution.ZIPF);
    Stored stored = store(scratch, recipe(vertices, Distribution.ZIPF));

    double emptyRestart = restart(stored);
    EdgeChanges changes = new EdgeChanges(stored.graph, 1);
    try (Child server = Child.serve(stored.home, HEAP);
        S3gndClient client = S3gndClient.connect(server.address())) {
      search(table, client, stored, changes);
      try (WatchCost watches = new WatchCost(server, client, stored.team)) {
        watches.measure(changes, seconds(6), table);
      }
      // Building the index empties the log.
      client.index(Child.GRAPH);
      fillLog(client, stored, changes);
    }
    String restart = "restart with a full log, s";
    compare(table, restart, restart(stored), "without one", emptyRestart, "under twice, plus 2 s");

    Writers.Rate large = batches(stored);
    Writers.Rate small = quick ? large : batches(store(scratch, tenth));
    String cost = "a batch of 1,000, median ms";
    compare(table, cost, large.medianMillis(), Dataset.name(tenth), small.medianMillis(), "≤ 2");
    try (Child server = Child.serve(stored.home, HEAP)) {
      compareWithSqlite(table, stored, large, singles(server.address(), stored));
    }
    table.print();
  }

  private Stored store(Path scratch, Recipe recipe) throws IOException, InterruptedException {
    System.err.println("Loading " + Dataset.name(recipe));
    Path home = Files.createTempDirectory(scratch, "graph");
    CaseFolder folder = generate(home, recipe);
    Child.load(home, HEAP, folder, quick);
    return new Stored(
        home, new SyntheticGraph(recipe), Dataset.readQueries(folder.queries(Workload.TEAM)));
  }

  /** The best of a few starts, until the graph is open and the server listens. */
  private double restart(Stored stored) throws IOException, InterruptedException {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < (quick ? 1 : RESTARTS); i++) {
      try (Child server = Child.serve(stored.home, HEAP)) {
        server.address();
        best = Math.min(best, server.seconds());
      }
    }
    return best;
  }

  /** Building the index compacts the graph, so both times are of the same data and process. */
  private void search(Table table, S3gndClient client, Stored stored, EdgeChanges changes)
      throws IOException {
    for (long left = client.info(Child.GRAPH).getEdgeCount() / 100; left > 0; left -= BATCH) {
      client.update(Child.GRAPH, changes.next((int) Math.min(left, BATCH)));
    }
    List<Query> counts =
        stored.team.stream().map(q -> q.toBuilder().setCount(true).build()).toList();
    List<Long> answers = counts.stream().map(query -> client.count(Child.GRAPH, query)).toList();
    millisToCount(client, counts, answers);
    double changed = millisToCount(client, counts, answers);
    client.index(Child.GRAPH);
    double compacted = millisToCount(client, counts, answers);
    compare(table, "team, 1% of edges changed, ms", changed, "compacted", compacted, "≤ 1.3");
  }

  /** The server's own time, which leaves out the round trip that both would share. */
  private double millisToCount(S3gndClient client, List<Query> queries, List<Long> answers) {
    return Timing.meanOfBest(
        IntStream.range(0, queries.size()).boxed().toList(),
        seconds(6),
        i -> {
          try (Search search = client.search(Child.GRAPH, queries.get(i))) {
            if (search.summary().getCount() != answers.get(i)
                || search.summary().getPath() != SearchPath.SEARCH_PATH_TREE) {
              throw new IllegalStateException("Another count or path: " + search.summary());
            }
            return (long) (search.summary().getMillis() * 1e6);
          }
        });
  }

  /** Stops one batch short of the size that would start a compaction. */
  private void fillLog(S3gndClient client, Stored stored, EdgeChanges changes) throws IOException {
    long room = Limits.defaults().get(Limit.LOG_SIZE);
    try (Stream<Path> files = Files.list(stored.home.resolve("data/graphs"))) {
      for (Path base : files.filter(file -> file.toString().endsWith(".graph")).toList()) {
        room = Math.min(room, Files.size(base));
      }
    }
    while (true) {
      UpdateRequest batch =
          UpdateRequest.newBuilder()
              .setGraph(Child.GRAPH)
              .addAllChanges(changes.next(quick ? 10 : BATCH))
              .build();
      room -= batch.getSerializedSize() + LOGGED_BYTES;
      if (room <= 0) {
        return;
      }
      client.update(batch);
    }
  }

  /** One call after another on a fresh server, for long enough to take in several compactions. */
  private Writers.Rate batches(Stored stored)
      throws IOException, InterruptedException, ExecutionException {
    try (Child server = Child.serve(stored.home, HEAP);
        S3gndClient client = S3gndClient.connect(server.address())) {
      List<Writers.Store> one = List.of(batch -> client.update(Child.GRAPH, batch));
      List<EdgeChanges> source = List.of(new EdgeChanges(stored.graph, 2));
      Writers.run(one, source, BATCH, 500, seconds(5));
      return Writers.run(one, source, BATCH, 3000, seconds(20));
    }
  }

  private Writers.Rate singles(String address, Stored stored)
      throws InterruptedException, ExecutionException {
    List<S3gndClient> clients =
        Stream.generate(() -> S3gndClient.connect(address)).limit(CLIENTS).toList();
    try {
      List<Writers.Store> stores =
          clients.stream()
              .<Writers.Store>map(client -> batch -> client.update(Child.GRAPH, batch))
              .toList();
      List<EdgeChanges> sources =
          IntStream.range(0, CLIENTS).mapToObj(i -> new EdgeChanges(stored.graph, 3 + i)).toList();
      Writers.run(stores, sources, 1, MOST_BATCHES, seconds(15));
      return Writers.run(stores, sources, 1, MOST_BATCHES, seconds(5));
    } finally {
      clients.forEach(S3gndClient::close);
    }
  }

  /** SQLite has one writer at a time, so one thread is its best. */
  private void compareWithSqlite(
      Table table, Stored stored, Writers.Rate batches, Writers.Rate singles) throws Exception {
    String many = "changes/s, in batches of 1,000";
    String single = "commits/s, 16 clients";
    double empty = emptyCalls(stored.home);
    try (SqliteEdges sqlite = new SqliteEdges(stored.home.resolve("edges.db"), stored.graph)) {
      List<Writers.Store> one = List.of(sqlite::commit);
      List<EdgeChanges> source = List.of(new EdgeChanges(stored.graph, 2));
      Writers.run(one, source, BATCH, 500, seconds(2));
      double theirs = BATCH * Writers.run(one, source, BATCH, 3000, seconds(8)).perSecond();
      compare(table, many, BATCH * batches.perSecond(), "SQLite", theirs, "> 1, and 200,000");
      theirs = Writers.run(one, source, 1, MOST_BATCHES, seconds(5)).perSecond();
      compare(table, single, singles.perSecond(), "SQLite", theirs, "≥ 3, or the next row's");
    }
    compare(table, single, singles.perSecond(), "empty calls", empty, "≥ 0.5, or the last row's");
  }

  private double emptyCalls(Path home)
      throws IOException, InterruptedException, ExecutionException {
    try (Child empty = Child.of(home, HEAP, EmptyServer.class);
        Callers callers =
            new Callers(empty.address(), CLIENTS, List.of(Query.getDefaultInstance()), 0)) {
      callers.call(seconds(15));
      Duration spend = seconds(5);
      long began = System.nanoTime();
      return 1e3 * callers.call(spend).length / Timing.millisSince(began);
    }
  }

  private static void compare(
      Table table, String measure, double value, String against, double theirs, String target)
      throws IOException {
    table.add(measure, value, against, theirs, value / theirs, target);
  }
}
