package org.s3gnd.cli.query;

import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Amounts;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.v1.Query;
import picocli.CommandLine.Option;

/** The flags that say which matches a search returns. They win over what a file says. */
final class QueryOptions {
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
      names = "--count-limit",
      order = 24,
      paramLabel = "N",
      converter = Amounts.LongNatural.class,
      description = "Count, but stop at N.")
  private @Nullable Long countLimit;

  @Option(
      names = "--tally",
      order = 25,
      description = "For each graph vertex, the number of matches that it is in.")
  private boolean tally;

  @Option(
      names = "--strongest",
      order = 26,
      description = "Rank by the sum of the weights found. The threshold is 0 unless given.")
  private boolean strongest;

  @Option(
      names = "--distinct",
      order = 30,
      description = "One match for each set of graph vertices.")
  private boolean distinct;

  @Option(
      names = "--one-per",
      order = 32,
      paramLabel = "ROLE",
      description = "The best match for each graph vertex that fills this role.")
  private @Nullable String onePer;

  @Option(
      names = "--max-shared",
      order = 33,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "Of the best, only those that share at most N vertices with each better one.")
  private @Nullable Integer maxShared;

  /** Refuses flags that contradict each other. */
  void check() {
    Stream<Boolean> modes =
        Stream.of(top != null, limit != null, all, count || countLimit != null, tally);
    if (modes.filter(given -> given).count() > 1) {
      throw Failure.badInput("Give only one of --top, --limit, --all, --count and --tally.");
    }
  }

  Query applyTo(Query original) {
    Query.Builder query = original.toBuilder();
    Optional.ofNullable(top).ifPresent(query::setTopK);
    Optional.ofNullable(limit).ifPresent(query::setLimit);
    if (all) {
      query.setAll(true);
    }
    if (count || countLimit != null) {
      query.setCount(true);
    }
    if (tally) {
      query.setTally(true);
    }
    if (original.getCount() && !query.getCount()) {
      query.clearCountLimit();
    }
    Optional.ofNullable(countLimit).ifPresent(query::setCountLimit);
    Optional.ofNullable(onePer).ifPresent(query::setOnePer);
    Optional.ofNullable(maxShared).ifPresent(query::setMaxShared);
    return query
        .setDistinct(distinct || original.getDistinct())
        .setStrongest(strongest || original.getStrongest())
        .build();
  }
}
