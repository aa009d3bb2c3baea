package org.s3gnd.cli.answers;

import com.google.protobuf.util.Durations;
import java.util.Optional;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Search;
import org.s3gnd.core.query.Mode;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchSummary;

/** Notices a top k that is an arbitrary pick among equals, by a short count at their score. */
final class EqualScores {
  private static final double ROUNDING = 1e-9;
  private static final long MOST_COUNTED_BEYOND = 10_000;
  private static final double MOST_MILLIS = 500;

  private double lowest = Double.POSITIVE_INFINITY;
  private double highest;

  void add(double score) {
    lowest = Math.min(lowest, score);
    highest = Math.max(highest, score);
  }

  /** What to tell the person after a search with these scores, if anything. */
  Optional<String> note(S3gndClient client, SearchRequest request, SearchSummary summary) {
    Query query = request.getQuery();
    Mode mode = Queries.mode(query);
    boolean full =
        mode.kind() == Mode.Kind.TOP && summary.getComplete() && summary.getCount() == mode.size();
    double millis = Math.min(MOST_MILLIS, millisLeft(request, summary));
    if (!full
        || query.getStrongest()
        || query.hasMaxShared()
        || highest - lowest > ROUNDING * Math.max(1, highest)
        || millis < 1) {
      return Optional.empty();
    }
    Query.Builder equals =
        query.toBuilder()
            .setThreshold(highest)
            .setCount(true)
            .setCountLimit(mode.size() + MOST_COUNTED_BEYOND);
    SearchRequest count =
        SearchRequest.newBuilder()
            .setGraph(request.getGraph())
            .setQuery(equals)
            .setThreads(1)
            .setTimeout(Durations.fromMillis((long) millis))
            .build();
    try (Search search = client.search(count)) {
      SearchSummary counted = search.summary();
      long more = counted.getCount() - mode.size();
      return more > 0
          ? Optional.of(sentence(query, more, counted.getComplete()))
          : Optional.empty();
    } catch (S3gndException e) {
      // The answers are out and whole. A busy server costs them only this note.
      return Optional.empty();
    }
  }

  private static double millisLeft(SearchRequest request, SearchSummary summary) {
    return request.hasTimeout()
        ? Durations.toMillis(request.getTimeout()) - summary.getMillis()
        : Double.POSITIVE_INFINITY;
  }

  private String sentence(Query query, long more, boolean exact) {
    return "Every match shown scores %s, as %s %s%s more. To choose among them, rank by weight with --strongest%s, or get different ones with --max-shared N."
        .formatted(
            Text.brief(highest),
            more == 1 ? "does" : "do",
            exact ? "" : "at least ",
            Text.grouped(more),
            highest > ROUNDING && !query.hasThreshold() ? " and a threshold" : "");
  }
}
