package org.s3gnd.core.search;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeSet;

/**
 * Keeps the k best answers, and lowers the score worth finding as they improve. An answer may be
 * offered more than once.
 */
final class TopCollector implements Collector {
  /** The key is the mapping or, for distinct, its vertices in order. */
  private record Entry(double score, IntBuffer mapping, IntBuffer key)
      implements Comparable<Entry> {
    @Override
    public int compareTo(Entry other) {
      int order = Double.compare(score, other.score);
      return order != 0 ? order : key.compareTo(other.key);
    }
  }

  private final CompiledQuery query;
  private final MatchSink sink;
  private final TreeSet<Entry> best = new TreeSet<>();
  private final Map<IntBuffer, Entry> byKey = new HashMap<>();

  /**
   * The share of the k-th best score that a better one stays below. The matcher's costs round
   * otherwise than scores do, by up to an ulp for each edge and vertex: a narrower margin would
   * have it explore every tie, and a wider one loses answers.
   */
  private final double clearlyBetter;

  private volatile double maxScore = Double.MAX_VALUE;

  TopCollector(CompiledQuery query, MatchSink sink) {
    this.query = query;
    this.sink = sink;
    clearlyBetter = 1 - (query.differences.edgeCount() + query.size + 4) * Math.ulp(1.0);
  }

  @Override
  public int batchSize() {
    return 1;
  }

  @Override
  public double maxScore() {
    return maxScore;
  }

  @Override
  public synchronized void accept(MatchBatch batch) {
    for (int i = 0; i < batch.size(); i++) {
      if (batch.score(i) <= maxScore) {
        offer(batch.mapping(i), batch.score(i));
      }
    }
  }

  @Override
  public synchronized long finish() {
    MatchBatch batch = new MatchBatch(query.size);
    int left = best.size();
    for (Entry entry : best) {
      batch.add(entry.mapping().array(), entry.score());
      if (--left == 0 || batch.size() == MatchBatch.FULL_SIZE) {
        sink.accept(batch);
        batch.truncate(0);
      }
    }
    return best.size();
  }

  private void offer(int[] mapping, double score) {
    int[] key = mapping;
    if (query.query.distinct()) {
      key = mapping.clone();
      Arrays.sort(key);
    }
    Entry entry = new Entry(score, IntBuffer.wrap(mapping), IntBuffer.wrap(key));
    Entry rival = byKey.get(entry.key());
    if (rival != null && rival.score() <= score) {
      return;
    }
    long k = query.query.mode().size();
    if (rival != null || best.size() == k) {
      Entry beaten = rival != null ? rival : best.last();
      best.remove(beaten);
      byKey.remove(beaten.key());
    }
    best.add(entry);
    byKey.put(entry.key(), entry);
    if (best.size() == k) {
      double worst = best.last().score();
      maxScore = worst == 0 ? -1 : worst * clearlyBetter;
    }
  }
}
