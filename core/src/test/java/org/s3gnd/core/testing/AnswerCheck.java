package org.s3gnd.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;

/** Holds a searcher against {@link BruteForce}, in every mode, as whole sets of answers. */
public final class AnswerCheck {
  /** As shares, so that they mean the same for weights of any magnitude. */
  private static final double ROUNDING = 1e-13;

  private static final double STRENGTH_ROUNDING = 2e-11;

  /** One answer, by its vertex ids. */
  public record Found(List<String> mapping, double score) {}

  private final Graph graph;
  private final Query query;
  private final BruteForce bruteForce;
  private final Map<List<String>, Double> expected;
  private final Map<List<String>, Double> strengths = new HashMap<>();
  private final Map<List<String>, Object> classes = new HashMap<>();
  private final Map<Object, Map<Object, List<String>>> bestOfGroups = new HashMap<>();
  private final List<String> steps = new ArrayList<>();
  private List<List<Integer>> symmetries = List.of();

  /** The graph must hold the same as the plain one. */
  public AnswerCheck(RichGraph plain, Graph graph, Query query) {
    this.graph = graph;
    this.query = query;
    bruteForce = new BruteForce(plain, query);
    expected = BruteForce.answers(plain, query);
  }

  public AnswerCheck(PlainGraph plain, Graph graph, Query query) {
    this(RichGraph.of(plain), graph, query);
  }

  /** From now on, expects only some of the answers. */
  public AnswerCheck keeping(Predicate<List<String>> wanted) {
    expected.keySet().removeIf(wanted.negate());
    return this;
  }

  public int expectedCount() {
    return expected.size();
  }

  /** The steps of the plans so far, where the options asked for them. */
  public List<String> steps() {
    return steps;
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

  /** Each mode, with and without distinct; where it has a size, that is {@code size}. */
  public void inEveryMode(Searcher searcher, SearchOptions options, int size) {
    for (Mode mode : modes(size)) {
      check(searcher, options, query.withMode(mode).withDistinct(false));
      check(searcher, options, query.withMode(mode).withDistinct(true));
    }
  }

  /** Each mode with each thinning that it takes, and each top k by strength too. */
  public void inEveryWay(Searcher searcher, SearchOptions options, int size) {
    List<Pattern.Vertex> roles = query.pattern().vertices();
    int unpinned = (int) roles.stream().filter(role -> role.pin() == null).count();
    for (Mode mode : modes(size)) {
      Query plain = query.withMode(mode).withDistinct(false);
      List<Query> ways =
          new ArrayList<>(List.of(plain, plain.withDistinct(true), plain.withUpToSymmetry(true)));
      if (mode.kind() != Mode.Kind.TALLY) {
        ways.add(plain.withOnePer(roles.get(size % roles.size()).id()));
      }
      if (mode.kind() == Mode.Kind.TOP && unpinned > 0) {
        ways.add(plain.withMaxShared(size % unpinned));
      }
      for (Query way : ways) {
        check(searcher, options, way);
        if (mode.kind() == Mode.Kind.TOP) {
          check(searcher, options, way.withStrongest(true));
        }
      }
    }
  }

  /** The query may differ from the one given only in its mode, its thinning and strongest. */
  public void check(Searcher searcher, SearchOptions options, Query asked) {
    List<Found> found = new ArrayList<>();
    SearchResult result = search(graph, searcher, asked, options, found);
    steps.addAll(result.planSteps());
    Map<Object, List<String>> best =
        bestOfGroups.computeIfAbsent(
            Arrays.asList(
                asked.distinct(), asked.upToSymmetry(), asked.onePer(), asked.strongest()),
            unused -> bestOfEachGroup(asked));
    Set<Object> seen = new HashSet<>();
    for (Found answer : found) {
      Double score = expected.get(answer.mapping());
      boolean right = score != null && Math.abs(score - answer.score()) <= ROUNDING * score;
      if (!right || !seen.add(group(asked, answer.mapping()))) {
        require(false, answer + " is wrong or repeated: it scores " + score, asked);
      }
      requireAsGood(answer.mapping(), best.get(group(asked, answer.mapping())), asked);
    }
    Mode mode = asked.mode();
    long count = asked.maxShared().isPresent() ? found.size() : Math.min(best.size(), mode.size());
    boolean lists = mode.kind() != Mode.Kind.COUNT && mode.kind() != Mode.Kind.TALLY;
    boolean limited = mode.kind() != Mode.Kind.TOP && count == mode.size();
    require(
        result.count() == count && found.size() == (lists ? count : 0),
        result.count() + " answers, not " + count,
        asked);
    assertThat(result.stop())
        .isEqualTo(limited ? SearchResult.Stop.LIMIT : SearchResult.Stop.COMPLETE);
    if (mode.kind() == Mode.Kind.TOP) {
      checkOrder(found, best, asked);
    } else if (mode.kind() == Mode.Kind.TALLY) {
      Map<String, Long> tally = new HashMap<>();
      best.values().forEach(mapping -> mapping.forEach(id -> tally.merge(id, 1L, Long::sum)));
      result
          .tally()
          .forEach(
              each ->
                  require(
                      Long.valueOf(each.count()).equals(tally.remove(graph.id(each.vertex()))),
                      each + " is wrong",
                      asked));
      require(tally.isEmpty(), "the tally lacks " + tally, asked);
    }
  }

  private Map<Object, List<String>> bestOfEachGroup(Query asked) {
    Map<Object, List<String>> best = new HashMap<>();
    for (List<String> mapping : expected.keySet()) {
      best.merge(
          group(asked, mapping), mapping, (a, b) -> rank(asked, a) <= rank(asked, b) ? a : b);
    }
    return best;
  }

  /** Each answer is a best of those that the earlier ones leave, and none is lacking. */
  private void checkOrder(List<Found> found, Map<Object, List<String>> best, Query asked) {
    List<List<String>> open = new ArrayList<>(best.values());
    open.sort(Comparator.comparingDouble(mapping -> rank(asked, mapping)));
    for (Found answer : found) {
      requireAsGood(answer.mapping(), open.get(0), asked);
      require(
          open.remove(best.get(group(asked, answer.mapping()))),
          "an answer shares too much",
          asked);
      if (asked.maxShared().isPresent()) {
        Set<String> unpinned = new HashSet<>(answer.mapping());
        asked.pattern().vertices().forEach(role -> unpinned.remove(role.pin()));
        open.removeIf(
            mapping ->
                mapping.stream().filter(unpinned::contains).count() > asked.maxShared().getAsInt());
      }
    }
    require(found.size() == asked.mode().size() || open.isEmpty(), "an answer is lacking", asked);
  }

  private void requireAsGood(List<String> mapping, List<String> best, Query asked) {
    double slack = (asked.strongest() ? STRENGTH_ROUNDING : ROUNDING) * Math.abs(rank(asked, best));
    if (rank(asked, mapping) > rank(asked, best) + slack) {
      require(
          false,
          "%s at %s is worse than %s at %s"
              .formatted(mapping, rank(asked, mapping), best, rank(asked, best)),
          asked);
    }
  }

  private double rank(Query asked, List<String> mapping) {
    return asked.strongest()
        ? -strengths.computeIfAbsent(mapping, bruteForce::strength)
        : expected.get(mapping);
  }

  private Object group(Query asked, List<String> mapping) {
    if (asked.upToSymmetry()) {
      symmetries = symmetries.isEmpty() ? BruteForce.symmetries(query.pattern()) : symmetries;
      if (!classes.containsKey(mapping)) {
        symmetries.forEach(to -> classes.put(to.stream().map(mapping::get).toList(), mapping));
      }
      return classes.get(mapping);
    }
    if (asked.onePer() != null) {
      return mapping.get(asked.pattern().indexOf(asked.onePer()));
    }
    return asked.distinct() ? Set.copyOf(mapping) : mapping;
  }

  private static List<Mode> modes(int size) {
    return List.of(
        Mode.all(), Mode.count(), Mode.top(size), Mode.limit(size), Mode.count(size), Mode.tally());
  }

  private static void require(boolean holds, String fault, Query asked) {
    if (!holds) {
      throw new AssertionError(fault + ", in " + asked);
    }
  }
}
