package org.s3gnd.core.search;

/** Keeps only the number of answers, so that the matcher need not make them. */
final class CountCollector implements Collector {
  private long count;

  synchronized void add(long answers) {
    count = Math.addExact(count, answers);
  }

  @Override
  public void accept(MatchBatch batch) {
    add(batch.size());
  }

  @Override
  public synchronized long finish() {
    return count;
  }
}
