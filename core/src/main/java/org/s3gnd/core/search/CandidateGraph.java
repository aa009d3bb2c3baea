package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;

/**
 * The part of the graph that one thread has met and that fits some pattern vertex. Its vertices,
 * called candidates, are numbered densely from 0, so that the matcher's tables grow with the search
 * and not with the graph. A candidate's neighbours are uncovered when they are first asked for, and
 * stay heaviest first.
 *
 * <p>Lists lie in {@link #targets} and {@link #weights}: the one at position p runs from p + 1 to
 * {@code targets[p]}. Before a candidate's list come two cells for each pattern vertex u: at
 * {@code p - 1 - u}, the position of the list filtered to u, if it has been made, and the heaviest edge
 * to a neighbour that fits u.
 */
final class CandidateGraph {
  static final int UNFIT = -1;

  /** A shorter list is quicker to skim than to filter. */
  private static final int WORTH_FILTERING = 12;

  // Uncovering a candidate may replace any of these arrays with a longer one.
  int[] targets = new int[256];
  double[] weights = new double[256];

  /** For each candidate, the pattern vertices whose image it can be. Only ever loses bits. */
  int[] fits = new int[64];

  /** The work done so far, roughly in arcs read. */
  long steps;

  private final CompiledQuery query;
  private final Graph graph;
  private final int patternSize;
  private final VertexMap candidateOf;

  private int[] vertices = new int[fits.length];
  private int[] lists = new int[fits.length];
  private int size;
  private int used;

  CandidateGraph(CompiledQuery query, int starts) {
    this.query = query;
    graph = query.graph;
    patternSize = query.size;
    candidateOf = new VertexMap(graph.vertexCount(), starts);
  }

  int size() {
    return size;
  }

  /** The cells that the lists take. */
  int volume() {
    return used;
  }

  int vertex(int candidate) {
    return vertices[candidate];
  }

  /** A graph vertex's number here, or {@link #UNFIT}. */
  int candidate(int vertex) {
    int known = candidateOf.get(vertex);
    return known == VertexMap.ABSENT ? discover(vertex) : known;
  }

  boolean isUncovered(int candidate) {
    return lists[candidate] != 0;
  }

  /** The position of the list of a candidate's neighbours. */
  int neighbors(int candidate) {
    int list = lists[candidate];
    return list != 0 ? list : uncover(candidate);
  }

  /** The position of a part of that list which has every neighbour that fits {@code u}. */
  int narrow(int list, int u) {
    if (length(list) < WORTH_FILTERING) {
      return list;
    }
    int filtered = targets[list - 1 - u];
    return filtered != 0 ? filtered : filter(list, u);
  }

  int length(int list) {
    return targets[list] - list - 1;
  }

  /** No neighbour in a candidate's list that fits u has a heavier edge. Negative if none fits. */
  double heaviest(int list, int u) {
    return weights[list - 1 - u];
  }

  /** Works out {@link #heaviest} from what fits now, and drops the filtered lists. */
  void survey(int list) {
    for (int cell = list - patternSize; cell < list; cell++) {
      targets[cell] = 0;
      weights[cell] = Graph.NO_EDGE;
    }
    int lacking = query.tied;
    for (int arc = list + 1; arc < targets[list] && lacking != 0; arc++) {
      for (int met = fits[targets[arc]] & lacking; met != 0; met &= met - 1) {
        weights[list - 1 - Integer.numberOfTrailingZeros(met)] = weights[arc];
      }
      lacking &= ~fits[targets[arc]];
    }
  }

  /** Forgets everything if it holds more than this many entries. No candidate may be in use. */
  void forgetBeyond(int entries) {
    if ((long) used + candidateOf.size() > entries) {
      Arrays.fill(lists, 0, size, 0);
      candidateOf.clear();
      size = 0;
      used = 0;
    }
  }

  private int discover(int vertex) {
    int fitting = query.fits(vertex);
    if (fitting == 0) {
      candidateOf.putUnfit(vertex);
      return UNFIT;
    }
    if (size == vertices.length) {
      int capacity = Growth.beyond(size, 1, 24);
      vertices = Arrays.copyOf(vertices, capacity);
      fits = Arrays.copyOf(fits, capacity);
      lists = Arrays.copyOf(lists, capacity);
    }
    vertices[size] = vertex;
    fits[size] = fitting;
    candidateOf.put(vertex, size);
    return size++;
  }

  private int uncover(int candidate) {
    int first = graph.firstArc(vertices[candidate]);
    int end = graph.endArc(vertices[candidate]);
    reserve(patternSize + 1 + end - first);
    int list = used + patternSize;
    int next = list + 1;
    for (int arc = first; arc < end; arc++) {
      int neighbor = candidate(graph.target(arc));
      targets[next] = neighbor;
      weights[next] = graph.weight(arc);
      next += ~neighbor >>> 31;
    }
    steps += 16 + 4L * (end - first);
    targets[list] = next;
    used = next;
    lists[candidate] = list;
    survey(list);
    return list;
  }

  private int filter(int list, int u) {
    int end = targets[list];
    reserve(end - list);
    int filtered = used;
    int next = filtered + 1;
    for (int arc = list + 1; arc < end; arc++) {
      targets[next] = targets[arc];
      weights[next] = weights[arc];
      next += (fits[targets[arc]] >>> u) & 1;
    }
    steps += end - list;
    if (4L * (next - filtered) > 3L * (end - list)) {
      filtered = list;
    } else {
      targets[filtered] = next;
      used = next;
    }
    targets[list - 1 - u] = filtered;
    return filtered;
  }

  private void reserve(int cells) {
    if (cells > targets.length - used) {
      int capacity = Growth.beyond((long) used + cells, 1, 12);
      targets = Arrays.copyOf(targets, capacity);
      weights = Arrays.copyOf(weights, capacity);
    }
  }
}
