package org.s3gnd.spark;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/** {@code -Ds3gnd.seed=N} tries other cases. */
class ExactnessTest {
  private static final double ROUNDING = 1e-9;

  private static ManyCases many;
  private static SparkGraph graph;

  @BeforeAll
  static void load() {
    many = new ManyCases(Long.getLong("s3gnd.seed", 0), 400, 200);
    graph = LocalSpark.load(many.graph);
  }

  @AfterAll
  static void close() {
    graph.close();
  }

  /** More than 64 parts take a second word of bits. */
  @ParameterizedTest
  @CsvSource({"BROADCAST, 3", "COMPONENTS, 2", "NEIGHBORHOODS, 70"})
  void everyStrategyGivesTheAnswersOfOneMachine(Strategy strategy, int parts) {
    check(graph, many.cases, strategy, parts);
  }

  @ParameterizedTest
  @CsvSource({"BROADCAST, 3, true", "COMPONENTS, 4, false", "NEIGHBORHOODS, 9, true"})
  void soTheyDoWithDirectionsTypesPropertiesAndWishes(
      Strategy strategy, int parts, boolean directed) {
    RichCases rich = new RichCases(Long.getLong("s3gnd.seed", 0) + parts, directed, 250);
    try (SparkGraph loaded = rich.load()) {
      check(loaded, rich.cases, strategy, parts);
    }
  }

  private static void check(
      SparkGraph graph, List<ManyCases.Case> cases, Strategy strategy, int parts) {
    BatchOptions options = BatchOptions.defaults().withStrategy(strategy).withParts(parts);
    try (BatchSearch search =
        graph.search(cases.stream().map(ManyCases.Case::named).toList(), options)) {
      Map<String, List<Row>> matches =
          search.matches().collectAsList().stream().collect(groupingBy(row -> row.getString(0)));
      List<Row> counts = search.counts().collectAsList();

      assertThat(counts)
          .hasSameSizeAs(cases)
          .allMatch(row -> strategy.name().equalsIgnoreCase(row.getAs("strategy")));
      for (int i = 0; i < counts.size(); i++) {
        ManyCases.Case one = cases.get(i);
        check(one, counts.get(i), matches.getOrDefault(one.named().name(), List.of()));
      }
    }
  }

  /** Of the mappings in one group, only the best is an answer. */
  private static Object groupOf(List<String> mapping, Query query) {
    if (query.onePer() != null) {
      return mapping.get(query.pattern().indexOf(query.onePer()));
    }
    return query.distinct() ? Set.copyOf(mapping) : mapping;
  }

  private static void check(ManyCases.Case one, Row summary, List<Row> matches) {
    Query query = one.named().query();
    Mode mode = query.mode();
    Map<Object, Double> best = new HashMap<>();
    one.answers()
        .forEach((mapping, score) -> best.merge(groupOf(mapping, query), score, Math::min));
    List<Double> scores = best.values().stream().sorted().toList();
    long count = Math.min(scores.size(), mode.size());
    String what = one.named().toString();

    assertThat(summary.getString(0)).isEqualTo(one.named().name());
    assertThat(summary.<Long>getAs("count")).as(what).isEqualTo(count);
    assertThat(summary.<Boolean>getAs("complete"))
        .as(what)
        .isEqualTo(mode.kind() == Mode.Kind.TOP || count < mode.size());
    assertThat(matches).as(what).hasSize(mode.kind() == Mode.Kind.COUNT ? 0 : (int) count);
    Set<Object> seen = new HashSet<>();
    for (Row match : matches) {
      Map<String, String> images = match.getJavaMap(2);
      List<String> mapping =
          query.pattern().vertices().stream().map(role -> images.get(role.id())).toList();
      double score = match.getDouble(1);
      assertThat(one.answers().get(mapping)).as(what).isCloseTo(score, within(ROUNDING));
      assertThat(best.get(groupOf(mapping, query))).as(what).isCloseTo(score, within(ROUNDING));
      if (mode.kind() == Mode.Kind.TOP) {
        assertThat(scores.get(seen.size())).as(what).isCloseTo(score, within(ROUNDING));
      }
      assertThat(seen.add(groupOf(mapping, query))).as(what).isTrue();
    }
  }
}
