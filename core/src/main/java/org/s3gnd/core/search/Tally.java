package org.s3gnd.core.search;

import org.s3gnd.core.query.NeighborDifference;

/** One thread's answers that the collector has not seen yet: a number, or a scored batch. */
final class Tally {
  /** How long an answer may wait for its batch to fill. */
  private static final long STALE_NANOS = 20_000_000;

  final boolean onlyCounts;

  private final CompiledQuery query;
  private final PartialMapping mapping;
  private final Collector collector;
  private final MatchBatch batch;

  private final double[] shortfalls;
  private final double[] differences;

  private long count;
  private long batchBegan;

  Tally(CompiledQuery query, PartialMapping mapping, Collector collector) {
    this.query = query;
    this.mapping = mapping;
    this.collector = collector;
    onlyCounts = collector instanceof CountCollector;
    batch = new MatchBatch(query.size);

    shortfalls = new double[query.differences.edgeCount()];
    differences = new double[query.size];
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

    NeighborDifference pattern = query.differences;
    for (int edge = 0; edge < shortfalls.length; edge++) {
      shortfalls[edge] = mapping.shortfallOf(pattern.source(edge), pattern.target(edge));
    }
    pattern.fill(shortfalls, differences);
    if (batch.size() == 0) {
      batchBegan = System.nanoTime();
    }
    batch.add(mapping.images, query.query.aggregate().of(differences));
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
