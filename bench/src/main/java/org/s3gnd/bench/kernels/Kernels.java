package org.s3gnd.bench.kernels;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.infra.Blackhole;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.trainer.TrainingOptions;

/** The stages of a search, on the paper's Zipf graph. Calls take a workload's queries in turn. */
@State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
public class Kernels {
  private static final int BOUNDED_VERTICES = 100;

  @Param("50000")
  int vertices;

  @Param("40")
  int epochs;

  private Index index;
  private Searcher searcher;
  private CandidateSource tree;
  private CandidateSource lists;
  private List<Probe> paper;
  private List<Probe> team;
  private float[] lower;
  private float[] upper;
  private int turn;

  @Setup
  public void prepare() {
    Dataset data = Dataset.of(Recipe.paper(vertices, Distribution.ZIPF));
    index = Index.build(data.graph(), TrainingOptions.defaults().withEpochs(epochs));
    searcher = index.searcher();
    tree = index.source();
    lists = CandidateSource.postingLists(data.graph());
    paper = probes(data, Workload.PAPER);
    team = probes(data, Workload.TEAM);
    lower = new float[index.model().dimensions()];
    upper = new float[lower.length];
  }

  @TearDown
  public void release() {
    index.close();
  }

  /** One pattern vertex's box. */
  @Benchmark
  public float[] boxFromOnnxRuntime() {
    int[] keywords = next().keywords(0);
    index.model().boxes(keywords, 1, keywords.length, lower, upper);
    return upper;
  }

  /** The keyword sets for all five pattern vertices, inference included. */
  @Benchmark
  public void setsFromTree(Blackhole sink) {
    find(tree, sink);
  }

  @Benchmark
  public void setsFromPostingLists(Blackhole sink) {
    find(lists, sink);
  }

  @Benchmark
  public double lowerBoundOf100Vertices() {
    Probe probe = next();
    int first = (int) ((long) turn * BOUNDED_VERTICES % (vertices - BOUNDED_VERTICES));
    double total = 0;
    for (int vertex = first; vertex < first + BOUNDED_VERTICES; vertex++) {
      total += probe.lowerBound(0, vertex);
    }
    return total;
  }

  @Benchmark
  public long paperQuery(Blackhole sink) {
    return searcher.search(next().query(), SearchOptions.defaults(), sink::consume).count();
  }

  @Benchmark
  public long teamWorkloadCount(Blackhole sink) {
    return searchTeam(Mode.count(), sink);
  }

  @Benchmark
  public long teamWorkloadList(Blackhole sink) {
    return searchTeam(Mode.all(), sink);
  }

  @Benchmark
  public long teamWorkloadTop10(Blackhole sink) {
    return searchTeam(Mode.top(10), sink);
  }

  private long searchTeam(Mode mode, Blackhole sink) {
    long total = 0;
    for (Probe probe : team) {
      total +=
          searcher
              .search(probe.query().withMode(mode), SearchOptions.defaults(), sink::consume)
              .count();
    }
    return total;
  }

  private void find(CandidateSource source, Blackhole sink) {
    source.find(
        next().lookup(),
        (set, alive) -> {
          sink.consume(set);
          return ~0;
        });
  }

  private Probe next() {
    turn = (turn + 1) & Integer.MAX_VALUE;
    return paper.get(turn % paper.size());
  }

  private static List<Probe> probes(Dataset data, Workload workload) {
    return workload.queries(data, 0).stream()
        .map(query -> new Probe(data.graph(), data.compile(query)))
        .toList();
  }
}
