package org.s3gnd.core.query;

/** How the pattern vertices' neighbor differences make a score, the paper's GND. */
public enum Aggregate {
  MAX,
  /** Counts each shortfall twice, once at each end. */
  SUM,
  /** {@link #SUM} over the number of pattern vertices. */
  AVG;

  public double of(double[] neighborDifferences) {
    double result = 0;
    for (double difference : neighborDifferences) {
      result = this == MAX ? Math.max(result, difference) : result + difference;
    }
    return this == AVG ? result / neighborDifferences.length : result;
  }

  /**
   * The largest neighbor difference that one vertex can have in a mapping that scores no more than
   * {@code score}. Under SUM and AVG it also bounds the total of all shortfalls.
   */
  public double budget(double score, int patternSize) {
    return switch (this) {
      case MAX -> score;
      case SUM -> score / 2;
      case AVG -> Math.min(score / 2 * patternSize, Double.MAX_VALUE);
    };
  }
}
