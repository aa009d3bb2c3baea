package org.s3gnd.core.search;

/** Takes a search's answers. Calls may come from any of its threads, and never overlap. */
@FunctionalInterface
public interface MatchSink {
  /** Takes a batch that is not empty, and is reused afterwards. Blocking here slows the search. */
  void accept(MatchBatch batch);
}
