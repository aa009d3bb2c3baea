package org.s3gnd.core.search;

import java.math.BigInteger;

/** Arithmetic on counts, which stops at {@link #TOO_MANY} where a {@code long} would wrap. */
final class Counts {
  static final long TOO_MANY = Long.MAX_VALUE;

  private Counts() {}

  static long sum(long a, long b) {
    return a + b < 0 ? TOO_MANY : a + b;
  }

  static long product(long a, long b) {
    return Math.multiplyHigh(a, b) != 0 || a * b < 0 ? TOO_MANY : a * b;
  }

  static long choose(int n, int k) {
    long ways = k > n ? 0 : 1;
    for (int i = 1; i <= k && i <= n - k && ways != TOO_MANY; i++) {
      long product = product(ways, n - i + 1);
      ways = product != TOO_MANY ? product / i : widely(ways, n - i + 1, i);
    }
    return ways;
  }

  private static long widely(long a, int times, int over) {
    BigInteger exact =
        BigInteger.valueOf(a).multiply(BigInteger.valueOf(times)).divide(BigInteger.valueOf(over));
    return exact.min(BigInteger.valueOf(TOO_MANY)).longValue();
  }
}
