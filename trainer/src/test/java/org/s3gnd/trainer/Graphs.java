package org.s3gnd.trainer;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;

/** Graphs without edges, which training never reads. */
final class Graphs {
  private Graphs() {}

  static Graph of(List<List<String>> keywordsOfVertices) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int vertex = 0; vertex < keywordsOfVertices.size(); vertex++) {
      builder.addVertex("v" + vertex, keywordsOfVertices.get(vertex));
    }
    return builder.build();
  }

  /** Up to {@code most} keywords a vertex, the low-numbered ones far more often. */
  static Graph skewed(int vertices, int keywords, int most) {
    Random random = new Random(1);
    return of(
        Stream.generate(
                () ->
                    random
                        .doubles(1 + random.nextInt(most))
                        .mapToObj(share -> "k" + (int) (keywords * share * share))
                        .toList())
            .limit(vertices)
            .toList());
  }
}
