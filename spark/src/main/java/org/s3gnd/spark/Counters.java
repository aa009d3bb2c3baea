package org.s3gnd.spark;

/** Arrays of counts, as tasks hand them in. */
final class Counters {
  private Counters() {}

  /** Adds the second array to the first, and gives the first. */
  static long[] add(long[] counts, long[] more) {
    for (int i = 0; i < counts.length; i++) {
      counts[i] = Math.addExact(counts[i], more[i]);
    }
    return counts;
  }
}
