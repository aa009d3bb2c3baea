package org.s3gnd.core.index;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MbrTest {
  @Test
  void eightSidesAtOnceAgreeWithOneAtATime() {
    SplittableRandom random = new SplittableRandom(1);
    for (int round = 0; round < 50_000; round++) {
      long[] a = {random.nextLong()};
      long[] b = {random.nextBoolean() ? random.nextLong() : a[0] ^ (1L << random.nextInt(64))};
      int atLeast = 0;
      int growth = 0;
      for (int side = 0; side < 8; side++) {
        atLeast |= Mbr.get(a, 0, side) >= Mbr.get(b, 0, side) ? 1 << side : 0;
        growth += Math.max(0, Mbr.get(b, 0, side) / 2 - Mbr.get(a, 0, side) / 2);
      }
      assertThat(Mbr.gather(Mbr.atLeast(a[0], b[0]))).isEqualTo(atLeast);
      assertThat(Mbr.growth(a, 0, b, 0, 1)).isEqualTo(growth);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 50, 255, 256, 257, 5000})
  void quantisingKeepsTheOrderAndUsesAllTheLevelsItCan(int keywords) {
    SplittableRandom random = new SplittableRandom(keywords);
    float[] values = new float[keywords];
    for (int i = 0; i < keywords; i++) {
      values[i] = i - random.nextFloat() / 2;
    }
    Quantizer quantizer = Quantizer.fit(values, 1);

    int[] levels = IntStream.range(0, keywords).map(i -> quantizer.level(0, values[i])).toArray();

    assertThat(levels).isSorted();
    assertThat(Arrays.stream(levels).distinct().count()).isEqualTo(Math.min(keywords, 256));
  }
}
