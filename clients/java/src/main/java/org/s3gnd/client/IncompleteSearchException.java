package org.s3gnd.client;

import org.s3gnd.v1.SearchSummary;

/** A search ended early, where its partial result would have passed for the exact one. */
public final class IncompleteSearchException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final SearchSummary summary;

  IncompleteSearchException(SearchSummary summary) {
    super(
        "The search ended early ("
            + summary.getStopReason()
            + "). Narrow the query, or call search() to take what was found.");
    this.summary = summary;
  }

  /** How the search ended. */
  public SearchSummary summary() {
    return summary;
  }
}
