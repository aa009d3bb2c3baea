package org.s3gnd.core.search;

/**
 * Which pattern vertices each graph vertex fits, tested as the search meets it. A search that will
 * meet a fair share of the graph remembers the tests, for all its threads; a selective one never
 * pays for the graph's size.
 */
final class Candidates {
  /**
   * Clearing this many cells costs about as much as testing one start vertex's surroundings: where
   * that takes a look at the keywords, and where signatures decide.
   */
  private static final int CELLS_A_START = 512;

  private static final int CELLS_A_CHEAP_START = 64;

  private static final int FEW_CELLS = 1 << 12;
  private static final int LONG_RUN = 64;

  private final CompiledQuery query;

  /** Complemented, so that 0 is untested. Threads may race, and then write the same value. */
  private final int[] tested;

  /**
   * How many vertices are tested at a time: many, where tests are cheap and most will be needed.
   */
  private final int run;

  Candidates(CompiledQuery query, int starts) {
    this.query = query;
    int vertexCount = query.graph.vertexCount();
    long cellsEach = query.signaturesDecide() ? CELLS_A_CHEAP_START : CELLS_A_START;
    boolean wide = vertexCount <= FEW_CELLS + cellsEach * starts;
    Growth.require(wide ? 4L * vertexCount : 0);
    tested = new int[wide ? vertexCount : 0];
    run = query.signaturesDecide() && starts >= vertexCount / LONG_RUN ? LONG_RUN : 1;
  }

  /** A bit for each pattern vertex whose image this vertex can be. */
  int fits(int vertex) {
    int known = vertex < tested.length ? tested[vertex] : 0;
    return known != 0 ? ~known : test(vertex);
  }

  private int test(int vertex) {
    if (vertex >= tested.length) {
      return query.fits(vertex);
    }
    int first = vertex & -run;
    for (int other = first, end = Math.min(first + run, tested.length); other < end; other++) {
      tested[other] = ~query.fits(other);
    }
    return ~tested[vertex];
  }
}
