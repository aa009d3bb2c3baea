package org.s3gnd.trainer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import java.util.stream.IntStream;

/**
 * One node for each keyword and one hyperedge for each sampled keyword set, weighted by the
 * vertices that carry it. A keyword in no sampled set gets a hyperedge of its own, so that it keeps
 * its features.
 *
 * <p>The propagation matrix Dv^-1/2 χ W De^-1 χᵀ Dv^-1/2 is dense, so it is held as B Bᵀ, where B =
 * Dv^-1/2 χ (W De^-1)^1/2 has one entry for each keyword of each set. Any scale of W cancels
 * against Dv.
 */
final class KeywordHypergraph {
  private final NDArray toHyperedges;
  private final NDArray toKeywords;
  private final int keywordCount;

  KeywordHypergraph(NDManager manager, SetSample sets, int keywordCount) {
    this.keywordCount = keywordCount;
    double[] degree = new double[keywordCount];
    int entries = 0;
    for (int set = 0; set < sets.count(); set++) {
      entries += sets.size(set);
      for (int i = 0; i < sets.size(set); i++) {
        degree[sets.keyword(set, i)] += sets.vertexCount(set);
      }
    }
    int[] alone = IntStream.range(0, keywordCount).filter(k -> degree[k] == 0).toArray();
    entries += alone.length;

    long[] positions = new long[2 * entries];
    float[] values = new float[entries];
    int next = 0;
    for (int set = 0; set < sets.count(); set++) {
      double weightPerKeyword = (double) sets.vertexCount(set) / sets.size(set);
      for (int i = 0; i < sets.size(set); i++, next++) {
        int keyword = sets.keyword(set, i);
        positions[next] = set;
        positions[entries + next] = keyword;
        values[next] = (float) Math.sqrt(weightPerKeyword / degree[keyword]);
      }
    }
    for (int i = 0; i < alone.length; i++, next++) {
      positions[next] = (long) sets.count() + i;
      positions[entries + next] = alone[i];
      values[next] = 1;
    }
    toHyperedges =
        Torch.sparse(manager, positions, values, sets.count() + alone.length, keywordCount);
    toKeywords = toHyperedges.swapAxes(0, 1);
  }

  int keywordCount() {
    return keywordCount;
  }

  /**
   * Multiplies one row for each keyword by the propagation matrix. The result shares its manager.
   */
  NDArray propagate(NDArray features) {
    try (NDArray hyperedges = toHyperedges.matMul(features)) {
      NDArray result = toKeywords.matMul(hyperedges);
      result.attach(features.getManager());
      return result;
    }
  }
}
