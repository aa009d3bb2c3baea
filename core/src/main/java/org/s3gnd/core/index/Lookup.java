package org.s3gnd.core.index;

import java.util.ArrayList;
import java.util.List;

/** One question to a {@link CandidateSource}, and the work that the answer took. */
public final class Lookup {
  final int wanted;
  final int[][] keywords;
  final double[][] weightLists;
  final double budget;
  final boolean wholeBoxes;

  long inferenceNanos;
  long[] nodesVisited = new long[0];

  /**
   * Asks for the candidates of some pattern vertices.
   *
   * @param wanted a bit for each pattern vertex to look up
   * @param keywords each pattern vertex's keywords
   * @param weightLists each pattern vertex's edge weights, descending
   * @param budget sets whose lb_ND is higher may be left out
   * @param wholeBoxes compare every side of the boxes, where otherwise the few most telling do
   */
  public Lookup(
      int wanted, int[][] keywords, double[][] weightLists, double budget, boolean wholeBoxes) {
    this.wanted = wanted;
    this.keywords = keywords;
    this.weightLists = weightLists;
    this.budget = budget;
    this.wholeBoxes = wholeBoxes;
  }

  /** The wanted pattern vertices whose keywords all have numbers below this one. */
  int wantedWithin(int keywordCount) {
    int within = wanted;
    for (int left = wanted; left != 0; left &= left - 1) {
      for (int keyword : keywords[Integer.numberOfTrailingZeros(left)]) {
        within &= keyword < keywordCount ? ~0 : ~Integer.lowestOneBit(left);
      }
    }
    return within;
  }

  public long inferenceNanos() {
    return inferenceNanos;
  }

  /** The tree nodes visited at each level, from the root. Empty for posting lists. */
  public List<Long> nodesVisited() {
    List<Long> levels = new ArrayList<>(nodesVisited.length);
    for (long visited : nodesVisited) {
      levels.add(visited);
    }
    return levels;
  }
}
