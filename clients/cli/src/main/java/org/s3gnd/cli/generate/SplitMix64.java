package org.s3gnd.cli.generate;

import java.util.Collections;
import java.util.List;

/**
 * SplitMix64, as one stream for each (seed, purpose, index). It is spelled out because the JDK
 * promises equal sequences only of {@link java.util.Random}, whose nearby seeds are correlated.
 */
final class SplitMix64 {
  private static final long GOLDEN_GAMMA = 0x9E3779B97F4A7C15L;

  private long state;

  SplitMix64(long seed, int purpose, long index) {
    state = mix(mix(mix(seed + GOLDEN_GAMMA) + purpose) + index);
  }

  /** From 0 up to, and not including, 1. */
  double nextDouble() {
    state += GOLDEN_GAMMA;
    return (mix(state) >>> 11) * 0x1.0p-53;
  }

  int nextInt(int bound) {
    return (int) (nextDouble() * bound);
  }

  void shuffle(List<?> list) {
    for (int i = list.size() - 1; i > 0; i--) {
      Collections.swap(list, i, nextInt(i + 1));
    }
  }

  private static long mix(long value) {
    long z = (value ^ (value >>> 30)) * 0xBF58476D1CE4E5B9L;
    z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
    return z ^ (z >>> 31);
  }
}
