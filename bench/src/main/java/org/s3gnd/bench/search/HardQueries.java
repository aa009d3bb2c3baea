package org.s3gnd.bench.search;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.jspecify.annotations.Nullable;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run hard}. */
@Command(
    name = "hard",
    description =
        "Top tens without a perfect match, large patterns, and motifs, on one thread and two.")
public final class HardQueries extends Experiment {
  private static final int ROUNDS = 3;
  private static final Duration TIMEOUT = Duration.ofSeconds(5);

  /** Quicker queries are left out of the gain from a second thread. */
  private static final double SLOW_MILLIS = 20;

  @Parameters(
      arity = "0..1",
      paramLabel = "GRAPH",
      description =
          "A graph file, or a folder as 's3gnd generate' writes it (default: a clustered graph of 20K vertices).")
  private @Nullable Path file;

  @Override
  protected void run(Path scratch) throws IOException {
    Graph graph =
        file != null
            ? Dataset.read(file).graph()
            : HardWorkloads.clusteredGraph(quick ? 100 : 20_000);
    HardWorkloads workloads = new HardWorkloads(graph);
    Table table =
        table(
            "hard",
            "workload",
            "queries",
            "unfinished",
            "median ms",
            "slowest ms",
            "total ms",
            "slow queries",
            "one thread ÷ two");
    ExecutorService helpers = Executors.newSingleThreadExecutor();
    try (Index index = Index.build(graph, training())) {
      SearchOptions one = SearchOptions.defaults().withTimeout(TIMEOUT);
      SearchOptions two = one.withThreads(2, helpers);
      measure(table, "ranked", index.searcher(), workloads.ranked(quick ? 4 : 32), one, two);
      measure(table, "large", index.searcher(), workloads.large(quick ? 2 : 60), one, two);
      measure(table, "motifs", index.searcher(), HardWorkloads.motifs(), one, two);
    } finally {
      helpers.shutdown();
    }
    table.print();
  }

  private static void measure(
      Table table,
      String name,
      Searcher searcher,
      List<Query> queries,
      SearchOptions one,
      SearchOptions two)
      throws IOException {
    double[] alone = new double[queries.size()];
    double[] together = new double[queries.size()];
    Arrays.fill(alone, Double.POSITIVE_INFINITY);
    Arrays.fill(together, Double.POSITIVE_INFINITY);
    boolean[] unfinished = new boolean[queries.size()];
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 0; i < alone.length; i++) {
        if (unfinished[i]) {
          continue;
        }
        long began = System.nanoTime();
        SearchResult first = searcher.search(queries.get(i), one, batch -> {});
        alone[i] = Math.min(alone[i], Timing.millisSince(began));
        began = System.nanoTime();
        SearchResult second = searcher.search(queries.get(i), two, batch -> {});
        together[i] = Math.min(together[i], Timing.millisSince(began));
        unfinished[i] =
            first.stop() == SearchResult.Stop.TIMEOUT || second.stop() == SearchResult.Stop.TIMEOUT;
        if (!unfinished[i] && first.count() != second.count()) {
          throw new IllegalStateException("One thread and two disagree on " + queries.get(i));
        }
      }
    }
    int late = 0;
    int slow = 0;
    double slowAlone = 0;
    double slowTogether = 0;
    for (int i = 0; i < alone.length; i++) {
      late += unfinished[i] ? 1 : 0;
      if (alone[i] >= SLOW_MILLIS && !unfinished[i]) {
        slow++;
        slowAlone += alone[i];
        slowTogether += together[i];
      }
    }
    table.add(
        name,
        queries.size(),
        late,
        Timing.percentile(alone, 0.5),
        Timing.percentile(alone, 1),
        Arrays.stream(alone).sum(),
        slow,
        slowAlone / slowTogether);
  }
}
