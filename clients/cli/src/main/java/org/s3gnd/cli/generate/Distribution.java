package org.s3gnd.cli.generate;

/** How often each keyword of a synthetic graph is drawn. */
public enum Distribution {
  UNIFORM,
  /** With its mean in the middle of the vocabulary, and a quarter of it as deviation. */
  GAUSSIAN,
  /** With exponent 0.75. */
  ZIPF;

  /** The running total of the keywords' relative frequencies. Equal on every platform. */
  double[] cumulative(int vocabulary) {
    double[] totals = new double[vocabulary];
    double total = 0;
    for (int keyword = 0; keyword < vocabulary; keyword++) {
      double deviations = (keyword + 0.5 - vocabulary / 2.0) / (vocabulary / 4.0);
      total +=
          switch (this) {
            case UNIFORM -> 1;
            case GAUSSIAN -> StrictMath.exp(-deviations * deviations / 2);
            case ZIPF -> StrictMath.pow(keyword + 1, -0.75);
          };
      totals[keyword] = total;
    }
    return totals;
  }
}
