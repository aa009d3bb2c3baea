package org.s3gnd.core.search;

import org.s3gnd.core.query.NeighborDifference;

/**
 * The score (GND) of a whole mapping. It adds in one fixed order, so that a mapping has one score
 * wherever it is found. One for each thread.
 */
final class Scorer {
  /** The mapping, as it stands when {@link #score} is called. */
  interface Shortfalls {
    double between(int patternVertex, int neighbor);
  }

  private final CompiledQuery query;
  private final Shortfalls mapping;
  private final double[] shortfalls;
  private final double[] differences;

  Scorer(CompiledQuery query, Shortfalls mapping) {
    this.query = query;
    this.mapping = mapping;
    shortfalls = new double[query.differences.edgeCount()];
    differences = new double[query.size];
  }

  double score() {
    NeighborDifference pattern = query.differences;
    for (int edge = 0; edge < shortfalls.length; edge++) {
      shortfalls[edge] = mapping.between(pattern.source(edge), pattern.target(edge));
    }
    pattern.fill(shortfalls, differences);
    return query.query.aggregate().of(differences);
  }
}
