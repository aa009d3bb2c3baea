package org.s3gnd.core.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The edges of two vertices as a batch has left them so far, in the order of an arc's edges. */
final class StagedPair {
  final int low;
  final int high;

  /** The pair's weight before the batch, or {@link Graph#NO_EDGE}. */
  final double oldWeight;

  /** The tags are as seen from {@link #low}. */
  int[] tags;

  double[] weights;
  int size;
  boolean changed;

  /** The next staged pair at each end. */
  @Nullable StagedPair nextAtLow;

  @Nullable StagedPair nextAtHigh;

  /** The pair as the graph has it, where {@code arc} runs from {@code a} to {@code b} or is -1. */
  StagedPair(Graph graph, int a, int b, int arc) {
    low = Math.min(a, b);
    high = Math.max(a, b);
    oldWeight = arc < 0 ? Graph.NO_EDGE : graph.weight(arc);
    size = arc < 0 ? 0 : graph.endEdge(arc) - graph.firstEdge(arc);
    tags = new int[Math.max(size, 1)];
    weights = new double[tags.length];
    for (int i = 0; i < size; i++) {
      tags[i] = graph.adjacency.arcs().tag(graph.firstEdge(arc) + i);
      weights[i] = graph.edgeWeight(graph.firstEdge(arc) + i);
    }
    if (graph.directed() && a != low) {
      reverse();
    }
  }

  int other(int end) {
    return end == low ? high : low;
  }

  @Nullable StagedPair next(int end) {
    return end == low ? nextAtLow : nextAtHigh;
  }

  /** The weight of the edge with this tag, or {@link Graph#NO_EDGE}. */
  double weight(int tag) {
    int at = find(tag);
    return at < 0 ? Graph.NO_EDGE : weights[at];
  }

  void put(int tag, double weight) {
    if (weight(tag) == weight) {
      return;
    }
    remove(tag);
    if (size == tags.length) {
      tags = Arrays.copyOf(tags, 2 * size);
      weights = Arrays.copyOf(weights, 2 * size);
    }
    insert(size++, tag, weight);
    changed = true;
  }

  void remove(int tag) {
    int at = find(tag);
    if (at >= 0) {
      size--;
      System.arraycopy(tags, at + 1, tags, at, size - at);
      System.arraycopy(weights, at + 1, weights, at, size - at);
      changed = true;
    }
  }

  void clear() {
    changed |= size > 0;
    size = 0;
  }

  /** Turns directed edges to be seen from the other end. Doing so twice restores them. */
  void reverse() {
    for (int i = 0; i < size; i++) {
      insert(i, EdgeTag.reversed(tags[i]), weights[i]);
    }
  }

  /** Puts an edge in order among the first {@code end}, which take one place more. */
  private void insert(int end, int tag, double weight) {
    int at = end;
    while (at > 0 && (weights[at - 1] == weight ? tags[at - 1] > tag : weights[at - 1] < weight)) {
      tags[at] = tags[at - 1];
      weights[at] = weights[at - 1];
      at--;
    }
    tags[at] = tag;
    weights[at] = weight;
  }

  private int find(int tag) {
    for (int at = 0; at < size; at++) {
      if (tags[at] == tag) {
        return at;
      }
    }
    return -1;
  }
}
