package org.s3gnd.core.search;

import org.s3gnd.core.graph.Graph;

/**
 * A role's candidates by their heaviest arc, roughly descending, so that a scan for cheap ones can
 * stop early. They lie in buckets of weights within a few percent of each other, and ascend within
 * a bucket, so that a scan walks the graph's arrays in one direction.
 */
final class Members {
  private static final int BUCKETS = 256;

  /** The low bits of a float, which do not tell buckets apart. */
  private static final int IGNORED_BITS = 19;

  final int[] vertices;

  /** For each position, its bucket; for each bucket, its heaviest arc. */
  private final byte[] buckets;

  private final double[] heaviest = new double[BUCKETS];

  Members(Graph graph, int[] ascending) {
    double[] weights = new double[ascending.length];
    double most = 0;
    for (int i = 0; i < weights.length; i++) {
      int first = graph.firstArc(ascending[i]);
      weights[i] = first < graph.endArc(ascending[i]) ? graph.weight(first) : 0;
      most = weights[i] > most ? weights[i] : most;
    }
    int[] next = new int[BUCKETS + 1];
    for (double weight : weights) {
      int bucket = bucket(weight, most);
      next[bucket + 1]++;
      heaviest[bucket] = weight > heaviest[bucket] ? weight : heaviest[bucket];
    }
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      next[bucket + 1] += next[bucket];
    }
    vertices = new int[weights.length];
    buckets = new byte[weights.length];
    for (int i = 0; i < weights.length; i++) {
      int bucket = bucket(weights[i], most);
      buckets[next[bucket]] = (byte) bucket;
      vertices[next[bucket]++] = ascending[i];
    }
  }

  /** No arc of this vertex or a later one is heavier. */
  double heaviestFrom(int position) {
    return heaviest[buckets[position] & 0xFF];
  }

  private static int bucket(double weight, double most) {
    int below = magnitude(most) - magnitude(weight);
    return Math.min(BUCKETS - 1, below >>> IGNORED_BITS);
  }

  /** Grows with the weight, by as much for each doubling. */
  private static int magnitude(double weight) {
    return Float.floatToRawIntBits((float) weight) & Integer.MAX_VALUE;
  }
}
