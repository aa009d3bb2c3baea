package org.s3gnd.spark;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.core.testing.AnswerCheck;
import org.s3gnd.core.testing.BruteForce;
import org.s3gnd.core.testing.Copies;
import org.s3gnd.core.testing.PlainGraph;
import org.s3gnd.core.testing.RandomCases;

/**
 * Many seeded cases as one graph and one batch, since a Spark job costs far more than a case. Each
 * case's ids and keywords bear its name, and all its vertices carry that name as a keyword.
 */
final class ManyCases {
  /** A query, and every mapping within its threshold. */
  record Case(NamedQuery named, Map<List<String>, Double> answers) {}

  static final int MOST_ANSWERS = 400;

  final PlainGraph graph = new PlainGraph(new LinkedHashMap<>(), new HashMap<>());
  final List<Case> cases = new ArrayList<>();

  /** Small graphs with hubs answer to brute force, and long sparse ones to one machine's search. */
  ManyCases(long firstSeed, int small, int sparse) {
    for (long seed = firstSeed; cases.size() < small + sparse; seed++) {
      RandomCases random = new RandomCases(seed);
      boolean isSmall = cases.size() < small;
      PlainGraph own = isSmall ? random.graph() : stretched(random.graph(40), seed);
      Query query =
          seed % 5 == 0
              ? inSomeMode(Copies.upTo(4, random.query(own, 2), seed), seed).withDistinct(true)
              : inSomeMode(random.query(own), seed);
      Map<List<String>, Double> answers =
          isSmall ? BruteForce.answers(own, query) : onOneMachine(own.build(), query);
      boolean dull = answers.isEmpty() && seed % 4 != 0;
      if (!dull && answers.size() <= MOST_ANSWERS) {
        add("c" + seed, own, query, answers);
      }
    }
  }

  /** A path with gaps and short chords, so that a pattern reaches little of it from one vertex. */
  private static PlainGraph stretched(PlainGraph graph, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Double> weights = graph.weights().values().stream().sorted().toList();
    Map<Set<String>, Double> edges = new HashMap<>();
    for (int a = 0; a < graph.keywords().size(); a++) {
      for (int b = Math.max(0, a - 3); b < a; b++) {
        if (random.nextDouble() < (b == a - 1 ? 0.93 : 0.12)) {
          edges.put(Set.of("v" + a, "v" + b), weights.get(random.nextInt(weights.size())));
        }
      }
    }
    return new PlainGraph(graph.keywords(), edges);
  }

  private static Query inSomeMode(Query query, long seed) {
    SplittableRandom random = new SplittableRandom(~seed);
    int size = 1 + random.nextInt(12);
    Query varied = query.withDistinct(random.nextInt(3) == 0);
    return switch (random.nextInt(8)) {
      case 0, 1 -> varied.withMode(Mode.count());
      case 2 -> varied.withMode(Mode.limit(size));
      case 3 -> varied.withMode(Mode.top(size));
      case 4 ->
          Query.of(query.pattern())
              .withAggregate(query.aggregate())
              .withDistinct(varied.distinct())
              .withMode(Mode.top(size));
      default -> varied;
    };
  }

  static Map<List<String>, Double> onOneMachine(Graph graph, Query query) {
    Query some = query.withDistinct(false).withOnePer(null).withMode(Mode.limit(MOST_ANSWERS + 1));
    if (query.threshold().isEmpty()) {
      some = some.withThreshold(1e9);
    }
    List<AnswerCheck.Found> found = new ArrayList<>();
    AnswerCheck.search(
        graph, Searcher.overPostingLists(graph), some, SearchOptions.defaults(), found);
    return found.stream()
        .collect(Collectors.toMap(AnswerCheck.Found::mapping, AnswerCheck.Found::score));
  }

  private void add(String name, PlainGraph own, Query query, Map<List<String>, Double> answers) {
    own.keywords().forEach((id, words) -> graph.keywords().put(name + id, keywords(name, words)));
    own.weights().forEach((ends, w) -> graph.weights().put(Set.copyOf(named(name, ends)), w));
    List<Pattern.Vertex> roles = new ArrayList<>();
    for (Pattern.Vertex role : query.pattern().vertices()) {
      String pin = role.pin() == null ? null : name + role.pin();
      roles.add(new Pattern.Vertex(role.id(), keywords(name, role.keywords()), pin));
    }
    Query renamed =
        new Query(
            new Pattern(roles, query.pattern().edges()),
            query.aggregate(),
            query.threshold(),
            query.mode(),
            query.distinct(),
            named(name, query.exclude()));
    Map<List<String>, Double> renamedAnswers = new HashMap<>();
    answers.forEach((mapping, score) -> renamedAnswers.put(named(name, mapping), score));
    cases.add(new Case(new NamedQuery(name, renamed), renamedAnswers));
  }

  private static List<String> keywords(String name, List<String> keywords) {
    return Stream.concat(named(name, keywords).stream(), Stream.of(name)).toList();
  }

  private static List<String> named(String name, Collection<String> texts) {
    return texts.stream().map(text -> name + text).toList();
  }
}
