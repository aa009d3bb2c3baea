package org.s3gnd.bench.peers;

import java.time.Duration;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.jgrapht.GraphMapping;
import org.jgrapht.Graphs;
import org.jgrapht.alg.isomorphism.VF2SubgraphIsomorphismInspector;
import org.jgrapht.graph.DefaultEdge;
import org.jgrapht.graph.SimpleGraph;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.NeighborDifference;

/**
 * Counts with JGraphT's VF2. That finds induced subgraphs, while an answer may have more edges than
 * the pattern; so each edge, of graph and pattern alike, becomes a node between its two ends. VF2
 * scans all nodes at each step, so it gets only the edges that could fill some pattern edge.
 */
final class JGraphTCounter implements Counter {
  private static final int NO_END = -1;

  private final Graph graph;

  /** A vertex {@code a}, or the edge from {@code a} to {@code b}. */
  private record Node(int a, int b, double weight) {
    static Node vertex(int vertex) {
      return new Node(vertex, NO_END, 0);
    }
  }

  JGraphTCounter(Graph graph) {
    this.graph = graph;
  }

  @Override
  public OptionalLong count(Probe probe, Duration limit) {
    long deadline = System.nanoTime() + limit.toNanos();
    NeighborDifference edges = probe.differences();
    List<Node> wanted =
        IntStream.range(0, edges.edgeCount())
            .mapToObj(
                edge ->
                    new Node(
                        edges.source(edge),
                        edges.target(edge),
                        probe.query().pattern().edges().get(edge).weight()))
            .toList();
    SimpleGraph<Node, DefaultEdge> pattern = new SimpleGraph<>(DefaultEdge.class);
    wanted.forEach(edge -> add(pattern, edge));

    int[] calls = {0};
    Comparator<Node> fitting =
        (found, role) -> {
          // VF2 has no other way to be stopped.
          if ((++calls[0] & 0xFFF) == 0 && System.nanoTime() - deadline > 0) {
            throw new CancellationException();
          }
          return fits(probe, found, role) ? 0 : 1;
        };
    var inspector =
        new VF2SubgraphIsomorphismInspector<>(
            relevant(probe, wanted), pattern, fitting, null, /* cacheEdges= */ false);
    try {
      return OptionalLong.of(countWithinThreshold(probe, inspector.getMappings()));
    } catch (CancellationException e) {
      return OptionalLong.empty();
    }
  }

  private long countWithinThreshold(Probe probe, Iterator<GraphMapping<Node, DefaultEdge>> found) {
    long count = 0;
    int[] images = new int[probe.size()];
    while (found.hasNext()) {
      GraphMapping<Node, DefaultEdge> mapping = found.next();
      for (int u = 0; u < images.length; u++) {
        images[u] = mapping.getVertexCorrespondence(Node.vertex(u), /* forward= */ false).a;
      }
      double score = probe.query().aggregate().of(probe.differences().of(graph, images));
      count += score <= probe.query().maxScore() ? 1 : 0;
    }
    return count;
  }

  private SimpleGraph<Node, DefaultEdge> relevant(Probe probe, List<Node> wanted) {
    SimpleGraph<Node, DefaultEdge> part = new SimpleGraph<>(DefaultEdge.class);
    for (int v = 0; v < graph.vertexCount(); v++) {
      for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
        if (v < graph.target(arc)) {
          Node edge = new Node(v, graph.target(arc), graph.weight(arc));
          if (wanted.stream().anyMatch(role -> fits(probe, edge, role))) {
            add(part, edge);
          }
        }
      }
    }
    return part;
  }

  private boolean fits(Probe probe, Node found, Node role) {
    if (found.b == NO_END || role.b == NO_END) {
      return found.b == role.b && fills(probe, found.a, role.a);
    }
    return NeighborDifference.shortfall(role.weight, found.weight) <= probe.budget()
        && ((fills(probe, found.a, role.a) && fills(probe, found.b, role.b))
            || (fills(probe, found.a, role.b) && fills(probe, found.b, role.a)));
  }

  private boolean fills(Probe probe, int vertex, int patternVertex) {
    return probe.fits(patternVertex, graph.keywordSetOf(vertex));
  }

  private static void add(SimpleGraph<Node, DefaultEdge> into, Node edge) {
    Graphs.addEdgeWithVertices(into, Node.vertex(edge.a), edge);
    Graphs.addEdgeWithVertices(into, edge, Node.vertex(edge.b));
  }
}
