package org.s3gnd.core.search;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.IntUnaryOperator;

/**
 * Runs seeded cases. {@code -Ds3gnd.cases=N} multiplies their number, and {@code -Ds3gnd.seed=N}
 * begins at one.
 */
final class Seeds {
  private static final int SCALE = Integer.getInteger("s3gnd.cases", 1);

  private Seeds() {}

  /** Runs a case for each seed. It gives its number of answers, and many cases must have some. */
  static void forSeeds(int seeds, IntUnaryOperator oneCase) {
    int withAnswers = 0;
    for (int seed = Integer.getInteger("s3gnd.seed", 0); seed < seeds * SCALE; seed++) {
      try {
        withAnswers += oneCase.applyAsInt(seed) > 0 ? 1 : 0;
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed + ": " + e.getMessage(), e);
      }
    }
    assertThat(withAnswers).isGreaterThan(seeds * SCALE / 3);
  }
}
