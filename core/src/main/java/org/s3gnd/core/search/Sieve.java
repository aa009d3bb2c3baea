package org.s3gnd.core.search;

/**
 * Takes from each uncovered candidate the pattern vertices whose edges it cannot afford, given what
 * its neighbours still fit. Each pass carries that knowledge a hop further. A pass is made only once
 * the search has done several times its work, so that short searches never pay for it.
 */
final class Sieve {
  private static final int WORK_PER_PASS = Integer.getInteger("sv", 8);

  private final CompiledQuery query;
  private final CandidateGraph graph;

  private long stepsAtLastPass;
  private long patience = WORK_PER_PASS;

  Sieve(CompiledQuery query, CandidateGraph graph) {
    this.query = query;
    this.graph = graph;
  }

  /** No vertex may be placed. */
  void passIfDue() {
    if (graph.steps - stepsAtLastPass < patience * graph.volume()) {
      return;
    }
    int removed = 0;
    for (int candidate = 0; candidate < graph.size(); candidate++) {
      if (graph.fits[candidate] != 0 && graph.isUncovered(candidate)) {
        removed += sift(candidate);
      }
    }
    patience = removed > graph.size() / 16 ? WORK_PER_PASS : 2 * patience;
    stepsAtLastPass = graph.steps;
  }

  private int sift(int candidate) {
    int list = graph.neighbors(candidate);
    graph.survey(list);
    int unaffordable = 0;
    for (int left = graph.fits[candidate]; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      double least = 0;
      for (int others = query.neighbors[u]; others != 0; others &= others - 1) {
        int other = Integer.numberOfTrailingZeros(others);
        least += query.cost(u, other, graph.heaviest(list, other));
      }
      unaffordable |= least > query.budget ? 1 << u : 0;
    }
    graph.fits[candidate] &= ~unaffordable;
    return Integer.bitCount(unaffordable);
  }
}
