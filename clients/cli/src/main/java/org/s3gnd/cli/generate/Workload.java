package org.s3gnd.cli.generate;

import static org.s3gnd.v1.Aggregate.AGGREGATE_AVG;
import static org.s3gnd.v1.Aggregate.AGGREGATE_MAX;
import static org.s3gnd.v1.Aggregate.AGGREGATE_SUM;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.Query;

/** A fixed mix of queries. The thresholds suit weights between 0 and 1. */
public enum Workload {
  /** The paper's default query: 5 vertices with most of their keywords, under MAX 1 or SUM 3. */
  PAPER(50),
  /** 3 to 6 vertices with a keyword or two. One query in five requires its edges. */
  TEAM(48),
  /** 4 to 7 vertices, of which two to four fit anything. Up to millions of answers. */
  HEAVY(12);

  private record Bound(Aggregate aggregate, double threshold) {
    /** Whether any one edge may be missing, which multiplies the answers. */
    boolean isLoose() {
      return threshold >= (aggregate == AGGREGATE_MAX ? 1 : 2);
    }
  }

  private static final List<Bound> PAPER_BOUNDS =
      List.of(new Bound(AGGREGATE_MAX, 1), new Bound(AGGREGATE_SUM, 3));

  /** Seven, so that each meets every size, and required edges too. */
  private static final List<Bound> MIXED_BOUNDS =
      List.of(
          new Bound(AGGREGATE_MAX, 0.3),
          new Bound(AGGREGATE_SUM, 1),
          new Bound(AGGREGATE_MAX, 1),
          new Bound(AGGREGATE_AVG, 0.2),
          new Bound(AGGREGATE_SUM, 3),
          new Bound(AGGREGATE_MAX, 0.5),
          new Bound(AGGREGATE_SUM, 0.4));

  private final int size;

  Workload(int size) {
    this.size = size;
  }

  /** The name of its file, and the start of its queries' names. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  public List<Query> queries(Walkable graph, long seed) {
    QuerySampler sampler = new QuerySampler(graph, seed, label().hashCode());
    List<Bound> bounds = this == PAPER ? PAPER_BOUNDS : MIXED_BOUNDS;
    List<Query> queries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      Bound bound = bounds.get(i % bounds.size());
      queries.add(
          Query.newBuilder()
              .setName(label() + "-" + i)
              .setPattern(pattern(sampler, i, bound))
              .setAggregate(bound.aggregate)
              .setThreshold(bound.threshold)
              .build());
    }
    return queries;
  }

  /** The same pattern, with every edge required. */
  public static Pattern required(Pattern pattern) {
    Pattern.Builder strict = pattern.toBuilder();
    strict.getEdgesBuilderList().forEach(edge -> edge.setRequired(true));
    return strict.build();
  }

  private Pattern pattern(QuerySampler sampler, int i, Bound bound) {
    return switch (this) {
      case PAPER -> sampler.detailed(5);
      case TEAM -> i % 5 == 4 ? required(sampler.brief(3 + i % 4)) : sampler.brief(3 + i % 4);
      case HEAVY ->
          bound.isLoose() ? sampler.vague(4 + i % 2, 2) : sampler.vague(4 + i % 4, 3 + i % 4 / 2);
    };
  }
}
