package org.s3gnd.core.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.core.search.Seeds.forSeeds;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.testing.AnswerCheck;
import org.s3gnd.core.testing.BruteForce;
import org.s3gnd.core.testing.Copies;
import org.s3gnd.core.testing.Embeddings;
import org.s3gnd.core.testing.PlainGraph;
import org.s3gnd.core.testing.PlantedCase;
import org.s3gnd.core.testing.RandomCases;

/** Whole answer sets against brute force. */
@Tag("slow")
class ExactnessTest {
  private static final ExecutorService HELPERS = Executors.newCachedThreadPool();
  private static final SearchOptions ALONE = SearchOptions.defaults();
  private static final SearchOptions TOGETHER = ALONE.withThreads(3, HELPERS).pollingAtEveryStep();

  @AfterAll
  static void stopHelpers() {
    HELPERS.shutdown();
  }

  @Test
  void postingListsGiveTheAnswersOfBruteForce() {
    forSeeds(
        1000,
        seed -> {
          RandomCases cases = new RandomCases(seed);
          PlainGraph plain = cases.graph();
          Graph graph = plain.build();
          AnswerCheck check = new AnswerCheck(plain, graph, cases.query(plain));
          check.inEveryMode(Searcher.overPostingLists(graph), ALONE, 1 + seed % 7);
          return check.expectedCount();
        });
  }

  @Test
  void theTreeGivesThemWhateverTheEmbedding() {
    forSeeds(
        250,
        seed -> {
          RandomCases cases = new RandomCases(-seed);
          PlainGraph plain = cases.graph();
          Graph graph = plain.build();
          AnswerCheck check = new AnswerCheck(plain, graph, cases.query(plain));
          check.inEveryMode(
              overTree(graph, Embeddings.random(graph, 1 + seed % 9, seed)), ALONE, 3);
          check.inEveryMode(overTree(graph, Embeddings.constant(graph, 4)), ALONE, 3);
          return check.expectedCount();
        });
  }

  @Test
  void severalThreadsThatSplitAtEveryStepGiveThem() {
    forSeeds(
        100,
        seed -> {
          RandomCases cases = new RandomCases(seed + 1_000_000);
          PlainGraph plain = cases.graph(9);
          Graph graph = plain.build();
          AnswerCheck check = new AnswerCheck(plain, graph, cases.query(plain, 4 + seed % 2));
          check.inEveryMode(overTree(graph, Embeddings.random(graph, 8, seed)), TOGETHER, 20);
          return check.expectedCount();
        });
  }

  @Test
  void longFrontiersBesideAHubGiveThem() {
    forSeeds(
        40,
        seed -> {
          RandomCases cases = new RandomCases(seed + 2_000_000);
          PlainGraph plain = cases.graph(seed % 4 == 0 ? 18 : 36);
          Graph graph = plain.build();
          AnswerCheck check =
              new AnswerCheck(plain, graph, cases.query(plain, seed % 4 == 0 ? 4 : 3));
          check.inEveryMode(Searcher.overPostingLists(graph), seed % 3 == 0 ? TOGETHER : ALONE, 50);
          return check.expectedCount();
        });
  }

  @Test
  void patternsOfFiveToEightVerticesAmongHubsGiveThemAtAnyScale() {
    forSeeds(120, seed -> checkPlanted(seed, new PlantedCase(seed, 5 + seed % 4, 1000)));
  }

  @Test
  void patternsOfThirtyTwoVerticesGiveThem() {
    forSeeds(40, seed -> checkPlanted(seed, new PlantedCase(seed, 32, 200)));
  }

  @Test
  void twinsAndNearTwinsGiveThem() {
    forSeeds(
        300,
        seed -> {
          RandomCases cases = new RandomCases(seed + 6_000_000);
          PlainGraph plain = cases.graph(8);
          Graph graph = plain.build();
          Query query = Copies.upTo(4 + seed % 2, cases.query(plain, 2 + seed % 3 / 2), seed);
          AnswerCheck check = new AnswerCheck(plain, graph, query);
          check.inEveryMode(Searcher.overPostingLists(graph), seed % 5 == 0 ? TOGETHER : ALONE, 4);
          return check.expectedCount();
        });
  }

  @Test
  void aLargeGraphAroundTheCaseChangesNothing() {
    forSeeds(
        60,
        seed -> {
          RandomCases cases = new RandomCases(seed + 5_000_000);
          PlainGraph plain = cases.graph(9);

          GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
          for (int i = 0; i < 12_000; i++) {
            builder.addVertex("lone" + i, padding(seed % 3, i));
          }
          plain.addTo(builder);
          Graph graph = builder.build();
          AnswerCheck check = new AnswerCheck(plain, graph, cases.query(plain, 3 + seed % 2));
          check.inEveryMode(overTree(graph, Embeddings.random(graph, 4, seed)), ALONE, 5);
          return check.expectedCount();
        });
  }

  @Test
  void topKNeedsNoThreshold() {
    forSeeds(
        400,
        seed -> {
          RandomCases cases = new RandomCases(seed + 3_000_000);
          PlainGraph plain = cases.graph();
          Graph graph = plain.build();
          Query given = cases.query(plain);
          Query query =
              new Query(
                  given.pattern(),
                  given.aggregate(),
                  OptionalDouble.empty(),
                  Mode.top(1 + seed % 30),
                  seed % 2 == 0,
                  given.exclude());
          AnswerCheck check = new AnswerCheck(plain, graph, query);
          check.check(Searcher.overPostingLists(graph), ALONE, query);
          check.check(Searcher.overPostingLists(graph), ALONE.pollingAtEveryStep(), query);
          return check.expectedCount();
        });
  }

  @Test
  void ownersOfTheStartVertexDivideTheAnswers() {
    forSeeds(
        300,
        seed -> {
          RandomCases cases = new RandomCases(seed + 4_000_000);
          PlainGraph plain = cases.graph();
          Graph graph = plain.build();
          Query query = cases.query(plain);
          List<AnswerCheck.Found> found = new ArrayList<>();
          for (int owner : List.of(0, 1, 2)) {
            SearchOptions part =
                ALONE.withStart(seed % query.pattern().size(), v -> v % 3 == owner);
            AnswerCheck.search(graph, Searcher.overPostingLists(graph), query, part, found);
          }
          var expected = BruteForce.answers(plain, query).keySet();
          assertThat(found).hasSameSizeAs(expected);
          assertThat(found.stream().map(AnswerCheck.Found::mapping).collect(Collectors.toSet()))
              .isEqualTo(expected);
          return found.size();
        });
  }

  private static int checkPlanted(int seed, PlantedCase planted) {
    Graph graph = planted.graph().build();
    AnswerCheck check = new AnswerCheck(planted.graph(), graph, planted.query());
    check.inEveryMode(Searcher.overPostingLists(graph), ALONE, 1 + seed % 9);
    check.inEveryMode(overTree(graph, Embeddings.random(graph, 4, seed)), TOGETHER, 1 + seed % 5);
    return check.expectedCount();
  }

  /** Keywords that lead a search to each of its ways of testing a vertex. */
  private static List<String> padding(int kind, int vertex) {
    return switch (kind) {
      // Signatures are inexact, and there are few enough sets to keep the tests.
      case 0 -> List.of("other" + vertex % 500);
      // Inexact, and too many.
      case 1 -> List.of("other" + vertex);
      // Exact, and too many.
      default -> BitSet.valueOf(new long[] {vertex}).stream().mapToObj(b -> "other" + b).toList();
    };
  }

  private static Searcher overTree(Graph graph, Embedding embedding) {
    return Searcher.overTree(graph, MbrTree.build(graph, embedding, BuildProgress.NONE), embedding);
  }
}
