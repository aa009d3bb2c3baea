package org.s3gnd.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Query;
import picocli.CommandLine.Option;

/** The flags that change what a query asks for. They win over what a file says. */
final class QueryOptions {
  @Option(
      names = "--max",
      order = 10,
      paramLabel = "D",
      description = "Matches in which no vertex's ND is above D.")
  private @Nullable Double max;

  @Option(
      names = "--sum",
      order = 11,
      paramLabel = "D",
      description = "Matches whose NDs add up to at most D.")
  private @Nullable Double sum;

  @Option(
      names = "--avg",
      order = 12,
      paramLabel = "D",
      description = "Matches whose mean ND is at most D.")
  private @Nullable Double avg;

  @Option(
      names = "--aggregate",
      order = 13,
      paramLabel = "HOW",
      converter = Choices.Aggregates.class,
      completionCandidates = Choices.Aggregates.class,
      description = "Score by max (the default), sum or avg, without setting a threshold.")
  private @Nullable Aggregate aggregate;

  @Option(
      names = "--top",
      order = 20,
      paramLabel = "K",
      converter = Amounts.Natural.class,
      description = "The K best matches, best first.")
  private @Nullable Integer top;

  @Option(
      names = "--limit",
      order = 21,
      paramLabel = "N",
      converter = Amounts.LongNatural.class,
      description = "Any N matches.")
  private @Nullable Long limit;

  @Option(
      names = "--all",
      order = 22,
      description = "Every match, in no order. The default where there is a threshold.")
  private boolean all;

  @Option(names = "--count", order = 23, description = "Only the number of matches.")
  private boolean count;

  @Option(
      names = "--distinct",
      order = 30,
      description = "One match for each set of graph vertices.")
  private boolean distinct;

  @Option(
      names = "--pin",
      order = 31,
      paramLabel = "ROLE=ID",
      description = "Tie a pattern vertex to one graph vertex. May be repeated.")
  private Map<String, String> pins = new LinkedHashMap<>();

  @Option(
      names = "--exclude",
      order = 32,
      paramLabel = "ID",
      description = "Keep a graph vertex out of every match. May be repeated.")
  private List<String> exclude = new ArrayList<>();

  /** Refuses flags that contradict each other. */
  void check() {
    if (Stream.of(max, sum, avg, aggregate).filter(Objects::nonNull).count() > 1) {
      throw Failure.badInput("Give only one of --max, --sum, --avg and --aggregate.");
    }
    if (Stream.of(top != null, limit != null, all, count).filter(given -> given).count() > 1) {
      throw Failure.badInput("Give only one of --top, --limit, --all and --count.");
    }
  }

  Query applyTo(Query original) {
    Query.Builder query = original.toBuilder().addAllExclude(exclude);
    threshold(query, Aggregate.AGGREGATE_MAX, max);
    threshold(query, Aggregate.AGGREGATE_SUM, sum);
    threshold(query, Aggregate.AGGREGATE_AVG, avg);
    Optional.ofNullable(aggregate).ifPresent(query::setAggregate);
    Optional.ofNullable(top).ifPresent(query::setTopK);
    Optional.ofNullable(limit).ifPresent(query::setLimit);
    if (all) {
      query.setAll(true);
    }
    if (count) {
      query.setCount(true);
    }
    if (distinct) {
      query.setDistinct(true);
    }
    return query.build();
  }

  /** What {@link #applyTo} leaves to {@link Pins}. */
  Map<String, String> pins() {
    return pins;
  }

  private static void threshold(Query.Builder query, Aggregate how, @Nullable Double threshold) {
    if (threshold != null) {
      query.setAggregate(how).setThreshold(threshold);
    }
  }
}
