package org.s3gnd.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchResult.CandidateCounts;
import org.s3gnd.core.search.SearchResult.Stop;
import org.s3gnd.core.testing.AnswerCheck;

/**
 * Sizes that brute force cannot reach, whose counts are known; and how a search stops and explains.
 */
class SearcherTest {
  private static final SearchOptions ALONE = SearchOptions.defaults();
  private static final Executor NEW_THREAD = task -> new Thread(task).start();
  private static final SearchOptions TWO = ALONE.withThreads(2, NEW_THREAD);
  private static final MatchSink IGNORE = batch -> {};

  private static Graph star(int leaves) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("hub", List.of("hub"));
    for (int leaf = 0; leaf < leaves; leaf++) {
      builder.addVertex("v" + leaf, List.of("leaf", leaf % 2 == 0 ? "even" : "odd"));
      builder.addEdge("hub", "v" + leaf, 1 + leaf % 2);
    }
    return builder.build();
  }

  private static Query starQuery(int leaves) {
    List<Pattern.Vertex> vertices = new ArrayList<>(List.of(vertex("centre", "hub")));
    List<Pattern.Edge> edges = new ArrayList<>();
    for (int leaf = 0; leaf < leaves; leaf++) {
      vertices.add(vertex("q" + leaf));
      edges.add(new Pattern.Edge("centre", "q" + leaf, 1, false));
    }
    return Query.of(new Pattern(vertices, edges));
  }

  private static Pattern.Vertex vertex(String id, String... keywords) {
    return new Pattern.Vertex(id, List.of(keywords));
  }

  private static SearchResult search(
      Graph graph, Query query, SearchOptions options, MatchSink sink) {
    return Searcher.overPostingLists(graph).search(query, options, sink);
  }

  @Test
  void aCountBeyondThirtyTwoBitsIsExact() {
    SearchResult result = search(star(2000), starQuery(3).withMode(Mode.count()), TWO, IGNORE);
    assertThat(result.count()).isEqualTo(2000L * 1999 * 1998);
  }

  @Test
  void aCountBeyondSixtyFourBitsIsAnErrorUnlessItHasALimit() {
    Query huge = starQuery(9).withMode(Mode.count());
    assertThatThrownBy(() -> search(star(500), huge, ALONE, IGNORE)).hasMessageContaining("64-bit");
    assertThat(search(star(500), huge.withMode(Mode.count(1L << 62)), ALONE, IGNORE).count())
        .isEqualTo(1L << 62);
    assertThat(search(star(500), huge.withUpToSymmetry(true), ALONE, IGNORE).count())
        .isEqualTo(5_006_325_637_513_057_000L);
  }

  @Test
  void likeLeavesThatMayEachBeMissingAreNotTriedInEverySubset() {
    Query generous = starQuery(31).withThreshold(31).withDistinct(true).withMode(Mode.count());
    AtomicInteger polls = new AtomicInteger();
    SearchOptions bounded = ALONE.withCancellation(() -> polls.incrementAndGet() > 20_000);

    SearchResult result = search(star(33), generous, bounded, IGNORE);

    assertThat(result.stop()).isEqualTo(Stop.COMPLETE);
    assertThat(result.count()).isEqualTo(33 * 32 / 2);
  }

  @Test
  void aTopKOfThirtyTwoRolesThatTimesOutGivesAnswersAndABound() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    SplittableRandom random = new SplittableRandom(0);
    for (int edge = 0; edge < 12_000; edge++) {
      builder.addEdge("v" + random.nextInt(2000), "v" + random.nextInt(2000), random.nextDouble());
    }
    StringBuilder clique = new StringBuilder();
    for (int a = 0; a < 32; a++) {
      for (int b = 0; b < a; b++) {
        clique.append("(q%d) -2- (q%d)".formatted(a, b));
      }
    }
    Query query =
        Query.of(PatternText.parse(clique.toString()))
            .withAggregate(Aggregate.SUM)
            .withMode(Mode.top(10));
    List<SearchProgress> reports = new ArrayList<>();
    List<Double> scores = new ArrayList<>();
    SearchOptions brief =
        ALONE.withTimeout(Duration.ofSeconds(1)).withProgress(Duration.ofMillis(10), reports::add);

    SearchResult result =
        search(builder.build(), query, brief, batch -> scores.add(batch.score(0)));

    assertThat(result.stop()).isEqualTo(Stop.TIMEOUT);
    assertThat(result.count()).isEqualTo(10);
    assertThat(result.lowerBound().orElseThrow()).isBetween(1.0, scores.get(0));
    assertThat(reports).extracting(SearchProgress::mappingsTried).isNotEmpty().isSorted();
  }

  @Test
  void aQuickQueryPreparesNothing() {
    Query first = Query.of(PatternText.parse("(c:hub) -- (:odd)")).withMode(Mode.limit(1));
    assertThat(search(star(2000), first, ALONE.withPlan(true), IGNORE).planSteps())
        .singleElement()
        .asString()
        .startsWith("Started at 'c'");
  }

  @Test
  void theCensusStopsWhenTheTimeIsUp() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    IntStream.range(0, 2000).forEach(v -> builder.addVertex("v" + v, List.of("all", "own" + v)));
    SearchOptions late = ALONE.withPlan(true).withTimeout(Duration.ZERO);
    assertThat(search(builder.build(), Query.of(PatternText.parse("(:all)")), late, IGNORE).plan())
        .isEmpty();
  }

  @Test
  void oneStartVertexIsSharedAmongThreads() {
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    SearchResult result =
        search(star(200), starQuery(3), TWO, batch -> threads.add(Thread.currentThread()));
    assertThat(result.count()).isEqualTo(200L * 199 * 198);
    assertThat(threads).hasSize(2);
  }

  @Test
  void aPathOfThirtyTwoVerticesGoesRoundARingBothWays() {
    GraphBuilder ring = new GraphBuilder(BuildOptions.defaults());
    IntStream.range(0, 40).forEach(v -> ring.addEdge("v" + v, "v" + (v + 1) % 40, 1));
    Graph graph = ring.build();
    Query path =
        Query.of(
            new Pattern(
                IntStream.range(0, 32).mapToObj(u -> vertex("q" + u)).toList(),
                IntStream.range(1, 32)
                    .mapToObj(u -> new Pattern.Edge("q" + (u - 1), "q" + u, 1, false))
                    .toList()));

    for (int start : new int[] {0, 16, 31}) {
      SearchOptions options = TWO.pollingAtEveryStep().withStart(start, v -> true);
      assertThat(search(graph, path, options, IGNORE).count()).isEqualTo(80);
      assertThat(search(graph, path.withMode(Mode.count()), options, IGNORE).count()).isEqualTo(80);
      assertThat(search(graph, path.withDistinct(true), options, IGNORE).count()).isEqualTo(40);
    }
  }

  @Test
  void aTimeOutReturnsWhatWasFoundAndSaysSo() {
    SearchOptions brief = TWO.withTimeout(Duration.ofMillis(300));
    SearchResult result = search(star(500), starQuery(9), brief, IGNORE);
    assertThat(result.stop()).isEqualTo(Stop.TIMEOUT);
    assertThat(result.count()).isPositive();
  }

  @Test
  void cancellingEndsAnEndlessSearch() {
    AtomicInteger batches = new AtomicInteger();
    SearchOptions impatient = TWO.withCancellation(() -> batches.get() >= 100);
    SearchResult result =
        search(star(500), starQuery(9), impatient, b -> batches.incrementAndGet());
    assertThat(result.stop()).isEqualTo(Stop.CANCELLED);
  }

  @Test
  void distinctDropsTheRestOfItsBatchOnceItIsToldToStop() {
    // Every arrangement of nine unlike leaves ties, so each set's best mapping takes many polls.
    StringBuilder pattern = new StringBuilder("(c:hub)");
    IntStream.range(2, 11).forEach(weight -> pattern.append("(c) -" + weight + "- (:even)"));
    Query ties =
        Query.of(PatternText.parse(pattern.toString())).withThreshold(45).withDistinct(true);
    AtomicInteger polls = new AtomicInteger();
    SearchOptions impatient = ALONE.withCancellation(() -> polls.incrementAndGet() > 10);

    assertThat(search(star(2000), ties, impatient, IGNORE).stop()).isEqualTo(Stop.CANCELLED);
    assertThat(polls.get()).isLessThan(20);
  }

  @Test
  void distinctDoesNotTryEveryArrangementOfLikeLeaves() {
    Query weak =
        Query.of(PatternText.parse("(c:hub)" + "(c) =3= (:leaf)".repeat(14)))
            .withThreshold(28)
            .withDistinct(true);
    AtomicInteger polls = new AtomicInteger();
    SearchOptions bounded = ALONE.withCancellation(() -> polls.incrementAndGet() > 1000);

    SearchResult result = search(star(16), weak, bounded, IGNORE);

    assertThat(result.stop()).isEqualTo(Stop.COMPLETE);
    assertThat(result.count()).isEqualTo(16 * 15 / 2);
  }

  @Test
  void aFailureOnAHelpersThreadReachesTheCaller() {
    Thread caller = Thread.currentThread();
    MatchSink failsElsewhere =
        batch -> {
          if (!Thread.currentThread().equals(caller)) {
            throw new IllegalStateException("gone");
          }
        };
    assertThatThrownBy(() -> search(star(500), starQuery(9), TWO, failsElsewhere))
        .hasMessage("gone");
  }

  @Test
  void distinctStopsAtItsMemoryLimitAndNamesIt() {
    Query query = starQuery(3).withDistinct(true).withMode(Mode.count());
    assertThatThrownBy(() -> search(star(100), query, ALONE.withDistinctBytes(4096), IGNORE))
        .hasMessageContaining("4096 bytes");
  }

  @Test
  void topKComesBestFirstAcrossBatches() {
    Pattern tie =
        new Pattern(
            List.of(vertex("a", "hub"), vertex("b")),
            List.of(new Pattern.Edge("a", "b", 2, false)));
    Graph graph = star(3000);
    List<AnswerCheck.Found> found = new ArrayList<>();

    AnswerCheck.search(
        graph,
        Searcher.overPostingLists(graph),
        Query.of(tie).withMode(Mode.top(2500)),
        TWO,
        found);

    assertThat(found.subList(0, 1500)).allMatch(answer -> answer.score() == 0);
    assertThat(found.subList(1500, 2500)).allMatch(answer -> answer.score() == 1);
  }

  @Test
  void topKTellsApartLargeScoresThatDifferLittle() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    IntStream.range(0, 50).forEach(i -> builder.addEdge("a" + i, "b" + i, i * 1e-5));
    Query heaviest = Query.of(PatternText.parse("() -1e9- ()")).withMode(Mode.top(1));
    List<Double> scores = new ArrayList<>();

    search(builder.build(), heaviest, ALONE, batch -> scores.add(batch.score(0)));

    assertThat(scores).containsExactly(1e9 - 49 * 1e-5);
  }

  @Test
  void anEmptyResultNamesWhatTheGraphLacks() {
    Pattern pattern =
        new Pattern(
            List.of(
                vertex("fine", "leaf", "odd"),
                vertex("typo", "laef"),
                vertex("both", "odd", "even"),
                new Pattern.Vertex("lost", List.of(), "nobody"),
                new Pattern.Vertex("misfit", List.of("odd"), "v0")),
            List.of());

    SearchResult result =
        search(star(4), Query.of(pattern).withExclude(List.of("gone")), ALONE, IGNORE);

    assertThat(result.complete()).isTrue();
    assertThat(result.unknownKeywords()).containsExactly("laef");
    assertThat(result.unknownIds()).containsExactly("nobody", "gone");
    assertThat(result.withoutCandidates()).containsExactly("typo", "both", "lost", "misfit");
  }

  @Test
  void thePlanCountsWhatEachFilterLeaves() {
    Pattern strong =
        new Pattern(
            List.of(vertex("a", "hub"), vertex("b", "leaf")),
            List.of(new Pattern.Edge("a", "b", 2, false)));

    SearchResult result = search(star(10), Query.of(strong), ALONE.withPlan(true), IGNORE);

    assertThat(result.plan())
        .containsExactly(new CandidateCounts("a", 1, 1, 1), new CandidateCounts("b", 10, 5, 5));
  }
}
