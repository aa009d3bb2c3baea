package org.s3gnd.core.search;

/** Turns the answers that a search's threads find into those that were asked for. Thread-safe. */
interface Collector {
  /** How many answers a thread should gather before it calls {@link #accept}. */
  default int batchSize() {
    return MatchBatch.FULL_SIZE;
  }

  /** Answers that cost more are of no further use. Negative when none is. Never rises in a pass. */
  default double budget() {
    return Double.MAX_VALUE;
  }

  /** The same, for those that give onePer's role this vertex. */
  default double budgetWith(int vertex) {
    return budget();
  }

  /** Takes a batch, which it may change but not keep. */
  void accept(MatchBatch batch);

  /** The answers sent, counted or held so far. Takes no lock. */
  long count();
}
