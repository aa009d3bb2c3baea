package org.s3gnd.trainer;

import java.util.SplittableRandom;

/** Normal numbers around zero. They come from Java, so that every device starts alike. */
final class Gaussian {
  private Gaussian() {}

  static float[] values(int count, double deviation, SplittableRandom random) {
    float[] values = new float[count];
    for (int i = 0; i < count; i++) {
      values[i] = (float) (random.nextGaussian() * deviation);
    }
    return values;
  }
}
