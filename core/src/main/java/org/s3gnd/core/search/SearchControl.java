package org.s3gnd.core.search;

import org.s3gnd.core.search.SearchResult.Stop;

/** Whether one search's threads should stop, and why. The first reason given stands. */
final class SearchControl {
  final SearchOptions options;

  private final long began = System.nanoTime();
  private volatile Stop stop = Stop.COMPLETE;

  SearchControl(SearchOptions options) {
    this.options = options;
  }

  Stop stop() {
    return stop;
  }

  boolean stopped() {
    return stop != Stop.COMPLETE;
  }

  synchronized void stopFor(Stop reason) {
    if (!stopped()) {
      stop = reason;
    }
  }

  /** Asks the caller and the clock, and says whether to stop. */
  boolean poll() {
    if (options.cancelled.getAsBoolean()) {
      stopFor(Stop.CANCELLED);
    } else if (System.nanoTime() - began >= options.timeoutNanos) {
      stopFor(Stop.TIMEOUT);
    }
    return stopped();
  }
}
