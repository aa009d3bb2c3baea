package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.Batches.batch;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.ModelGraph;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Comparison;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.WatchRequest;

/** Holds the events of random watches against whole searches of a fresh load of each version. */
@Tag("slow")
class WatchExactnessTest {
  private static final int IDS = 8;
  private static final int WORDS = 3;
  private static final int QUERIES = 12;

  @TempDir Path data;

  private SplittableRandom random;
  private ModelGraph model;
  private int types;
  private List<Query> queries;

  /** For each version from the watches' start, each query's answers. */
  private final Map<Long, List<Map<List<String>, Double>>> expected = new HashMap<>();

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("s3gnd.watch.seeds", 4));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eventsAddUpToEachVersionsAnswersAcrossCompactions(int seed) throws Exception {
    try (Calls calls = open(Limits.defaults().with(Limit.LOG_SIZE, 1024))) {
      long first = begin(calls, seed).getVersion();
      List<Watching> watches = new ArrayList<>();
      for (Query query : queries) {
        watches.add(new Watching(calls, request(query)).reach(first));
      }
      // Their log is many times the size at which batches wait for a compaction.
      long last = change(calls, 120).getVersion();
      for (int i = 0; i < QUERIES; i++) {
        check(i, watches.get(i), first, last);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aWatchResumedAfterARestartMissesNothing(int seed) throws Exception {
    UpdateResponse start;
    try (Calls calls = open(Limits.defaults())) {
      start = begin(calls, 1000 + seed);
      change(calls, 20);
    }
    try (Calls calls = open(Limits.defaults())) {
      List<Watching> watches = new ArrayList<>();
      long[] from = random.longs(QUERIES, start.getVersion(), start.getVersion() + 21).toArray();
      for (int i = 0; i < QUERIES; i++) {
        Mark.Builder mark = Mark.newBuilder().setGraphId(start.getGraphId()).setVersion(from[i]);
        watches.add(
            new Watching(
                calls, request(queries.get(i)).setResumeFrom(mark), expected.get(from[i]).get(i)));
      }
      long last = change(calls, 10).getVersion();
      for (int i = 0; i < QUERIES; i++) {
        check(i, watches.get(i), from[i], last);
      }
    }
  }

  private Calls open(Limits limits) {
    return new Calls(EmbeddedServer.open(data, /* readOnly= */ false, limits, Device.DEVICE_CPU));
  }

  private static WatchRequest.Builder request(Query query) {
    return WatchRequest.newBuilder().setGraph("g").setQuery(query);
  }

  private void check(int query, Watching watch, long first, long last) throws Exception {
    watch.reach(last);
    for (long version = first; version <= last; version++) {
      assertThat(watch.answersAt(version))
          .as("version %d of %s", version, queries.get(query))
          .isEqualTo(expected.get(version).get(query));
    }
  }

  private UpdateResponse begin(Calls calls, int seed) {
    random = new SplittableRandom(seed);
    boolean directed = seed % 2 == 1;
    types = seed / 2 % 2 * 2;
    model = new ModelGraph(directed);
    queries = Stream.generate(this::query).limit(QUERIES).toList();
    LoadGraphRequest.Builder header = Calls.header("g").toBuilder();
    header.getHeaderBuilder().getOptionsBuilder().setDirected(directed);
    calls.load(
        header.build(),
        Calls.records(RecordBatch.newBuilder().addVertices(Calls.vertex("v0", "k0"))));
    model.apply(new Change.AddKeywords("v0", List.of("k0")));
    return apply(calls, 40);
  }

  private UpdateResponse change(Calls calls, int batches) {
    UpdateResponse last = null;
    for (int i = 0; i < batches; i++) {
      last = apply(calls, random.nextBoolean() ? 1 : random.nextInt(8));
    }
    return last;
  }

  private UpdateResponse apply(Calls calls, int size) {
    List<Change> changes =
        Stream.generate(() -> ModelGraph.draw(random, IDS, WORDS, types)).limit(size).toList();
    changes.forEach(model::apply);
    UpdateResponse response = calls.update(batch("g", changes));
    Graph fresh = model.build();
    expected.put(
        response.getVersion(), queries.stream().map(query -> answers(fresh, query)).toList());
    return response;
  }

  private static Map<List<String>, Double> answers(Graph graph, Query query) {
    Map<List<String>, Double> answers = new HashMap<>();
    Searcher.overPostingLists(graph)
        .search(
            Queries.toCore(query, ExamplePattern::outline),
            SearchOptions.defaults().withRepresentativesById(true),
            found -> {
              for (int i = 0; i < found.size(); i++) {
                answers.put(
                    IntStream.of(found.mapping(i)).mapToObj(graph::id).toList(), found.score(i));
              }
            });
    return answers;
  }

  private Query query() {
    Query.Builder query =
        Query.newBuilder()
            .setAggregate(Aggregate.forNumber(1 + random.nextInt(3)))
            .setThreshold(new double[] {0, 0.7, 1.5, 4, 50}[random.nextInt(5)])
            .setInduced(oneIn(6))
            .setUpToSymmetry(oneIn(3));
    boolean alike = query.getUpToSymmetry() && !oneIn(4);
    PatternVertex.Builder role = role();
    PatternEdge.Builder edge = edge();
    int size = 1 + random.nextInt(4);
    for (int a = 0; a < size; a++) {
      query.getPatternBuilder().addVertices((alike ? role : role()).setId("q" + a));
      for (int b = 0; b < a; b++) {
        if (!oneIn(3)) {
          query
              .getPatternBuilder()
              .addEdges((alike ? edge : edge()).setSource("q" + a).setTarget("q" + b));
        }
      }
    }
    if (oneIn(6)) {
      query.putPins("q0", "v" + random.nextInt(IDS));
    } else if (oneIn(6)) {
      query.addExclude("v" + random.nextInt(IDS));
    }
    return query.build();
  }

  private PatternVertex.Builder role() {
    PatternVertex.Builder role = PatternVertex.newBuilder();
    switch (random.nextInt(12)) {
      case 0, 1, 2, 3 -> role.addKeywords(word());
      case 4 -> role.addNoneOf(word());
      case 5 -> role.addAnyOfBuilder().addKeywords("k0").addKeywords("k1");
      case 6 -> role.addWishesBuilder().setKeyword(word()).setWeight(0.3);
      case 7 ->
          role.addConditionsBuilder()
              .setProperty("p" + random.nextInt(WORDS))
              .setComparison(Comparison.COMPARISON_AT_MOST)
              .getValueBuilder()
              .setNumberValue(1.5);
      default -> {}
    }
    return role;
  }

  private PatternEdge.Builder edge() {
    PatternEdge.Builder edge = PatternEdge.newBuilder().setDirected(oneIn(3));
    if (oneIn(4)) {
      edge.addTypes("t" + random.nextInt(2));
    }
    if (oneIn(8)) {
      return edge.setForbidden(true);
    }
    if (oneIn(8)) {
      edge.setAtMost(2.5);
    }
    return edge.setWeight(new double[] {0, 0.1, 1, 2.3}[random.nextInt(4)]).setRequired(oneIn(6));
  }

  private String word() {
    return "k" + random.nextInt(WORDS);
  }

  private boolean oneIn(int cases) {
    return random.nextInt(cases) == 0;
  }
}
