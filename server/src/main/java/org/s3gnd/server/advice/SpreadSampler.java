package org.s3gnd.server.advice;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.SplittableRandom;
import java.util.function.DoubleToIntFunction;
import java.util.stream.DoubleStream;
import org.s3gnd.v1.Bin;
import org.s3gnd.v1.Spread;

/** Finds how numbers are spread: their ends and mean exactly, and the rest from a sample. */
final class SpreadSampler {
  private static final int SAMPLE = 200_000;
  private static final int BINS = 20;

  private final DoubleSummaryStatistics all = new DoubleSummaryStatistics();
  private final DoubleStream.Builder sample = DoubleStream.builder();
  private final SplittableRandom random = new SplittableRandom(0);
  private final double share;

  /** For about so many numbers. */
  SpreadSampler(long expected) {
    share = (double) SAMPLE / expected;
  }

  void add(double number) {
    if (all.getCount() == 0 || share >= 1 || random.nextDouble() < share) {
      sample.add(number);
    }
    all.accept(number);
  }

  long count() {
    return all.getCount();
  }

  /**
   * Call once, after some number. Quartiles are by nearest rank, so each is a value that occurs.
   */
  Spread finish() {
    double[] sorted = sample.build().sorted().toArray();
    sorted[0] = all.getMin();
    sorted[sorted.length - 1] = all.getMax();
    // The sum of finite numbers can overflow.
    double mean =
        Double.isFinite(all.getAverage())
            ? all.getAverage()
            : Arrays.stream(sorted).map(number -> number / sorted.length).sum();
    Spread.Builder spread =
        Spread.newBuilder()
            .setMin(all.getMin())
            .setP25(quartile(sorted, 1))
            .setMedian(quartile(sorted, 2))
            .setP75(quartile(sorted, 3))
            .setMax(all.getMax())
            .setMean(Math.max(all.getMin(), Math.min(mean, all.getMax())));
    DoubleToIntFunction binOf = binning(sorted);
    int from = 0;
    for (int to = 1; to <= sorted.length; to++) {
      if (to == sorted.length || binOf.applyAsInt(sorted[to]) != binOf.applyAsInt(sorted[from])) {
        long count = Math.round((double) (to - from) * count() / sorted.length);
        spread.addBins(
            Bin.newBuilder().setMin(sorted[from]).setMax(sorted[to - 1]).setCount(count));
        from = to;
      }
    }
    return spread.build();
  }

  /**
   * A bin for each value where there are few. Otherwise the bins are equally wide, or, where a long
   * tail would put three quarters of all in the first, each twice as wide as the one before.
   */
  private static DoubleToIntFunction binning(double[] sorted) {
    double[] few = Arrays.stream(sorted).distinct().limit(BINS + 1).toArray();
    if (few.length <= BINS) {
      return number -> Arrays.binarySearch(few, number);
    }
    // Halves, whose difference cannot overflow.
    double least = sorted[0] / 2;
    double range = sorted[sorted.length - 1] / 2 - least;
    if ((quartile(sorted, 3) / 2 - least) / range < 1.0 / BINS) {
      return number ->
          Math.max(-BINS, Math.min(-1, Math.getExponent((number / 2 - least) / range)));
    }
    return number -> Math.min(BINS - 1, (int) ((number / 2 - least) / range * BINS));
  }

  private static double quartile(double[] sorted, int quarters) {
    return sorted[(sorted.length * quarters + 3) / 4 - 1];
  }
}
