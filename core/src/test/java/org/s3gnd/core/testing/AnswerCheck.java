package org.s3gnd.core.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;

/** Holds a searcher against {@link BruteForce}, in every mode, as whole sets of answers. */
public final class AnswerCheck {
  /** As a share of the score, so that it means the same for weights of any magnitude. */
  private static final double ROUNDING = 1e-13;

  /** One answer, by its vertex ids. */
  public record Found(List<String> mapping, double score) {}

  private final Graph graph;
  private final Query query;
  private final Map<List<String>, Double> expected;
  private final Map<Set<String>, Double> expectedSets;

  /** The graph must be the plain one, built. */
  public AnswerCheck(PlainGraph plain, Graph graph, Query query) {
    this.graph = graph;
    this.query = query;
    expected = BruteForce.answers(plain, query);
    expectedSets = BruteForce.bestOfEachSet(expected);
  }

  public int expectedCount() {
    return expected.size();
  }

  /** Searches, and adds the answers to a list. */
  public static SearchResult search(
      Graph graph, Searcher searcher, Query query, SearchOptions options, List<Found> into) {
    return searcher.search(
        query,
        options,
        batch -> {
          for (int i = 0; i < batch.size(); i++) {
            List<String> ids = Arrays.stream(batch.mapping(i)).mapToObj(graph::id).toList();
            into.add(new Found(ids, batch.score(i)));
          }
        });
  }

  /** All, count, top {@code size} and limit {@code size}, each with and without distinct. */
  public void inEveryMode(Searcher searcher, SearchOptions options, int size) {
    for (Mode mode : List.of(Mode.all(), Mode.count(), Mode.top(size), Mode.limit(size))) {
      check(searcher, options, query.withMode(mode).withDistinct(false));
      check(searcher, options, query.withMode(mode).withDistinct(true));
    }
  }

  /** The query may differ from the one given only in its mode and distinct. */
  public void check(Searcher searcher, SearchOptions options, Query asked) {
    List<Found> found = new ArrayList<>();
    SearchResult result = search(graph, searcher, asked, options, found);
    Collection<Double> scores = asked.distinct() ? expectedSets.values() : expected.values();
    Mode mode = asked.mode();
    long count = Math.min(scores.size(), mode.size());

    assertThat(result.count()).as("the count of %s", asked).isEqualTo(count);
    assertThat(found.size()).isEqualTo(mode.kind() == Mode.Kind.COUNT ? 0 : count);
    boolean limited = mode.kind() == Mode.Kind.LIMIT && count == mode.size();
    assertThat(result.stop())
        .isEqualTo(limited ? SearchResult.Stop.LIMIT : SearchResult.Stop.COMPLETE);
    Set<Collection<String>> seen = new HashSet<>();
    for (Found answer : found) {
      Double score = expected.get(answer.mapping());
      Double best = asked.distinct() ? expectedSets.get(Set.copyOf(answer.mapping())) : score;
      if (score == null
          || Math.abs(score - answer.score()) > ROUNDING * score
          || Math.abs(best - answer.score()) > ROUNDING * best
          || !seen.add(asked.distinct() ? Set.copyOf(answer.mapping()) : answer.mapping())) {
        throw new AssertionError(
            "%s is wrong or repeated: it scores %s and the best is %s, in %s"
                .formatted(answer, score, best, asked));
      }
    }
    if (mode.kind() == Mode.Kind.TOP) {
      List<Double> ascending = scores.stream().sorted().toList();
      for (int i = 0; i < found.size(); i++) {
        assertThat(found.get(i).score())
            .as("rank %d of %s", i, asked)
            .isCloseTo(ascending.get(i), within(ROUNDING * ascending.get(i)));
      }
    }
  }
}
