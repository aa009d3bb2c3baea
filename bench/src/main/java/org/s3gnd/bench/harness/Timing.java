package org.s3gnd.bench.harness;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToLongFunction;

/** Times things, in milliseconds. */
public final class Timing {
  private static final int USUAL_ROUNDS = 3;
  private static final int PATIENCE = 5;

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
   * Goes through the items again and again until the time is spent: once at least, and three times
   * unless that takes five times as long.
   *
   * @param nanos does one item, and gives the time that counts
   * @return the mean of each item's best time
   */
  public static <T> double meanOfBest(List<T> items, Duration spend, ToLongFunction<T> nanos) {
    long[] best = new long[items.size()];
    Arrays.fill(best, Long.MAX_VALUE);
    long began = System.nanoTime();
    long spent;
    int rounds = 0;
    do {
      for (int i = 0; i < best.length; i++) {
        best[i] = Math.min(best[i], nanos.applyAsLong(items.get(i)));
      }
      rounds++;
      spent = System.nanoTime() - began;
    } while (spent < spend.toNanos() * (rounds < USUAL_ROUNDS ? PATIENCE : 1));
    return Arrays.stream(best).average().orElseThrow() / 1e6;
  }

  /** The least value that this share of the values does not exceed. */
  public static double percentile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    return sorted[Math.max(0, (int) Math.ceil(share * sorted.length) - 1)];
  }
}
