package org.s3gnd.bench.harness;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/** Times things, in milliseconds. */
public final class Timing {
  private Timing() {}

  public static double millisSince(long nanos) {
    return (System.nanoTime() - nanos) / 1e6;
  }

  /** How many nanoseconds the task takes. */
  public static long nanosOf(Runnable task) {
    long began = System.nanoTime();
    task.run();
    return System.nanoTime() - began;
  }

  /**
   * Goes through the items again and again, once at least, until the time is spent.
   *
   * @param nanos does one item, and gives the time that counts
   * @return the mean of each item's best time
   */
  public static <T> double meanOfBest(List<T> items, Duration spend, ToLongFunction<T> nanos) {
    long[] best = new long[items.size()];
    Arrays.fill(best, Long.MAX_VALUE);
    long began = System.nanoTime();
    do {
      for (int i = 0; i < best.length; i++) {
        best[i] = Math.min(best[i], nanos.applyAsLong(items.get(i)));
      }
    } while (System.nanoTime() - began < spend.toNanos());
    return Arrays.stream(best).average().orElseThrow() / 1e6;
  }

  /** The least value that this share of the values does not exceed. */
  public static double percentile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}
