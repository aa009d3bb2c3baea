package org.s3gnd.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.jspecify.annotations.Nullable;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run race}. */
@Command(
    name = "race",
    description = "Count beside DuckDB and JGraphT, with all edges required. Counts must agree.")
public final class Race extends Experiment {
  private static final Duration LIMIT = Duration.ofSeconds(3);
  private static final int ROUNDS = 3;
  private static final int QUICK_QUERIES = 7;

  @Parameters(
      arity = "0..1",
      paramLabel = "CASE",
      description = "A folder as 's3gnd generate' writes it (default: Zipf, 50K vertices).")
  private @Nullable Path folder;

  /**
   * One engine's counts and best times on a workload. A query that ran out of time has no count.
   */
  record Lap(List<OptionalLong> counts, double millis) {
    static Lap of(Counter engine, List<Probe> probes) throws SQLException {
      List<OptionalLong> counts = new ArrayList<>();
      double total = 0;
      for (Probe probe : probes) {
        OptionalLong count = OptionalLong.empty();
        double best = Double.POSITIVE_INFINITY;
        for (int round = 0; round == 0 || (round < ROUNDS && best < 200); round++) {
          long began = System.nanoTime();
          count = engine.count(probe, LIMIT);
          best = Math.min(best, Timing.millisSince(began));
        }
        counts.add(count);
        total += best;
      }
      return new Lap(counts, total);
    }

    void requireSameCounts(String engine, Lap ours) {
      for (int i = 0; i < counts.size(); i++) {
        if (counts.get(i).isPresent() && !counts.get(i).equals(ours.counts.get(i))) {
          throw new IllegalStateException(
              "Query %d: %s counts %s, and S3GND %s"
                  .formatted(i + 1, engine, counts.get(i), ours.counts.get(i)));
        }
      }
    }
  }

  @Override
  protected void run(Path scratch) throws IOException, SQLException {
    CaseFolder source =
        folder == null
            ? generate(scratch, recipe(50_000, Distribution.ZIPF))
            : new CaseFolder(folder);
    Dataset data = Dataset.read(source.path());
    Table table =
        table("race", "workload", "engine", "queries", "finished", "answers", "ms", "ratio");
    try (Index index = Index.build(data.graph(), training());
        DuckDbCounter duckDb = new DuckDbCounter(data.graph())) {
      Searcher searcher = index.searcher();
      Counter product = (probe, limit) -> OptionalLong.of(count(searcher, probe));
      Map<String, Counter> peers = new LinkedHashMap<>();
      peers.put("DuckDB", duckDb);
      peers.put("JGraphT", new JGraphTCounter(data.graph()));
      for (Workload workload : Workload.values()) {
        if (Files.exists(source.queries(workload))) {
          List<Probe> probes = probes(data, source.queries(workload));
          Timing.meanOfBest(probes, seconds(3), probe -> count(searcher, probe));
          Lap ours = Lap.of(product, probes);
          add(table, workload, "S3GND", ours, ours);
          for (Map.Entry<String, Counter> peer : peers.entrySet()) {
            Lap theirs = Lap.of(peer.getValue(), probes);
            theirs.requireSameCounts(peer.getKey() + " on " + workload.label(), ours);
            add(table, workload, peer.getKey(), theirs, ours);
          }
        }
      }
    }
    if (table.rows().isEmpty()) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          source.path() + " has no paper.jsonl, team.jsonl or heavy.jsonl.");
    }
    table.print();
  }

  private static long count(Searcher searcher, Probe probe) {
    return searcher.search(probe.query(), SearchOptions.defaults(), batch -> {}).count();
  }

  private List<Probe> probes(Dataset data, Path file) throws IOException {
    List<Probe> probes = new ArrayList<>();
    for (org.s3gnd.v1.Query given : Dataset.readQueries(file)) {
      Query query = strictCount(data.compile(given));
      if (!isPlain(query)) {
        throw new EngineException(
            Reason.INVALID_REQUEST,
            "%s, query %d: the race takes connected patterns with edges, and no pin, exclude or distinct."
                .formatted(file, probes.size() + 1));
      }
      probes.add(new Probe(data.graph(), query));
    }
    return quick ? probes.subList(0, Math.min(QUICK_QUERIES, probes.size())) : probes;
  }

  /** Requires every edge, and counts within the threshold: 0 if there is none. */
  private static Query strictCount(Query query) {
    List<Pattern.Edge> edges =
        query.pattern().edges().stream()
            .map(edge -> new Pattern.Edge(edge.source(), edge.target(), edge.weight(), true))
            .toList();
    return new Query(
        new Pattern(query.pattern().vertices(), edges),
        query.aggregate(),
        query.threshold(),
        Mode.count(),
        query.distinct(),
        query.exclude());
  }

  private static boolean isPlain(Query query) {
    Pattern pattern = query.pattern();
    SimpleGraph<String, DefaultEdge> shape = new SimpleGraph<>(DefaultEdge.class);
    pattern.vertices().forEach(vertex -> shape.addVertex(vertex.id()));
    pattern.edges().forEach(edge -> shape.addEdge(edge.source(), edge.target()));
    return pattern.size() > 1
        && new ConnectivityInspector<>(shape).isConnected()
        && pattern.vertices().stream().allMatch(vertex -> vertex.pin() == null)
        && query.exclude().isEmpty()
        && !query.distinct();
  }

  private static void add(Table table, Workload workload, String engine, Lap lap, Lap ours)
      throws IOException {
    table.add(
        workload.label(),
        engine,
        lap.counts.size(),
        lap.counts.stream().filter(OptionalLong::isPresent).count(),
        lap.counts.stream().mapToLong(count -> count.orElse(0)).sum(),
        lap.millis,
        lap.millis / ours.millis);
  }
}
