package org.s3gnd.core.search;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;

/**
 * A vertex's arcs to the neighbours that fit some pattern vertices, heaviest first. A hub is met
 * again and again, so its lists are kept; anyone else's are quicker to make anew. One for each
 * thread.
 */
final class FilteredAdjacency {
  private static final int HUB_DEGREE = 20;

  /** When the kept lists reach this many cells, they are all forgotten. */
  private static final int MOST_CELLS = 1 << 21;

  /** The list at position p runs from p + 1 to {@code arcs[p]}, until the next is asked for. */
  int[] arcs = new int[2 * HUB_DEGREE];

  /** The hubs' arcs read so far, which is work that the lists' lengths do not show. */
  long steps;

  private final Graph graph;
  private final Candidates candidates;

  private @Nullable LongIntHashMap kept;

  /** The cells before the first kept list are for the one that is not kept. */
  private int used = HUB_DEGREE;

  FilteredAdjacency(Graph graph, Candidates candidates) {
    this.graph = graph;
    this.candidates = candidates;
  }

  /**
   * No edge that is lighter falls short of {@code wanted} by only {@code room}, however it rounds.
   */
  static double leastWeight(double wanted, double room) {
    return wanted * (1 - 1e-12) - room;
  }

  /**
   * The position of the list of a vertex's arcs to neighbours that fit any of some pattern
   * vertices. It may leave out arcs that are lighter than {@code leastWeight}.
   */
  int list(int vertex, int patternVertices, double leastWeight) {
    return graph.degree(vertex) < HUB_DEGREE
        ? filter(vertex, patternVertices, leastWeight, 0)
        : hubList(vertex, patternVertices);
  }

  private int hubList(int vertex, int patternVertices) {
    if (kept == null) {
      kept = new LongIntHashMap();
    }
    long key = ((long) patternVertices << 32) | vertex;
    int list = kept.get(key);
    return list != 0 ? list : keep(kept, key, vertex, patternVertices);
  }

  private int keep(LongIntHashMap lists, long key, int vertex, int patternVertices) {
    if (used + 4L * lists.size() > MOST_CELLS) {
      lists.clear();
      used = HUB_DEGREE;
    }
    if (graph.degree(vertex) >= arcs.length - used) {
      arcs = Arrays.copyOf(arcs, Growth.beyond((long) used + graph.degree(vertex) + 1, 1, 4));
    }
    int list = filter(vertex, patternVertices, 0, used);
    used = arcs[list];
    steps += graph.degree(vertex);
    lists.put(key, list);
    return list;
  }

  private int filter(int vertex, int patternVertices, double leastWeight, int list) {
    int next = list + 1;
    int end = graph.endArc(vertex);
    for (int arc = graph.firstArc(vertex); arc < end && graph.weight(arc) >= leastWeight; arc++) {
      // No branch: it could not be predicted.
      int fitting = candidates.fits(graph.target(arc)) & patternVertices;
      arcs[next] = arc;
      next += (fitting | -fitting) >>> 31;
    }
    arcs[list] = next;
    return list;
  }
}
