package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/**
 * Which pattern vertices each graph vertex fits, by keywords, pins and exclusions. A search that
 * will meet a fair share of the graph keeps the test of each keyword set, for all its threads; a
 * selective one tests as it goes, and never pays for the graph's size.
 */
final class Candidates {
  /** Clearing this many cells costs about as much as testing one start vertex's surroundings. */
  private static final int CELLS_A_START = 512;

  /** So does testing this many keyword sets in a row, by their signatures. */
  private static final int SETS_A_START = 64;

  private static final int FEW_CELLS = 1 << 12;

  private final CompiledQuery query;
  private final Graph graph;

  /**
   * For each keyword set, the pattern vertices that it does not fit, or 0 if it is untested.
   * Threads may race, and then write the same value.
   */
  private final int[] unfit;

  /** Whether every set was tested ahead, and nothing but its set bears on a vertex. */
  private final boolean settled;

  Candidates(CompiledQuery query, long starts) {
    this.query = query;
    graph = query.graph;
    KeywordSets sets = graph.keywordSets();
    boolean ahead = sets.signaturesAreExact();
    long worthKeeping = ahead ? SETS_A_START * starts : FEW_CELLS + CELLS_A_START * starts;
    int kept = sets.count() <= worthKeeping ? sets.count() : 0;
    Growth.require(4L * kept);
    unfit = new int[kept];
    if (ahead) {
      testAhead(sets);
    }
    settled = ahead && kept > 0 && !query.namesVertices;
  }

  /** A bit for each pattern vertex whose image this vertex can be. */
  int fits(int vertex) {
    return settled ? ~unfit[graph.keywordSetOf(vertex)] : test(vertex);
  }

  private int test(int vertex) {
    int set = graph.keywordSetOf(vertex);
    int known = set < unfit.length ? unfit[set] : 0;
    int fits = known != 0 ? ~known : testSet(set);
    return query.namesVertices ? query.allowed(vertex, fits) : fits;
  }

  private int testSet(int set) {
    int fits = query.fitsOfSet(set);
    if (set < unfit.length) {
      unfit[set] = ~fits;
    }
    return fits;
  }

  /** As {@link #testSet} for every set, in loops that have no branch. */
  private void testAhead(KeywordSets sets) {
    Arrays.fill(unfit, ~query.everyVertex);
    for (int u = 0; u < query.size; u++) {
      long signature = query.signatures[u];
      for (int set = 0; set < unfit.length; set++) {
        long missing = signature & ~sets.signature(set);
        unfit[set] |= (int) ((missing | -missing) >>> 63) << u;
      }
    }
  }
}
