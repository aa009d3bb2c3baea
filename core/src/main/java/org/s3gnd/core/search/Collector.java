package org.s3gnd.core.search;

/** Turns the answers that a search's threads find into those that were asked for. Thread-safe. */
interface Collector {
  /** How many answers a thread should gather before it calls {@link #accept}. */
  default int batchSize() {
    return MatchBatch.FULL_SIZE;
  }

  /** Answers that score more are of no further use. Negative when none is. Never rises. */
  default double maxScore() {
    return Double.MAX_VALUE;
  }

  /** Takes a batch, which it may change but not keep. */
  void accept(MatchBatch batch);

  /** Sends whatever was held back, and gives the search's count. */
  long finish();
}
