package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.counted;

import org.s3gnd.cli.terminal.Text;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchSummary;

/** What the formats say alike about the end of a search. */
final class Summaries {
  /** How many answers the contract gives a query that has neither a mode nor a threshold. */
  private static final int DEFAULT_TOP = 10;

  private Summaries() {}

  /** For example: The best 10 matches, complete, in 0.42 ms through the tree index. */
  static String sentence(Query query, SearchSummary summary) {
    boolean byDefault = query.getModeCase() == Query.ModeCase.MODE_NOT_SET && !query.hasThreshold();
    long top = byDefault ? DEFAULT_TOP : query.getTopK();
    boolean best = top > 0 && summary.getCount() == top && summary.getComplete();
    String ending =
        switch (summary.getStopReason()) {
          case STOP_REASON_LIMIT -> "incomplete (stopped at the limit)";
          case STOP_REASON_TIMEOUT -> "incomplete (timed out)";
          default -> summary.getComplete() ? "complete" : "incomplete";
        };
    return (best ? "The best " : "")
        + counted(summary.getCount(), "match", "matches")
        + ", "
        + ending
        + ", in "
        + Text.millis(summary.getMillis())
        + (summary.getPath() == SearchPath.SEARCH_PATH_TREE
            ? " through the tree index."
            : " through posting lists.");
  }

  /** A message, led by its query's name if that has one. */
  static String about(String queryName, String message) {
    return queryName.isEmpty() ? message : queryName + ": " + message;
  }

  /** The pattern that was searched for, with its ids as the server spells them in matches. */
  static Pattern pattern(Query query, SearchSummary summary) {
    Pattern.Builder pattern =
        (summary.hasPattern() ? summary.getPattern() : query.getPattern()).toBuilder();
    pattern.getVerticesBuilderList().forEach(vertex -> vertex.setId(normal(vertex.getId())));
    pattern
        .getEdgesBuilderList()
        .forEach(
            edge -> edge.setSource(normal(edge.getSource())).setTarget(normal(edge.getTarget())));
    return pattern.build();
  }

  private static String normal(String id) {
    return org.s3gnd.core.Text.normalize(id);
  }
}
