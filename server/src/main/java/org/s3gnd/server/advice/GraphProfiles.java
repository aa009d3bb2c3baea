package org.s3gnd.server.advice;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.PriorityQueue;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.KeywordFrequency;
import org.s3gnd.v1.Spread;

/** A graph's commonest keywords, and the spread of its weights and degrees. */
public final class GraphProfiles {
  private static final int TOP_KEYWORDS = 20;
  private static final int QUARTILE_SAMPLE = 200_000;

  private GraphProfiles() {}

  /** Takes one pass over the graph, so keep the result. The same graph gives the same profile. */
  public static GraphProfile of(Graph graph) {
    GraphProfile.Builder profile = GraphProfile.newBuilder().addAllTopKeywords(topKeywords(graph));
    if (graph.vertexCount() > 0) {
      profile.setDegrees(spread(graph.vertexCount(), graph::degree));
    }
    if (graph.edgeCount() > 0) {
      // Each edge is two arcs, which leaves the spread as it is.
      profile.setWeights(spread(2 * graph.edgeCount(), graph::weight));
    }
    return profile.build();
  }

  private static List<KeywordFrequency> topKeywords(Graph graph) {
    Comparator<Integer> rarestFirst =
        Comparator.comparingInt(graph::keywordFrequency).thenComparing(Comparator.reverseOrder());
    PriorityQueue<Integer> top = new PriorityQueue<>(rarestFirst);
    for (int keyword = 0; keyword < graph.keywords().size(); keyword++) {
      top.add(keyword);
      if (top.size() > TOP_KEYWORDS) {
        top.remove();
      }
    }
    return top.stream()
        .sorted(rarestFirst.reversed())
        .map(
            keyword ->
                KeywordFrequency.newBuilder()
                    .setKeyword(graph.keywords().get(keyword))
                    .setVertexCount(graph.keywordFrequency(keyword))
                    .build())
        .toList();
  }

  /** Quartiles are by nearest rank, so each is a value that occurs. */
  private static Spread spread(int count, IntToDoubleFunction value) {
    IntStream positions =
        count <= QUARTILE_SAMPLE
            ? IntStream.range(0, count)
            : new SplittableRandom(0).ints(QUARTILE_SAMPLE, 0, count);
    double[] sorted = positions.mapToDouble(value).sorted().toArray();
    DoubleSummaryStatistics all = IntStream.range(0, count).mapToDouble(value).summaryStatistics();
    return Spread.newBuilder()
        .setMin(all.getMin())
        .setP25(quartile(sorted, 1))
        .setMedian(quartile(sorted, 2))
        .setP75(quartile(sorted, 3))
        .setMax(all.getMax())
        // The sum of finite weights can overflow.
        .setMean(Math.min(all.getAverage(), all.getMax()))
        .build();
  }

  private static double quartile(double[] sorted, int quarters) {
    return sorted[(sorted.length * quarters + 3) / 4 - 1];
  }
}
