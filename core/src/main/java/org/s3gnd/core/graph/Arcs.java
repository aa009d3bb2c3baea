package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;

/**
 * The arrays that hold arcs and, for a directed or typed graph, each arc's own edges. They may have
 * room at the end, where one writer appends while others read what lies before.
 */
final class Arcs {
  static final int MOST = Integer.MAX_VALUE - 16;

  final int[] targets;
  final double[] weights;

  /** Where each arc's edges begin, and the end. Empty in a plain graph, as the tags are. */
  final int[] edgeStarts;

  final int[] tags;
  final double[] edgeWeights;

  /** Only the writer may read these two. */
  int arcCount;

  int edgeCount;

  /** Full arrays, without details. */
  Arcs(int[] targets, double[] weights) {
    this(targets, weights, new int[0], new int[0], weights);
  }

  /** Full arrays. */
  Arcs(int[] targets, double[] weights, int[] edgeStarts, int[] tags, double[] edgeWeights) {
    this.targets = targets;
    this.weights = weights;
    this.edgeStarts = edgeStarts;
    this.tags = tags;
    this.edgeWeights = edgeWeights;
    arcCount = targets.length;
    edgeCount = edgeWeights.length;
  }

  /** Empty arrays with this much room. */
  static Arcs allocate(long arcs, long edges, boolean detailed) {
    if (Math.max(arcs, edges) > MOST) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "one server's graph is limited to a billion edges; search a larger one on Spark");
    }
    Heap.require(detailed ? 16 * arcs + 12 * edges : 12 * arcs, "the graph");
    int[] targets = new int[(int) arcs];
    double[] weights = new double[(int) arcs];
    Arcs empty =
        detailed
            ? new Arcs(
                targets,
                weights,
                new int[(int) arcs + 1],
                new int[(int) edges],
                new double[(int) edges])
            : new Arcs(targets, weights);
    empty.arcCount = 0;
    empty.edgeCount = 0;
    return empty;
  }

  boolean detailed() {
    return edgeStarts.length > 0;
  }

  int firstEdge(int arc) {
    return detailed() ? edgeStarts[arc] : arc;
  }

  int edgesIn(int firstArc, int endArc) {
    return firstEdge(endArc) - firstEdge(firstArc);
  }

  int tag(int edge) {
    return detailed() ? tags[edge] : EdgeTag.PLAIN;
  }

  /** Where in a row an arc stands or would stand: rows descend by weight, then ascend by target. */
  int position(int first, int end, double weight, int target) {
    int low = first;
    int high = end;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (weights[middle] > weight || (weights[middle] == weight && targets[middle] < target)) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  boolean hasRoom(long arcs, long edges) {
    return arcCount + arcs <= targets.length && edgeCount + edges <= edgeWeights.length;
  }

  /** Appends an arc with all of its edges, which are given heaviest first. */
  void append(int target, int[] ownTags, double[] ownWeights, int from, int count) {
    targets[arcCount] = target;
    weights[arcCount++] = ownWeights[from];
    if (detailed()) {
      System.arraycopy(ownTags, from, tags, edgeCount, count);
      System.arraycopy(ownWeights, from, edgeWeights, edgeCount, count);
      edgeStarts[arcCount] = edgeCount + count;
    }
    edgeCount += count;
  }

  /** Appends a range of arcs. Without details here, each of them must have one plain edge. */
  void append(Arcs source, int from, int to) {
    int count = to - from;
    int firstEdge = source.firstEdge(from);
    int edges = source.firstEdge(to) - firstEdge;
    System.arraycopy(source.targets, from, targets, arcCount, count);
    System.arraycopy(source.weights, from, weights, arcCount, count);
    if (detailed()) {
      System.arraycopy(source.edgeWeights, firstEdge, edgeWeights, edgeCount, edges);
      if (source.detailed()) {
        System.arraycopy(source.tags, firstEdge, tags, edgeCount, edges);
      }
      for (int i = 1; i <= count; i++) {
        edgeStarts[arcCount + i] = edgeCount + source.firstEdge(from + i) - firstEdge;
      }
    }
    arcCount += count;
    edgeCount += edges;
  }

  /** The same arcs, which have details, without room. */
  Arcs trimmed() {
    Heap.require(16L * arcCount, "the graph");
    return new Arcs(
        Arrays.copyOf(targets, arcCount),
        Arrays.copyOf(weights, arcCount),
        Arrays.copyOf(edgeStarts, arcCount + 1),
        tags,
        edgeWeights);
  }
}
