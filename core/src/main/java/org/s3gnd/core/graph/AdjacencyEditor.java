package org.s3gnd.core.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.Heap;

/**
 * Makes each next version of an {@link Adjacency}. A changed row is written anew at the end of the
 * arcs, where no earlier version looks. When the room there is used up, the rows in use move to new
 * arrays with half as much room again, so each arc written costs at most three copied.
 */
final class AdjacencyEditor {
  private static final int LEAST_ROOM = 64;

  private final List<StagedPair> inserted = new ArrayList<>();
  private final IntArrayList dropped = new IntArrayList();

  private Adjacency current;
  private int vertexCount;

  /** Whether this editor made the arrays, and so may append to them. */
  private boolean owns;

  private int nextDropped;

  AdjacencyEditor(Graph graph) {
    current = graph.adjacency;
    vertexCount = graph.vertexCount();
  }

  Adjacency commit(StagedEdges edges, int newVertexCount, StringTable types) {
    if (edges.pairs.isEmpty() && newVertexCount == vertexCount) {
      return current;
    }
    int[] ends = edges.byEnd.keySet().toArray();
    makeRoom(edges, ends, newVertexCount, current.directed() || types.size() > 0);
    vertexCount = newVertexCount;

    Arcs arcs = current.arcs();
    PagedLongs.Draft moved = current.moved().draft();
    Counts.Draft typeCounts = current.typeCounts().draft();
    long arcCount = 2L * current.pairCount();
    long edgeEnds = 2L * current.edgeCount();
    for (int vertex : ends) {
      int first = current.firstArc(vertex);
      int end = current.endArc(vertex);
      if (gather(edges, vertex, first, end)) {
        int from = arcs.arcCount;
        countTypes(typeCounts, vertex);
        writeRow(vertex, first, end);
        arcCount += (arcs.arcCount - from) - (end - first);
        edgeEnds += arcs.edgesIn(from, arcs.arcCount) - arcs.edgesIn(first, end);
        moved.set(vertex, Adjacency.row(from, arcs.arcCount));
        current.starts()[vertex] = ~Adjacency.unmarked(current.starts()[vertex]);
      }
    }
    current =
        new Adjacency(
            current.directed(),
            current.starts(),
            moved.finish(),
            arcs,
            (int) (arcCount / 2),
            (int) (edgeEnds / 2),
            types,
            typeCounts.finish(),
            current.raised()
                || edges.pairs.stream().anyMatch(p -> p.size > 0 && p.weights[0] > p.oldWeight));
    return current;
  }

  private void makeRoom(StagedEdges edges, int[] ends, int newVertexCount, boolean detailed) {
    Arcs arcs = current.arcs();
    long arcsNeeded = 2L * edges.pairs.size();
    long edgesNeeded = 0;
    for (StagedPair pair : edges.pairs) {
      edgesNeeded += 2L * Math.max(1, pair.size);
    }
    for (int vertex : ends) {
      if (vertex < vertexCount) {
        int first = current.firstArc(vertex);
        int end = current.endArc(vertex);
        arcsNeeded += end - first;
        edgesNeeded += arcs.edgesIn(first, end);
      }
    }
    if (!owns
        || detailed != arcs.detailed()
        || newVertexCount >= current.starts().length
        || !arcs.hasRoom(arcsNeeded, edgesNeeded)) {
      repack(
          Arcs.allocate(
              capacity(2L * current.pairCount(), arcsNeeded),
              capacity(2L * current.edgeCount(), edgesNeeded),
              detailed),
          newVertexCount + newVertexCount / 8 + LEAST_ROOM);
    }
  }

  /** Moving the rows takes time in the vertices too, so the room must pay for them as well. */
  private long capacity(long used, long needed) {
    long room = Math.max(used, vertexCount) / 2 + LEAST_ROOM;
    return Math.max(used + needed, Math.min(used + needed + room, Arcs.MOST));
  }

  private void repack(Arcs arcs, int vertexCapacity) {
    Heap.require(4L * vertexCapacity, "the graph");
    int[] starts = new int[vertexCapacity + 1];
    // Rows that lie side by side are copied together.
    int from = 0;
    int to = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      int first = current.firstArc(vertex);
      if (first != to) {
        arcs.append(current.arcs(), from, to);
        from = first;
      }
      starts[vertex] = arcs.arcCount + first - from;
      to = current.endArc(vertex);
    }
    arcs.append(current.arcs(), from, to);
    Arrays.fill(starts, vertexCount, starts.length, arcs.arcCount);
    current = current.movedTo(starts, arcs);
    owns = true;
  }

  /** Lists the arcs that leave a row and the pairs that enter it, in the row's order. */
  private boolean gather(StagedEdges edges, int vertex, int first, int end) {
    inserted.clear();
    dropped.clear();
    for (StagedPair pair = edges.byEnd.get(vertex); pair != null; pair = pair.next(vertex)) {
      if (pair.changed && pair.oldWeight != Graph.NO_EDGE) {
        dropped.add(current.arcs().position(first, end, pair.oldWeight, pair.other(vertex)));
      }
      if (pair.changed && pair.size > 0) {
        inserted.add(pair);
      }
    }
    dropped.sortThis();
    inserted.sort(
        (a, b) ->
            a.weights[0] != b.weights[0]
                ? Double.compare(b.weights[0], a.weights[0])
                : Integer.compare(a.other(vertex), b.other(vertex)));
    return !dropped.isEmpty() || !inserted.isEmpty();
  }

  /** Each edge is counted at its lower end. */
  private void countTypes(Counts.Draft counts, int vertex) {
    Arcs arcs = current.arcs();
    for (int i = 0; i < dropped.size() && arcs.detailed(); i++) {
      int arc = dropped.get(i);
      if (vertex < arcs.targets[arc]) {
        count(counts, arcs.tags, arcs.firstEdge(arc), arcs.firstEdge(arc + 1), -1);
      }
    }
    for (int i = 0; i < inserted.size() && arcs.detailed(); i++) {
      if (vertex == inserted.get(i).low) {
        count(counts, inserted.get(i).tags, 0, inserted.get(i).size, 1);
      }
    }
  }

  private static void count(Counts.Draft counts, int[] tags, int from, int to, int amount) {
    for (int edge = from; edge < to; edge++) {
      if (EdgeTag.type(tags[edge]) != EdgeTag.NO_TYPE) {
        counts.add(EdgeTag.type(tags[edge]), amount);
      }
    }
  }

  /** Searches for each place and copies what lies between, so a hub costs little but its bytes. */
  private void writeRow(int vertex, int first, int end) {
    Arcs arcs = current.arcs();
    nextDropped = 0;
    int from = first;
    for (StagedPair pair : inserted) {
      int place = arcs.position(from, end, pair.weights[0], pair.other(vertex));
      copyKept(from, place);
      from = place;
      boolean reversed = current.directed() && vertex == pair.high;
      if (reversed) {
        pair.reverse();
      }
      arcs.append(pair.other(vertex), pair.tags, pair.weights, 0, pair.size);
      if (reversed) {
        pair.reverse();
      }
    }
    copyKept(from, end);
  }

  private void copyKept(int first, int end) {
    Arcs arcs = current.arcs();
    int from = first;
    while (nextDropped < dropped.size() && dropped.get(nextDropped) < end) {
      arcs.append(arcs, from, dropped.get(nextDropped));
      from = dropped.get(nextDropped++) + 1;
    }
    arcs.append(arcs, from, end);
  }
}
