package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Heap;

/**
 * Turns edge records into an {@link Adjacency}, in place, one step at a time. Until the last step a
 * vertex's row has an entry for each of its edges, where a pair may have several.
 */
final class AdjacencyBuilder {
  private static final int VERTICES_BETWEEN_CHECKPOINTS = 1 << 14;

  private final StringTable ids;
  private final StringTable types;
  private final boolean directed;
  private final boolean detailed;
  private final Runnable checkpoint;
  private final int vertexCount;
  private final int[] starts;
  private int[] targets;
  private double[] weights;

  /** Empty for a plain graph. */
  private int[] tags;

  private long entriesBothWays;

  /**
   * Lays out each record at both of its ends, in the order of the records, and empties {@code
   * edges}. Until they are merged, the entry at a record's target holds the source's complement.
   */
  AdjacencyBuilder(
      StringTable ids,
      StringTable types,
      boolean directed,
      EdgeRecords edges,
      Runnable checkpoint) {
    this.ids = ids;
    this.types = types;
    this.directed = directed;
    this.checkpoint = checkpoint;
    detailed = directed || types.size() > 0;
    vertexCount = ids.size();
    Heap.require((detailed ? 32L : 24L) * edges.size() + 8L * vertexCount, "the graph");
    starts = new int[vertexCount + 1];
    targets = new int[2 * edges.size()];
    weights = new double[2 * edges.size()];
    tags = new int[detailed ? 2 * edges.size() : 0];
    edges.forEach(
        checkpoint,
        (a, b, type, weight) -> {
          starts[a + 1]++;
          starts[b + 1]++;
        });
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      starts[vertex + 1] += starts[vertex];
    }
    int[] next = Arrays.copyOf(starts, vertexCount);
    edges.forEach(
        checkpoint,
        (a, b, type, weight) -> {
          set(next[a]++, b, EdgeTag.of(type, true), weight);
          set(next[b]++, ~a, EdgeTag.of(type, !directed), weight);
        });
    edges.clear();
  }

  /** Both ends meet an edge's records in the same order, so both get the very same weight. */
  void merge(MergeRule rule) {
    Heap.require(9L * vertexCount, "the graph");
    int[] entryTo = new int[vertexCount];
    Arrays.fill(entryTo, -1);
    int[] records = new int[vertexCount];
    // Bit 0: some record leaves this vertex. Bit 1: some record enters it.
    byte[] ways = new byte[vertexCount];
    int kept = 0;
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      int from = starts[vertex];
      starts[vertex] = kept;
      if (detailed) {
        groupByTag(from, starts[vertex + 1]);
      }
      int group = kept;
      for (int entry = from; entry < starts[vertex + 1]; entry++) {
        if (kept > group && tag(entry) != tag(group)) {
          group = kept;
        }
        int target = Adjacency.unmarked(targets[entry]);
        byte way = (byte) (targets[entry] < 0 ? 2 : 1);
        int earlier = entryTo[target];
        if (earlier < group) {
          entryTo[target] = kept;
          records[target] = 1;
          ways[target] = way;
          set(kept++, target, tag(entry), weights[entry]);
        } else {
          weights[earlier] = merged(rule, vertex, earlier, weights[entry], ++records[target]);
          entriesBothWays += (ways[target] & way) == 0 ? 1 : 0;
          ways[target] |= way;
        }
      }
    }
    starts[vertexCount] = kept;
    if (kept < targets.length) {
      Heap.require((detailed ? 16L : 12L) * kept, "the graph");
      targets = Arrays.copyOf(targets, kept);
      weights = Arrays.copyOf(weights, kept);
      tags = Arrays.copyOf(tags, detailed ? kept : 0);
    }
  }

  /** The undirected edges that {@link #merge} made of records that ran both ways. */
  long edgesBothWays() {
    return entriesBothWays / 2;
  }

  void weighByJaccard(KeywordSets sets) {
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      for (int entry = starts[vertex]; entry < starts[vertex + 1]; entry++) {
        weights[entry] = sets.jaccard(sets.setOf[vertex], sets.setOf[targets[entry]]);
      }
    }
  }

  /** Heapsort, since the arrays move together and a hub must not need a second copy. */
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

  Adjacency finish() {
    Arcs arcs = detailed ? oneArcForEachNeighbor() : new Arcs(targets, weights);
    return Adjacency.compact(directed, starts, arcs, types);
  }

  /** A neighbor's arc stands where its heaviest edge stood, and its edges keep their order. */
  private Arcs oneArcForEachNeighbor() {
    Heap.require(4L * vertexCount, "the graph");
    int[] firstTo = new int[vertexCount];
    Arrays.fill(firstTo, -1);
    Arcs arcs = Arcs.allocate(targets.length, targets.length, true);
    for (int vertex = 0; vertex < vertexCount; vertex++) {
      reach(vertex);
      int from = starts[vertex];
      int to = starts[vertex + 1];
      starts[vertex] = arcs.arcCount;
      long[] order = new long[to - from];
      for (int entry = from; entry < to; entry++) {
        if (firstTo[targets[entry]] < from) {
          firstTo[targets[entry]] = entry;
        }
        order[entry - from] = (long) firstTo[targets[entry]] << 32 | entry;
      }
      reorder(from, order);
      int first = from;
      for (int entry = from + 1; entry <= to; entry++) {
        if (entry == to || targets[entry] != targets[first]) {
          arcs.append(targets[first], tags, weights, first, entry - first);
          first = entry;
        }
      }
    }
    starts[vertexCount] = arcs.arcCount;
    return arcs.trimmed();
  }

  private void groupByTag(int from, int to) {
    long[] order = new long[to - from];
    Arrays.setAll(order, i -> (long) tags[from + i] << 32 | (from + i));
    reorder(from, order);
  }

  /** Sorts some entries by keys, each of which has its entry in its lower half. */
  private void reorder(int from, long[] keys) {
    Arrays.sort(keys);
    int[] oldTargets = Arrays.copyOfRange(targets, from, from + keys.length);
    int[] oldTags = Arrays.copyOfRange(tags, from, from + keys.length);
    double[] oldWeights = Arrays.copyOfRange(weights, from, from + keys.length);
    for (int i = 0; i < keys.length; i++) {
      int old = (int) keys[i] - from;
      set(from + i, oldTargets[old], oldTags[old], oldWeights[old]);
    }
  }

  private void reach(int vertex) {
    if (vertex % VERTICES_BETWEEN_CHECKPOINTS == 0) {
      checkpoint.run();
    }
  }

  private double merged(MergeRule rule, int vertex, int entry, double weight, int records) {
    double had = weights[entry];
    double result =
        switch (rule) {
          case MAX -> Math.max(had, weight);
          case SUM -> had + weight;
          case MEAN -> had + (weight - had) / records;
          case REFUSE -> throw refusal(vertex, entry, "is listed more than once");
        };
    if (Double.isInfinite(result)) {
      throw refusal(vertex, entry, "has weights whose sum is infinite");
    }
    return result;
  }

  private EngineException refusal(int vertex, int entry, String fault) {
    boolean leaves = EdgeTag.leaves(tag(entry));
    int type = EdgeTag.type(tag(entry));
    return Rules.refusal(
        "the edge %s%s %s %s %s %s; list it once, or choose another merge rule"
            .formatted(
                type == EdgeTag.NO_TYPE ? "" : "of type " + Excerpt.of(types.get(type)) + " ",
                directed ? "from" : "between",
                Excerpt.of(ids.get(leaves ? vertex : targets[entry])),
                directed ? "to" : "and",
                Excerpt.of(ids.get(leaves ? targets[entry] : vertex)),
                fault));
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
    if (weights[a] != weights[b]) {
      return weights[a] > weights[b];
    }
    return targets[a] != targets[b] ? targets[a] < targets[b] : tag(a) < tag(b);
  }

  private void swap(int a, int b) {
    int target = targets[a];
    int tag = tag(a);
    double weight = weights[a];
    set(a, targets[b], tag(b), weights[b]);
    set(b, target, tag, weight);
  }

  private int tag(int entry) {
    return detailed ? tags[entry] : EdgeTag.PLAIN;
  }

  private void set(int entry, int target, int tag, double weight) {
    targets[entry] = target;
    weights[entry] = weight;
    if (detailed) {
      tags[entry] = tag;
    }
  }
}
