package org.s3gnd.core.index;

import java.util.Arrays;

/**
 * Maps each dimension's values to 256 levels. The map is monotone, so a box that lies inside
 * another still does afterwards. Levels follow the keywords' ranks and are finest at the two ends,
 * since a box's sides are minima and maxima and crowd there.
 */
public final class Quantizer {
  static final int TOP_LEVEL = 255;

  static final int MOST_SAMPLED = 1 << 17;

  /** For each dimension, ascending, the least value of each of the levels 1 to 255. */
  final float[] boundaries;

  Quantizer(float[] boundaries) {
    this.boundaries = boundaries;
  }

  /** Fits the levels to a vocabulary's vectors, which lie keyword after keyword. */
  public static Quantizer fit(float[] keywordVectors, int dimensions) {
    int keywords = keywordVectors.length / dimensions;
    int sampled = Math.min(keywords, MOST_SAMPLED);
    float[] boundaries = new float[dimensions * TOP_LEVEL];
    int[] ranks = boundaryRanks(sampled);
    float[] column = new float[sampled];
    for (int d = 0; d < dimensions && sampled > 0; d++) {
      for (int i = 0; i < sampled; i++) {
        column[i] = keywordVectors[(int) ((long) i * keywords / sampled) * dimensions + d];
      }
      Arrays.sort(column);
      for (int level = 0; level < TOP_LEVEL; level++) {
        boundaries[d * TOP_LEVEL + level] = column[ranks[level]];
      }
    }
    return new Quantizer(boundaries);
  }

  public int dimensions() {
    return boundaries.length / TOP_LEVEL;
  }

  /** From 0 to 255, and never lower for a greater value. */
  public int level(int dimension, float value) {
    int base = dimension * TOP_LEVEL - 1;
    int level = 0;
    for (int step = 128; step > 0; step >>= 1) {
      level += boundaries[base + level + step] <= value ? step : 0;
    }
    return level;
  }

  /** Ranks on a cosine curve, with no rank passed over while there are levels to spare. */
  private static int[] boundaryRanks(int keywords) {
    int[] ranks = new int[TOP_LEVEL];
    int spare = keywords - 1 - TOP_LEVEL;
    for (int i = 0; i < TOP_LEVEL; i++) {
      double share = (1 - StrictMath.cos(Math.PI * i / (TOP_LEVEL - 1))) / 2;
      ranks[i] =
          spare >= 0
              ? 1 + i + (int) (share * spare)
              : Math.min(keywords - 1, 1 + i * (keywords - 1) / TOP_LEVEL);
    }
    return ranks;
  }
}
