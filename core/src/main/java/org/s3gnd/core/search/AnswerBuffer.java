package org.s3gnd.core.search;

import java.util.Comparator;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One thread's answers that the collector has not seen yet: a number, a tally or a scored batch.
 */
final class AnswerBuffer {
  /** How long an answer may wait for its batch to fill. */
  private static final long STALE_NANOS = 20_000_000;

  private final CompiledQuery query;
  private final Symmetry symmetry;
  private final Collector collector;
  private final @Nullable CountCollector counter;
  private final @Nullable IntLongHashMap tally;
  private final MatchBatch batch;
  private final boolean byId;
  private final Scorer scorer;

  private long count;
  private long batchBegan;

  AnswerBuffer(CompiledQuery query, Plan plan, Collector collector, SearchOptions options) {
    this.query = query;
    this.collector = collector;
    symmetry = plan.symmetry;
    counter = collector instanceof CountCollector counting ? counting : null;
    tally = counter != null && counter.tallies ? new IntLongHashMap() : null;
    batch = new MatchBatch(query.size);
    byId = options.representativesById && query.query.upToSymmetry();
    scorer = new Scorer(query);
  }

  boolean onlyCounts() {
    return counter != null;
  }

  boolean tallies() {
    return tally != null;
  }

  /** Says whether the collector has just heard of them. */
  boolean count(long answers) {
    count = Counts.sum(count, answers);
    if (counter == null || count < counter.stillWanted()) {
      return false;
    }
    flush();
    return true;
  }

  /** A vertex is in this many of the answers counted. */
  void credit(int vertex, long answers) {
    if (tally != null) {
      tally.addToValue(vertex, answers);
    }
  }

  /** Takes a whole mapping, and says whether the collector has just heard of it. */
  boolean add(PartialMapping mapping, double cost) {
    if (counter != null) {
      return count(1);
    }
    int[] images =
        byId
            ? symmetry.canonical(mapping.images, Comparator.comparing(query.graph::id))
            : mapping.images;
    double score =
        byId || query.query.strongest()
            ? scorer.score(images)
            : cost == 0 ? 0 : scorer.score(images, mapping.paid);
    if (query.query.strongest() && score > query.query.maxScore()) {
      return false;
    }
    if (batch.size() == 0) {
      batchBegan = System.nanoTime();
    }
    batch.add(images, score);
    if (batch.size() < collector.batchSize()) {
      return false;
    }
    flush();
    return true;
  }

  void flushIfStale() {
    if (count > 0 || (batch.size() > 0 && System.nanoTime() - batchBegan > STALE_NANOS)) {
      send();
    }
  }

  void flush() {
    send();
    if (counter != null && tally != null) {
      counter.credit(tally);
      tally.clear();
    }
  }

  private void send() {
    if (counter != null) {
      counter.add(count);
      count = 0;
    } else if (batch.size() > 0) {
      collector.accept(batch);
      batch.truncate(0);
    }
  }
}
