package org.s3gnd.bench.paper;

import java.io.IOException;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;

/**
 * The evaluation's three tables, and the measurements that fill their rows.
 *
 * @param queries how many queries make a mean
 * @param spend how long to repeat them for a time
 */
record Findings(Table pruning, Table sweeps, Table indexes, int queries, Duration spend) {
  static final String[] PRUNING = {
    "graph", "query", "filter", "keywords %", "+ lb_ND %", "+ lb_GND %", "candidates", "µs", "MB"
  };
  static final String[] SWEEPS = {
    "sweep", "graph", "value", "query µs", "pruned %", "mappings cut %", "answers", "timed out"
  };
  static final String[] INDEXES = {
    "graph",
    "vertices",
    "keyword sets",
    "train s",
    "tree s",
    "graph MB",
    "index MB",
    "graph / index"
  };

  private static final SearchOptions BOUNDED =
      SearchOptions.defaults().withTimeout(Duration.ofSeconds(2));

  /** Adds the ablation and the time to find all candidates, for each filter. */
  void addFilters(Dataset data, Setting setting, List<Filter> filters) throws IOException {
    List<Probe> probes = setting.probes(data, queries);
    long exact = candidates(Filter.postingLists(data.graph()), probes);
    for (Filter filter : filters) {
      long found = candidates(filter, probes);
      if (filter.usesWeights() ? found != exact : found < exact) {
        throw new IllegalStateException(filter.name() + " finds " + found + " of " + exact);
      }
      Filter.Pairs pairs = filter.count(probes);
      pruning.add(
          data.name(),
          setting.label(),
          filter.name(),
          pruned(pairs.afterKeywordTest(), pairs.all()),
          pruned(pairs.afterLbNd(), pairs.all()),
          pruned(pairs.afterLbGnd(), pairs.all()),
          (double) pairs.afterLbGnd() / queries / setting.patternSize(),
          1e3 * Timing.meanOfBest(probes, spend, p -> Timing.nanosOf(() -> filter.candidates(p))),
          filter.bytes() / 1e6);
    }
  }

  /** Adds one point of a sweep: whole searches on one thread, which list every answer. */
  void addPoint(String sweep, String series, int value, Index index, Setting setting)
      throws IOException {
    List<Probe> probes = setting.probes(new Dataset(series, index.graph()), queries);
    Searcher searcher = index.searcher();
    SearchResult[] results = new SearchResult[probes.size()];
    double millis =
        Timing.meanOfBest(
            IntStream.range(0, results.length).boxed().toList(),
            spend,
            i ->
                Timing.nanosOf(
                    () -> results[i] = searcher.search(probes.get(i).query(), BOUNDED, b -> {})));
    long tried = 0;
    long cut = 0;
    long answers = 0;
    int timedOut = 0;
    for (SearchResult result : results) {
      if (result.complete() && result.count() == 0) {
        throw new IllegalStateException("A pattern cut from " + series + " was not found in it");
      }
      tried += result.work().mappingsTried();
      cut += result.work().mappingsCut();
      answers += result.count();
      timedOut += result.complete() ? 0 : 1;
    }
    Filter.Pairs pairs = Filter.boxes(series, index).count(probes);
    sweeps.add(
        sweep,
        series,
        value,
        1e3 * millis,
        pruned(pairs.afterLbGnd(), pairs.all()),
        100.0 * cut / tried,
        (double) answers / queries,
        timedOut);
  }

  /** Adds the offline time, and the stored sizes: the index is the tree and the model. */
  void addIndex(String series, Index index) throws IOException {
    long graphBytes = storedBytes(index.graph());
    long indexBytes = index.treeBytes() + index.modelBytes();
    indexes.add(
        series,
        index.graph().vertexCount(),
        index.graph().keywordSets().count(),
        index.trainMillis() / 1e3,
        index.treeMillis() / 1e3,
        graphBytes / 1e6,
        indexBytes / 1e6,
        (double) graphBytes / indexBytes);
  }

  private static long candidates(Filter filter, List<Probe> probes) {
    return probes.stream().mapToLong(filter::candidates).sum();
  }

  private static BigDecimal pruned(long left, long all) {
    return BigDecimal.valueOf(100.0 * (all - left) / all).setScale(3, RoundingMode.HALF_EVEN);
  }

  private static long storedBytes(Graph graph) throws IOException {
    long[] bytes = {0};
    GraphCodec.write(
        graph,
        new OutputStream() {
          @Override
          public void write(int value) {
            bytes[0]++;
          }

          @Override
          public void write(byte[] buffer, int from, int length) {
            bytes[0] += length;
          }
        });
    return bytes[0];
  }
}
