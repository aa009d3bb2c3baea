package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;

/** Turns edge records into the CSR arrays of a {@link Graph}, in place, one step at a time. */
final class AdjacencyBuilder {
  private static final int VERTICES_BETWEEN_CHECKPOINTS = 1 << 14;

  private final StringTable ids;
  private final Runnable checkpoint;
  private final int vertexCount;
  private final int[] starts;
  private int[] targets;
  private double[] weights;

  /** Lays out both arcs of each record, in the order of the records, and empties {@code edges}. */
  AdjacencyBuilder(StringTable ids, EdgeRecords edges, Runnable checkpoint) {
    this.ids = ids;
    this.checkpoint = checkpoint;
    vertexCount = ids.size();
    Heap.require(24L * edges.size() + 8L * vertexCount, "the graph");
    starts = new int[vertexCount + 1];
    targets = new int[2 * edges.size()];
    weights = new double[2 * edges.size()];
    edges.forEach(
        checkpoint,
        (a, b, weight) -> {
          starts[a + 1]++;
          starts[b + 1]++;
        });
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    int[] next = Arrays.copyOf(starts, vertexCount);
    edges.forEach(
        checkpoint,
        (a, b, weight) -> {
          set(next[a]++, b, weight);
          set(next[b]++, a, weight);
        });
    edges.clear();
  }

  /** Both ends meet an edge's records in the same order, so both arcs get the very same weight. */
  void merge(MergeRule rule) {
    Heap.require(8L * vertexCount, "the graph");
    int[] arcTo = new int[vertexCount];
    Arrays.fill(arcTo, -1);
    int[] records = new int[vertexCount];
    int kept = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      int from = starts[vertex];
      starts[vertex] = kept;
      for (int arc = from; arc < starts[vertex + 1]; arc++) {
        int target = targets[arc];
        int earlier = arcTo[target];
        if (earlier < starts[vertex]) {
          arcTo[target] = kept;
          records[target] = 1;
          set(kept++, target, weights[arc]);
        } else {
          weights[earlier] = merged(rule, vertex, earlier, weights[arc], ++records[target]);
        }
      }
    }
    starts[vertexCount] = kept;
    if (kept < targets.length) {
      Heap.require(12L * kept, "the graph");
      targets = Arrays.copyOf(targets, kept);
      weights = Arrays.copyOf(weights, kept);
    }
  }

  void weighByJaccard(KeywordSets sets) {
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      for (int arc = starts[vertex]; arc < starts[vertex + 1]; arc++) {
        weights[arc] = sets.jaccard(sets.setOf[vertex], sets.setOf[targets[arc]]);
      }
    }
  }

  /** Heapsort, since the two arrays move together and a hub must not need a second copy. */
  void sortHeaviestFirst() {
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      int base = starts[vertex];
      int degree = starts[vertex + 1] - base;
      for (int parent = degree / 2 - 1; parent >= 0; parent--) {
        sink(base, parent, degree);
      }
      for (int size = degree - 1; size > 0; size--) {
        swap(base, base + size);
        sink(base, 0, size);
      }
    }
  }

  Graph toGraph(StringTable keywords, KeywordSets sets, boolean foldsCase) {
    return new Graph(ids, keywords, sets, starts, targets, weights, foldsCase);
  }

  private void reach(int vertex) {
    if (vertex % VERTICES_BETWEEN_CHECKPOINTS == 0) {
      checkpoint.run();
    }
  }

  private double merged(MergeRule rule, int vertex, int arc, double weight, int records) {
    double had = weights[arc];
    double result =
        switch (rule) {
          case MAX -> Math.max(had, weight);
          case SUM -> had + weight;
          case MEAN -> had + (weight - had) / records;
          case REFUSE -> throw refusal(vertex, arc, "is listed more than once");
        };
    if (Double.isInfinite(result)) {
      throw refusal(vertex, arc, "has weights whose sum is infinite");
    }
    return result;
  }

  private EngineException refusal(int vertex, int arc, String fault) {
    return new EngineException(
        Reason.INVALID_GRAPH_DATA,
        "the edge between '%s' and '%s' %s; list it once, or choose another rule with --merge"
            .formatted(ids.get(vertex), ids.get(targets[arc]), fault));
  }

  private void sink(int base, int from, int size) {
    int parent = from;
    while (parent < size / 2) {
      int child = 2 * parent + 1;
      if (child + 1 < size && precedes(base + child, base + child + 1)) {
        child++;
      }
      if (!precedes(base + parent, base + child)) {
        return;
      }
      swap(base + parent, base + child);
      parent = child;
    }
  }

  private boolean precedes(int a, int b) {
    return weights[a] > weights[b] || (weights[a] == weights[b] && targets[a] < targets[b]);
  }

  private void swap(int a, int b) {
    int target = targets[a];
    double weight = weights[a];
    set(a, targets[b], weights[b]);
    set(b, target, weight);
  }

  private void set(int arc, int target, double weight) {
    targets[arc] = target;
    weights[arc] = weight;
  }
}
