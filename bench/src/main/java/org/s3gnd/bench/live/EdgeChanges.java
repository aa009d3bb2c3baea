package org.s3gnd.bench.live;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.s3gnd.cli.generate.SyntheticGraph;
import org.s3gnd.client.Changes;
import org.s3gnd.client.Records;
import org.s3gnd.v1.Change;

/**
 * Seeded changes all over a generated graph. In equal shares they put an edge between any two
 * vertices, and give a new weight to, add weight to or remove one of its first edges.
 */
final class EdgeChanges {
  private final SyntheticGraph graph;
  private final SplittableRandom random;

  EdgeChanges(SyntheticGraph graph, long seed) {
    this.graph = graph;
    random = new SplittableRandom(seed);
  }

  List<Change> next(int count) {
    return Stream.generate(this::next).limit(count).toList();
  }

  private Change next() {
    int vertices = graph.vertexCount();
    int vertex = random.nextInt(vertices);
    int kind = random.nextInt(4);
    int[] ends = graph.ownedEdges(vertex);
    String source = Integer.toString(vertex);
    String target =
        Integer.toString(
            kind == 0
                ? (vertex + 1 + random.nextInt(vertices - 1)) % vertices
                : ends[random.nextInt(ends.length)]);
    return switch (kind) {
      case 0, 1 -> Changes.putEdge(Records.edge(source, target, random.nextDouble()));
      case 2 -> Changes.addWeight(Records.edge(source, target, random.nextDouble() / 10));
      default -> Changes.removeEdge(source, target);
    };
  }
}
