package org.s3gnd.trainer;

import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.FloatArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.graph.Graph;

/**
 * Distinct one-keyword queries, weighted to stand for keywords asked as often as vertices carry
 * them. One keyword is the hardest query: a box lets a longer one through only if it lets each of
 * its keywords through.
 */
final class QuerySample {
  private final IntArrayList keywords = new IntArrayList();
  private final FloatArrayList weights = new FloatArrayList();

  /** Every keyword if there are at most {@code most}; else a systematic sample by frequency. */
  QuerySample(Graph graph, int most, SplittableRandom random) {
    int vocabulary = graph.keywords().size();
    double total = 0;
    for (int keyword = 0; keyword < vocabulary; keyword++) {
      total += graph.keywordFrequency(keyword);
    }
    double position = random.nextDouble();
    for (int keyword = 0; keyword < vocabulary; keyword++) {
      double share = graph.keywordFrequency(keyword) / total;
      double chance = vocabulary <= most ? 1 : Math.min(1, most * share);
      position += chance;
      if (position >= 1) {
        position -= 1;
        keywords.add(keyword);
        weights.add((float) (share / chance));
      }
    }
  }

  int count() {
    return keywords.size();
  }

  int keyword(int query) {
    return keywords.get(query);
  }

  float weight(int query) {
    return weights.get(query);
  }
}
