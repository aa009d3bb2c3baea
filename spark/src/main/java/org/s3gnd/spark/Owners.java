package org.s3gnd.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/**
 * Gives each start vertex its one part, as a state of {@link Blocks}: a part for each place. Any
 * choice gives the same answers; one that keeps neighbors together copies fewer edges.
 */
final class Owners {
  /** The owner of a vertex that cannot fill the start role. */
  static final int NOBODY = -1;

  /**
   * How far a label spreads. A wider component is left in several regions, and the neighborhoods
   * bridge their borders, so a long path costs no more rounds than a small world.
   */
  private static final int LABEL_ROUNDS = 6;

  private static final long NO_LABEL = Long.MAX_VALUE;

  /** For each place, the least start vertex that it has heard of, and whether that is news. */
  private static final class Labels implements Serializable {
    private static final long serialVersionUID = 1L;

    final long[] least;
    final BitSet changed;

    Labels(long[] least, BitSet changed) {
      this.least = least;
      this.changed = changed;
    }
  }

  private Owners() {}

  /** Scatters the start vertices evenly. */
  static JavaRDD<int[]> byVertex(Blocks blocks, int parts) {
    return blocks.map(block -> dealt(block, place -> block.vertices[place], parts));
  }

  /**
   * Keeps a component together, unless it has more arcs than one part's share of its query's.
   *
   * @param sizes the number of edges of each query
   */
  static JavaRDD<int[]> byComponent(Blocks blocks, long[] sizes, int parts, Caches caches) {
    JavaRDD<Labels> labels = blocks.map(Owners::firstLabels);
    for (int round = 0; round < LABEL_ROUNDS; round++) {
      labels = blocks.round(labels, Owners::sendLabel, Owners::takeLeast);
    }
    // A query has fewer giants than parts, so the driver can hold them.
    List<long[]> found =
        blocks
            .round(
                labels,
                Owners::sendDegree,
                (block, unused, packets) -> giants(block, packets, sizes, parts))
            .collect();
    Broadcast<long[]> giants =
        caches.broadcast(
            JavaSparkContext.fromSparkContext(labels.context()),
            found.stream().flatMapToLong(Arrays::stream).sorted().toArray());
    return blocks.map(
        labels,
        (block, its) ->
            dealt(
                block,
                place ->
                    Arrays.binarySearch(giants.value(), its.least[place]) >= 0
                        ? block.vertices[place]
                        : its.least[place],
                parts));
  }

  private static Labels firstLabels(Block block) {
    long[] least = new long[block.vertices.length];
    Arrays.setAll(least, place -> block.starts.get(place) ? block.vertices[place] : NO_LABEL);
    return new Labels(least, block.starts);
  }

  private static void sendLabel(Block block, Labels labels, int place, Outbox outbox) {
    if (labels.changed.get(place)) {
      for (int arc = block.firstArc[place]; arc < block.firstArc[place + 1]; arc++) {
        outbox.send(block.neighbors[arc], labels.least[place], 0);
      }
    }
  }

  private static Labels takeLeast(Block block, Labels before, Iterator<long[]> packets) {
    Labels after = new Labels(before.least.clone(), new BitSet());
    Outbox.read(
        packets,
        (vertex, label, unused) -> {
          int place = block.placeOf(vertex);
          if (label < after.least[place]) {
            after.least[place] = label;
            after.changed.set(place);
          }
        });
    return after;
  }

  /** A label is a vertex, so its block can add up its arcs. */
  private static void sendDegree(Block block, Labels labels, int place, Outbox outbox) {
    if (labels.least[place] != NO_LABEL) {
      outbox.send(labels.least[place], block.firstArc[place + 1] - block.firstArc[place], 0);
    }
  }

  private static long[] giants(Block block, Iterator<long[]> packets, long[] sizes, int parts) {
    long[] arcs = new long[block.vertices.length];
    Outbox.read(packets, (label, degree, unused) -> arcs[block.placeOf(label)] += degree);
    return IntStream.range(0, arcs.length)
        .filter(place -> arcs[place] > 2 * sizes[block.queries[place]] / parts)
        .mapToLong(place -> block.vertices[place])
        .toArray();
  }

  private static int[] dealt(Block block, IntToLongFunction hash, int parts) {
    int[] owners = new int[block.vertices.length];
    Arrays.setAll(
        owners,
        place -> block.starts.get(place) ? Math.floorMod(hash.applyAsLong(place), parts) : NOBODY);
    return owners;
  }
}
