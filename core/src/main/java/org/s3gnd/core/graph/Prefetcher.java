package org.s3gnd.core.graph;

import java.util.List;

/**
 * Brings the ids and rows that some changes will need into the processor's cache. One change waits
 * for a chain of reads, each of which misses on a large graph; the same step for many changes in
 * one short loop lets their misses overlap. It has no effect but on time.
 */
final class Prefetcher {
  /** The changes of one call. */
  static final int CHANGES = 64;

  private final int[] found = new int[2 * CHANGES];
  private final String[] ids = new String[2 * CHANGES];

  /** What was read ends here, so that the compiler keeps the reads. */
  @SuppressWarnings("UnusedVariable")
  private double sink;

  void fetch(Graph graph, List<? extends Change> changes) {
    int count = 0;
    for (Change change : changes) {
      if (change instanceof Change.OfEdge edge) {
        ids[count++] = edge.source();
        ids[count++] = edge.target();
      }
    }
    graph.ids.guess(ids, count, found);
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += found[i] < 0 ? 0 : graph.ids.bytes()[graph.ids.starts()[found[i]]];
    }
    for (int i = 0; i < count; i++) {
      found[i] = found[i] < 0 ? -1 : graph.firstArc(found[i]);
    }
    Arcs arcs = graph.adjacency.arcs();
    for (int i = 0; i < count; i++) {
      if (found[i] >= 0 && found[i] < arcs.targets.length) {
        sum += arcs.targets[found[i]] + arcs.weights[found[i]];
      }
    }
    sink = sum;
  }
}
