package org.s3gnd.trainer;

/** Follows the epochs' costs, to slow learning and then to stop it once they no longer fall. */
final class Plateau {
  private static final int EPOCHS_TO_HALVE = 3;
  private static final int EPOCHS_TO_STOP = 8;

  /** Progress is a fall by at least this share of the cost at the last progress. */
  private static final double MIN_GAIN = 0.01;

  private double target = Double.MAX_VALUE;
  private int stalled;
  private double learningRateShare = 1;

  void record(double cost) {
    if (cost < target) {
      target = cost - MIN_GAIN * Math.abs(cost);
      stalled = 0;
    } else if (++stalled % EPOCHS_TO_HALVE == 0) {
      learningRateShare /= 2;
    }
  }

  double learningRateShare() {
    return learningRateShare;
  }

  boolean isReached() {
    return stalled >= EPOCHS_TO_STOP;
  }
}
