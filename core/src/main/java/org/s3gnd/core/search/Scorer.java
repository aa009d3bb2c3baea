package org.s3gnd.core.search;

import org.s3gnd.core.query.NeighborDifference;

/**
 * The score (GND) of a whole mapping. It adds in one fixed order, so that a mapping has one score
 * wherever it is found. One for each thread.
 */
final class Scorer {
  private final CompiledQuery query;

  /** For each pattern edge, its pair of roles; -1 if an earlier edge has that pair's link. */
  private final int[] pairs;

  private final double[] shortfalls;
  private final double[] differences;

  /** The score of {@link #shortfalls} as they stand. In a listing the next is often the same. */
  private double latest;

  Scorer(CompiledQuery query) {
    this.query = query;
    NeighborDifference ends = query.differences;
    pairs = new int[ends.edgeCount()];
    int[] seen = new int[query.size];
    for (int edge = 0; edge < pairs.length; edge++) {
      int a = ends.source(edge);
      int b = ends.target(edge);
      pairs[edge] = (seen[a] & (1 << b)) != 0 ? -1 : a * query.size + b;
      seen[a] |= 1 << b;
      seen[b] |= 1 << a;
    }
    shortfalls = new double[pairs.length];
    differences = new double[query.size];
  }

  /** From the costs of the links, in a table over pairs. */
  double score(int[] images, double[] linkCosts) {
    long changed = query.scores.wishful;
    for (int edge = 0; edge < pairs.length; edge++) {
      double cost = pairs[edge] < 0 ? 0 : linkCosts[pairs[edge]];
      changed |= Double.doubleToRawLongBits(cost) ^ Double.doubleToRawLongBits(shortfalls[edge]);
      shortfalls[edge] = cost;
    }
    return changed == 0 ? latest : aggregate(images);
  }

  /** From the graph. */
  double score(int[] images) {
    for (int edge = 0; edge < pairs.length; edge++) {
      int a = query.differences.source(edge);
      int b = query.differences.target(edge);
      shortfalls[edge] =
          pairs[edge] < 0 ? 0 : query.scores.link(a, b).between(images[a], images[b]);
    }
    return aggregate(images);
  }

  private double aggregate(int[] images) {
    query.differences.fill(shortfalls, differences);
    for (int left = query.scores.wishful; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      differences[role] += query.roles[role].unmetWishes(images[role]);
    }
    latest = query.query.aggregate().of(differences);
    return latest;
  }
}
