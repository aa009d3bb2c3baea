package org.s3gnd.core.graph;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.eclipse.collections.impl.map.mutable.primitive.LongObjectHashMap;
import org.s3gnd.core.Heap;

/** The pairs that a batch has named so far, found by both ends or by one. */
final class StagedEdges {
  private static final int PAIRS_BETWEEN_HEAP_CHECKS = 1 << 16;
  private static final int BYTES_A_PAIR = 256;

  final List<StagedPair> pairs = new ArrayList<>();

  /** For each end, the first of its pairs. */
  final IntObjectHashMap<StagedPair> byEnd;

  private final Graph graph;
  private final LongObjectHashMap<StagedPair> byEnds;

  StagedEdges(Graph graph, int expected) {
    this.graph = graph;
    byEnd = new IntObjectHashMap<>(2 * expected);
    byEnds = new LongObjectHashMap<>(expected);
  }

  StagedPair between(int a, int b) {
    StagedPair pair = byEnds.get(GraphEditor.Edit.pair(a, b));
    if (pair != null) {
      return pair;
    }
    if (Math.max(a, b) >= graph.vertexCount()) {
      return add(a, b, -1);
    }
    return graph.degree(a) <= graph.degree(b)
        ? add(a, b, graph.scan(a, b))
        : add(b, a, graph.scan(b, a));
  }

  void removeAllOf(int vertex) {
    if (vertex < graph.vertexCount()) {
      for (int arc = graph.firstArc(vertex); arc < graph.endArc(vertex); arc++) {
        if (!byEnds.containsKey(GraphEditor.Edit.pair(vertex, graph.target(arc)))) {
          add(vertex, graph.target(arc), arc);
        }
      }
    }
    for (StagedPair pair = byEnd.get(vertex); pair != null; pair = pair.next(vertex)) {
      pair.clear();
    }
  }

  private StagedPair add(int a, int b, int arc) {
    StagedPair pair = new StagedPair(graph, a, b, arc);
    pair.nextAtLow = byEnd.put(pair.low, pair);
    pair.nextAtHigh = byEnd.put(pair.high, pair);
    byEnds.put(GraphEditor.Edit.pair(a, b), pair);
    pairs.add(pair);
    if (pairs.size() % PAIRS_BETWEEN_HEAP_CHECKS == 0) {
      Heap.require((long) BYTES_A_PAIR * pairs.size(), "the batch");
    }
    return pair;
  }
}
