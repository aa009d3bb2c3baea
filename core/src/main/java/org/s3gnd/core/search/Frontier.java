package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;

/**
 * The graph vertices adjacent to a placed one: which they touch, and how strongly. With it the
 * matcher never searches an adjacency list. Each has a slot, numbered in the order that they were
 * first touched, and slots come and go as a stack. It is small, whatever the graph's size, and
 * stays in cache.
 */
final class Frontier {
  /** The slot of every vertex that is not here. It touches and fits nothing. */
  static final int OUTSIDE = 0;

  private static final int CELLS_A_SLOT = 16;

  /** For each slot, its graph vertex. */
  int[] vertices = new int[32];

  /** For each slot, the pattern vertices that it fits; none while it is an image. */
  int[] fits = new int[vertices.length];

  /** For each slot, the placed pattern vertices whose images are its neighbours. */
  int[] touches = new int[vertices.length];

  /** One past the last slot in use. */
  int end = 1;

  /** Each placed vertex's neighbours in turn, as slots, heaviest first. */
  int[] trail = new int[64];

  int trailEnd;

  private final Graph graph;
  private final Candidates candidates;
  private final FilteredAdjacency adjacency;
  private final int patternSize;

  /** At {@code slot * patternSize + placed}, wherever the slot touches that vertex. */
  private double[] weights;

  /** Vertices to slots, by linear probing. The latest leaves first, so leaving breaks no chain. */
  private int[] table = new int[CELLS_A_SLOT * vertices.length];

  private int[] cells = new int[vertices.length];

  Frontier(Graph graph, Candidates candidates, FilteredAdjacency adjacency, int patternSize) {
    this.graph = graph;
    this.candidates = candidates;
    this.adjacency = adjacency;
    this.patternSize = patternSize;
    weights = new double[vertices.length * patternSize];
  }

  int slotOf(int vertex) {
    return table[cellOf(vertex)];
  }

  double weight(int slot, int placed) {
    return weights[slot * patternSize + placed];
  }

  /** Makes a vertex the only one here, and gives its slot. No vertex may be placed. */
  int restartAt(int vertex) {
    rollBack(0, 0, 1);
    vertices[1] = vertex;
    fits[1] = 0;
    cells[1] = cellOf(vertex);
    table[cells[1]] = 1;
    end = 2;
    return 1;
  }

  /**
   * Records the edges of a placed vertex's image.
   *
   * @param interested neighbours that fit none of these pattern vertices are left out
   * @param leastWeight so are those with a lighter edge
   */
  void touch(int placed, int image, int interested, double leastWeight) {
    int list = adjacency.list(image, interested, leastWeight);
    int[] arcs = adjacency.arcs;
    int count = arcs[list] - list - 1;
    if (count > vertices.length - end || count > trail.length - trailEnd) {
      grow(count);
    }
    int top = end;
    int marked = 0;
    for (; marked < count; marked++) {
      int arc = arcs[list + 1 + marked];
      if (graph.weight(arc) < leastWeight) {
        break;
      }
      int vertex = graph.target(arc);
      int cell = cellOf(vertex);
      // All ones if the vertex is new here. No branch: it could not be predicted.
      int fresh = (table[cell] - 1) >> 31;
      int slot = table[cell] | (top & fresh);
      vertices[top] = vertex;
      fits[top] = candidates.fits(vertex);
      cells[top] = cell;
      top -= fresh;
      table[cell] = slot;
      touches[slot] |= 1 << placed;
      weights[slot * patternSize + placed] = graph.weight(arc);
      trail[trailEnd + marked] = slot;
    }
    end = top;
    trailEnd += marked;
  }

  /** Undoes the latest {@link #touch}, given where the trail and the slots ended before it. */
  void rollBack(int placed, int earlierTrailEnd, int earlierEnd) {
    for (int i = earlierTrailEnd; i < trailEnd; i++) {
      touches[trail[i]] &= ~(1 << placed);
    }
    for (int slot = earlierEnd; slot < end; slot++) {
      table[cells[slot]] = OUTSIDE;
    }
    trailEnd = earlierTrailEnd;
    end = earlierEnd;
  }

  private int cellOf(int vertex) {
    int mask = table.length - 1;
    int cell = (vertex + (vertex >>> 16) * 0x9E37) & mask;
    // One test for "taken, and by another vertex", which is rare where each half of it is not.
    while ((long) table[cell] * (vertices[table[cell]] - vertex) != 0) {
      cell = (cell + 1) & mask;
    }
    return cell;
  }

  private void grow(int more) {
    if (more > trail.length - trailEnd) {
      trail = Arrays.copyOf(trail, Growth.beyond((long) trailEnd + more, 1, 4));
    }
    if (more <= vertices.length - end) {
      return;
    }
    int capacity = Growth.beyond((long) end + more, patternSize, 8L * patternSize + 80);
    vertices = Arrays.copyOf(vertices, capacity);
    fits = Arrays.copyOf(fits, capacity);
    touches = Arrays.copyOf(touches, capacity);
    cells = Arrays.copyOf(cells, capacity);
    weights = Arrays.copyOf(weights, capacity * patternSize);
    table = new int[Integer.highestOneBit(Math.min(capacity, 1 << 26) * CELLS_A_SLOT)];
    for (int slot = 1; slot < end; slot++) {
      cells[slot] = cellOf(vertices[slot]);
      table[cells[slot]] = slot;
    }
  }
}
