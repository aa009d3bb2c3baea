package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.counted;

import org.s3gnd.cli.terminal.Text;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchSummary;

/** What the formats say alike about the end of a search. */
final class Summaries {
  private Summaries() {}

  /** For example: The best 10 matches, complete, in 0.42 ms through the tree index. */
  static String sentence(Query query, SearchSummary summary) {
    Mode mode = Queries.mode(query);
    boolean full = mode.kind() == Mode.Kind.TOP && summary.getCount() == mode.size();
    String best = query.getStrongest() ? "The strongest " : "The best ";
    String ending =
        switch (summary.getStopReason()) {
          case STOP_REASON_LIMIT -> "incomplete (stopped at the limit)";
          case STOP_REASON_TIMEOUT -> "incomplete (timed out)";
          default -> summary.getComplete() ? "complete" : "incomplete";
        };
    return (full && summary.getComplete() ? best : "")
        + counted(summary.getCount(), "match", "matches")
        + ", "
        + ending
        + ", in "
        + Text.millis(summary.getMillis())
        + (summary.getPath() == SearchPath.SEARCH_PATH_TREE
            ? " through the tree index."
            : " through posting lists.")
        + (summary.hasLowerBound()
            ? " No other match scores less than " + Text.brief(summary.getLowerBound()) + "."
            : "");
  }

  /** A message, led by its query's name if that has one. */
  static String about(String queryName, String message) {
    return queryName.isEmpty() ? message : queryName + ": " + message;
  }

  /** What a program calls a query: one that has no name is the first of its run. */
  static String name(Query query) {
    return query.getName().isEmpty() ? "q1" : query.getName();
  }

  /** The pattern that was searched for, with its pins, and its ids as matches spell them. */
  static Pattern pattern(Query query, SearchSummary summary) {
    return Queries.pattern(
        summary.hasPattern() ? Query.newBuilder().setPattern(summary.getPattern()).build() : query,
        ExamplePattern::outline);
  }
}
