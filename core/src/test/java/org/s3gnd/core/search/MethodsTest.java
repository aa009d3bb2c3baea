package org.s3gnd.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.core.search.Seeds.forSeeds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.testing.AnswerCheck;
import org.s3gnd.core.testing.BruteForce;
import org.s3gnd.core.testing.Embeddings;
import org.s3gnd.core.testing.PlantedCase;
import org.s3gnd.core.testing.RichCases;
import org.s3gnd.core.testing.RichGraph;

/**
 * Every method of the plan, alone and with the others, on all that a query can say, against brute
 * force.
 */
@Tag("slow")
class MethodsTest {
  private static final ExecutorService HELPERS = Executors.newCachedThreadPool();
  private static final SearchOptions ALONE = SearchOptions.defaults();

  @AfterAll
  static void stopHelpers() {
    HELPERS.shutdown();
  }

  private record Case(RichGraph plain, Graph graph, Query query) {
    static Case of(int seed) {
      RichCases cases = new RichCases(seed);
      int roles = seed % 10 == 0 ? 6 : seed % 10 == 1 ? 1 + seed / 10 % 3 : 3 + seed % 3;
      RichGraph plain = cases.graph(roles <= 3 ? 22 : roles == 4 ? 9 : 7);
      return new Case(plain, plain.build(), cases.query(plain, roles));
    }

    /** Plain subgraph isomorphism: a tree and a few more edges, on one keyword a vertex. */
    static Case rigid(int seed) {
      SplittableRandom random = new SplittableRandom(seed);
      Map<String, List<String>> keywords = new LinkedHashMap<>();
      List<RichGraph.Edge> edges = new ArrayList<>();
      for (int a = 0; a < 12; a++) {
        keywords.put("v" + a, List.of("k" + a % 3));
        for (int b = 0; b < a; b++) {
          if (random.nextInt(100) < 45) {
            edges.add(new RichGraph.Edge("v" + a, "v" + b, "", 1));
          }
        }
      }
      StringBuilder text = new StringBuilder("(q0:k0)");
      for (int role = 1; role < 6 + seed % 2; role++) {
        int parent = random.nextInt(role);
        text.append(" (q%d) -1- (q%d:k%d)".formatted(parent, role, random.nextInt(3)));
        text.append(
            parent > 0 && random.nextInt(4) == 0 ? " -1- (q" + random.nextInt(parent) + ")" : "");
      }
      RichGraph plain = new RichGraph(keywords, Map.of(), edges, false);
      return new Case(
          plain, plain.build(), Query.of(PatternText.parse(text.toString())).withThreshold(0));
    }

    AnswerCheck check() {
      return new AnswerCheck(plain, graph, query);
    }

    Searcher searcher() {
      return Searcher.overPostingLists(graph);
    }

    Query withoutThreshold(int k) {
      return new Query(
              query.pattern(),
              query.aggregate(),
              OptionalDouble.empty(),
              Mode.top(k),
              false,
              query.exclude())
          .withInduced(query.induced());
    }
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void eachMethodByItself(Method method) {
    Set<Method> chosen =
        method == Method.SUBPROBLEMS ? EnumSet.of(method, Method.COST_TO_GO) : EnumSet.of(method);
    SearchOptions options = ALONE.forcing(chosen).pollingAtEveryStep().withPlan(true);
    Set<String> steps = new HashSet<>();
    forSeeds(
        40,
        seed -> {
          Case drawn = Case.of(seed + 100_000 * method.step.length());
          AnswerCheck check = drawn.check();
          check.inEveryWay(drawn.searcher(), options, 1 + seed % 7);
          steps.addAll(check.steps());
          return check.expectedCount();
        });
    forSeeds(
        20,
        seed -> {
          PlantedCase planted = new PlantedCase(seed, 6 + seed % 3, 200);
          Graph graph = planted.graph().build();
          AnswerCheck check = new AnswerCheck(planted.graph(), graph, planted.query());
          check.inEveryMode(Searcher.overPostingLists(graph), options, 3);
          return check.expectedCount();
        });
    forSeeds(
        30,
        seed -> {
          Case drawn = Case.rigid(seed);
          AnswerCheck check = drawn.check();
          check.inEveryMode(drawn.searcher(), options, 3);
          steps.addAll(check.steps());
          return check.expectedCount();
        });
    assertThat(steps).contains(method.step);
  }

  @Test
  void thePlanAsItChoosesThroughATree() {
    forSeeds(
        150,
        seed -> {
          Case drawn = Case.of(-seed - 1 & Integer.MAX_VALUE);
          Embedding embedding = Embeddings.random(drawn.graph, 4, seed);
          Searcher searcher =
              Searcher.overTree(
                  drawn.graph,
                  MbrTree.build(drawn.graph, embedding, BuildProgress.NONE),
                  embedding);
          AnswerCheck check = drawn.check();
          check.inEveryWay(
              searcher, seed % 2 == 0 ? ALONE : ALONE.pollingAtEveryStep(), 1 + seed % 7);
          return check.expectedCount();
        });
  }

  @Test
  void anyMethodsTogetherOnAnyThreadsInAnyMemory() {
    forSeeds(
        150,
        seed -> {
          Case drawn = Case.of(seed + 2_000_000);
          AnswerCheck check = drawn.check();
          check.inEveryWay(drawn.searcher(), mixed(seed), 1 + seed % 11);
          return check.expectedCount();
        });
  }

  @Test
  void largerPatternsAmongHubs() {
    forSeeds(
        100,
        seed -> {
          PlantedCase planted = new PlantedCase(seed, seed % 8 == 0 ? 32 : 5 + seed % 4, 200);
          Graph graph = planted.graph().build();
          AnswerCheck check = new AnswerCheck(planted.graph(), graph, planted.query());
          check.inEveryMode(Searcher.overPostingLists(graph), mixed(seed), 1 + seed % 9);
          return check.expectedCount();
        });
  }

  @Test
  void subgraphIsomorphism() {
    forSeeds(
        150,
        seed -> {
          Case drawn = Case.rigid(seed + 1000);
          SplittableRandom random = new SplittableRandom(seed);
          Set<Method> chosen = EnumSet.complementOf(EnumSet.of(Method.COST_TO_GO));
          chosen.removeIf(method -> method != Method.BACKJUMPING && random.nextBoolean());
          SearchOptions options = ALONE.forcing(chosen);
          AnswerCheck check = drawn.check();
          check.inEveryMode(
              drawn.searcher(),
              seed % 5 == 0 ? options.pollingAtEveryStep().withThreads(3, HELPERS) : options,
              5);
          return check.expectedCount();
        });
  }

  @Test
  void aTopKWithoutAThreshold() {
    forSeeds(
        150,
        seed -> {
          Case drawn = Case.of(seed + 3_000_000);
          Query query = drawn.withoutThreshold(1 + seed % 12);
          AnswerCheck check = new AnswerCheck(drawn.plain, drawn.graph, query);
          check.check(drawn.searcher(), mixed(seed), query);
          check.check(drawn.searcher(), mixed(seed), query.withOnePer("q0"));
          return check.expectedCount();
        });
  }

  @Test
  void aTopKThatIsCutShortLacksNoAnswerBelowItsBound() {
    AtomicInteger bounded = new AtomicInteger();
    forSeeds(
        300,
        seed -> {
          Case drawn = Case.of(seed + 4_000_000);
          Query query = drawn.withoutThreshold(20);
          AtomicInteger polls = new AtomicInteger();
          SearchOptions options =
              ALONE
                  .forcing(EnumSet.allOf(Method.class))
                  .pollingAtEveryStep()
                  .withCancellation(() -> polls.incrementAndGet() > 2 * seed % 400);
          List<AnswerCheck.Found> found = new ArrayList<>();
          double bound =
              AnswerCheck.search(drawn.graph, drawn.searcher(), query, options, found)
                  .lowerBound()
                  .orElse(0);

          var answers = BruteForce.answers(drawn.plain, query);
          found.forEach(answer -> assertThat(answers.remove(answer.mapping())).isNotNull());
          assertThat(answers.values()).allMatch(score -> score >= bound);
          bounded.addAndGet(bound > 0 ? 1 : 0);
          return answers.size();
        });
    assertThat(bounded.get()).isGreaterThan(20);
  }

  @Test
  void anchorsGiveTheAnswersAroundThem() {
    forSeeds(
        200,
        seed -> {
          Case drawn = Case.of(seed + 5_000_000);
          SplittableRandom random = new SplittableRandom(seed);
          List<int[]> anchors = new ArrayList<>();
          for (int i = 0; i <= seed % 5; i++) {
            anchors.add(
                random
                    .ints(random.nextInt(4) == 0 ? 1 : 2, 0, drawn.graph.vertexCount())
                    .toArray());
          }
          AnswerCheck check =
              drawn
                  .check()
                  .keeping(
                      mapping ->
                          anchors.stream()
                              .anyMatch(
                                  anchor ->
                                      Arrays.stream(anchor)
                                          .mapToObj(drawn.graph::id)
                                          .allMatch(mapping::contains)));
          check.inEveryWay(
              drawn.searcher(), mixed(seed).withAnchors(anchors).withRepresentativesById(true), 3);
          return check.expectedCount();
        });
  }

  private static SearchOptions mixed(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Set<Method> chosen = EnumSet.allOf(Method.class);
    chosen.removeIf(method -> seed % 3 != 0 && random.nextInt(3) == 0);
    SearchOptions options =
        ALONE.forcing(chosen).withCacheBytes(random.nextInt(4) == 0 ? 1000 : 1 << 16);
    return switch (random.nextInt(3)) {
      case 0 -> options;
      case 1 -> options.pollingAtEveryStep();
      default -> options.pollingAtEveryStep().withThreads(3, HELPERS);
    };
  }
}
