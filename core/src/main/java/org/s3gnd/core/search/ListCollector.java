package org.s3gnd.core.search;

/** Passes answers on as they come, up to a limit. */
final class ListCollector implements Collector {
  private final long limit;
  private final MatchSink sink;
  private final SearchControl control;

  private volatile long count;
  private volatile int batchSize;

  ListCollector(long limit, MatchSink sink, SearchControl control) {
    this.limit = limit;
    this.sink = sink;
    this.control = control;
    batchSize = (int) Math.min(MatchBatch.FULL_SIZE, limit);
  }

  @Override
  public int batchSize() {
    return batchSize;
  }

  @Override
  public synchronized void accept(MatchBatch batch) {
    if (count == limit || control.stop() == SearchResult.Stop.CANCELLED) {
      return;
    }
    if (batch.size() >= limit - count) {
      batch.truncate((int) (limit - count));
      control.stopFor(SearchResult.Stop.LIMIT);
    }
    count = count + batch.size();
    batchSize = (int) Math.min(MatchBatch.FULL_SIZE, limit - count);
    sink.accept(batch);
  }

  @Override
  public long count() {
    return count;
  }
}
