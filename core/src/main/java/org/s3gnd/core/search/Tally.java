package org.s3gnd.core.search;

/** One thread's answers that the collector has not seen yet: a number, or a scored batch. */
final class Tally {
  /** How long an answer may wait for its batch to fill. */
  private static final long STALE_NANOS = 20_000_000;

  final boolean onlyCounts;

  private final PartialMapping mapping;
  private final Collector collector;
  private final MatchBatch batch;
  private final Scorer scorer;

  private long count;
  private long batchBegan;

  Tally(CompiledQuery query, PartialMapping mapping, Collector collector) {
    this.mapping = mapping;
    this.collector = collector;
    onlyCounts = collector instanceof CountCollector;
    batch = new MatchBatch(query.size);
    scorer = new Scorer(query, mapping::shortfallOf);
  }

  void count(long answers) {
    count = Math.addExact(count, answers);
  }

  /** Takes the mapping, which is whole, and says whether the collector has just heard of it. */
  boolean add() {
    if (onlyCounts) {
      count++;
      return false;
    }
    if (batch.size() == 0) {
      batchBegan = System.nanoTime();
    }
    batch.add(mapping.images, scorer.score());
    if (batch.size() < collector.batchSize()) {
      return false;
    }
    flush();
    return true;
  }

  void flushIfStale() {
    if (batch.size() > 0 && System.nanoTime() - batchBegan > STALE_NANOS) {
      flush();
    }
  }

  void flush() {
    if (collector instanceof CountCollector counter) {
      counter.add(count);
      count = 0;
    } else if (batch.size() > 0) {
      collector.accept(batch);
      batch.truncate(0);
    }
  }
}
