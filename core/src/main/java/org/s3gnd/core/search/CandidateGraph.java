package org.s3gnd.core.search;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.IntIntHashMap;
import org.s3gnd.core.graph.Graph;

/**
 * The part of the graph that one thread has met and that fits some pattern vertex. Its vertices,
 * called candidates, are numbered densely from 0, so that the matcher's tables grow with the search
 * and not with the graph. A candidate's neighbours are filtered once for each pattern vertex, when
 * they are first asked for, and stay heaviest first.
 */
final class CandidateGraph {
  static final int UNFIT = -1;

  private static final int UNSEEN = -2;

  /** A list at position p runs from p + 1 to {@code targets[p]}. Any look-up may replace these. */
  int[] targets = new int[128];

  double[] weights = new double[128];

  /** The arcs read so far, as a measure of work. */
  long steps;

  private final CompiledQuery query;
  private final Graph graph;
  private final int listsEach;
  private final IntIntHashMap candidateOf = new IntIntHashMap();

  private int[] vertices = new int[32];
  private int[] fits = new int[32];

  /**
   * For each candidate, a list for each pattern vertex and one for them all; 0 until it is made.
   */
  private int[] lists;

  private int size;
  private int used = 1;

  CandidateGraph(CompiledQuery query) {
    this.query = query;
    graph = query.graph;
    listsEach = query.size + 1;
    lists = new int[vertices.length * listsEach];
  }

  /** No candidate's number reaches this. */
  int capacity() {
    return vertices.length;
  }

  int vertex(int candidate) {
    return vertices[candidate];
  }

  boolean fits(int candidate, int u) {
    return (fits[candidate] & (1 << u)) != 0;
  }

  /** A graph vertex's number here, or {@link #UNFIT}. */
  int candidate(int vertex) {
    int known = candidateOf.getIfAbsent(vertex, UNSEEN);
    return known == UNSEEN ? discover(vertex) : known;
  }

  /** The position of the list of a candidate's neighbours that fit pattern vertex {@code u}. */
  int neighbors(int candidate, int u) {
    int list = lists[candidate * listsEach + u];
    return list != 0 ? list : filter(candidate, u);
  }

  /** Forgets everything if that frees enough. No candidate may be in use. */
  void forgetBeyond(int entries) {
    if (used + (long) size * listsEach + candidateOf.size() > entries) {
      Arrays.fill(lists, 0, size * listsEach, 0);
      candidateOf.clear();
      size = 0;
      used = 1;
    }
  }

  private int discover(int vertex) {
    int fitting = query.fits(vertex);
    if (fitting == 0) {
      candidateOf.put(vertex, UNFIT);
      return UNFIT;
    }
    if (size == vertices.length) {
      int capacity = Growth.beyond(size, listsEach, 4L * listsEach + 40);
      vertices = Arrays.copyOf(vertices, capacity);
      fits = Arrays.copyOf(fits, capacity);
      lists = Arrays.copyOf(lists, capacity * listsEach);
    }
    vertices[size] = vertex;
    fits[size] = fitting;
    candidateOf.put(vertex, size);
    return size++;
  }

  private int filter(int candidate, int u) {
    int all = lists[candidate * listsEach + query.size];
    if (all == 0) {
      all = uncover(candidate);
    }
    int end = targets[all];
    reserve(end - all);
    int list = used;
    int next = list + 1;
    for (int i = all + 1; i < end; i++) {
      targets[next] = targets[i];
      weights[next] = weights[i];
      next += (fits[targets[i]] >>> u) & 1;
    }
    steps += end - all;
    if (next - list == end - all) {
      list = all;
    } else {
      targets[list] = next;
      used = next;
    }
    lists[candidate * listsEach + u] = list;
    return list;
  }

  private int uncover(int candidate) {
    int vertex = vertices[candidate];
    reserve(graph.degree(vertex) + 1);
    int list = used++;
    for (int arc = graph.firstArc(vertex); arc < graph.endArc(vertex); arc++) {
      int target = graph.target(arc);
      int neighbor = query.mayFit(target) == 0 ? UNFIT : candidate(target);
      if (neighbor != UNFIT) {
        targets[used] = neighbor;
        weights[used++] = graph.weight(arc);
      }
    }
    steps += 4L * graph.degree(vertex);
    targets[list] = used;
    lists[candidate * listsEach + query.size] = list;
    return list;
  }

  private void reserve(int entries) {
    if (entries > targets.length - used) {
      int capacity = Growth.beyond((long) used + entries, 1, 12);
      targets = Arrays.copyOf(targets, capacity);
      weights = Arrays.copyOf(weights, capacity);
    }
  }
}
