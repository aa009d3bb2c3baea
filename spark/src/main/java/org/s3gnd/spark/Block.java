package org.s3gnd.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;

/**
 * Some vertices of the candidate graphs, with the arcs that leave them. A vertex's <i>place</i> is
 * its rank by hash, so a block that is built again has the same places. Its arcs keep no order.
 */
final class Block implements Serializable {
  private static final long serialVersionUID = 1L;

  /** By place. */
  final long[] vertices;

  final int[] queries;
  final BitSet starts = new BitSet();

  /** The arcs of the vertex at place p are those from firstArc[p] up to firstArc[p + 1]. */
  final int[] firstArc;

  /** By arc. */
  final long[] neighbors;

  final int[] steps;

  /** Takes what {@link #sendArc} has sent. */
  Block(Iterator<long[]> packets) {
    LongArrayList tails = new LongArrayList();
    LongArrayList heads = new LongArrayList();
    LongArrayList details = new LongArrayList();
    Outbox.read(
        packets,
        (vertex, neighbor, detail) -> {
          tails.add(vertex);
          heads.add(neighbor);
          details.add(detail);
        });
    vertices = tails.toSet().toSortedArray();
    queries = new int[vertices.length];
    firstArc = new int[vertices.length + 1];
    neighbors = new long[tails.size()];
    steps = new int[tails.size()];
    int[] places = new int[tails.size()];
    for (int i = 0; i < places.length; i++) {
      places[i] = placeOf(tails.get(i));
      firstArc[places[i]]++;
    }
    // Each entry is now made the end of its vertex's arcs, and moves to their start as they come.
    for (int place = 0; place < vertices.length; place++) {
      firstArc[place + 1] += firstArc[place];
    }
    for (int i = 0; i < places.length; i++) {
      int arc = --firstArc[places[i]];
      long detail = details.get(i);
      neighbors[arc] = heads.get(i);
      steps[arc] = (int) (detail >>> Integer.SIZE);
      queries[places[i]] = (int) detail >>> 1;
      if ((detail & 1) != 0) {
        starts.set(places[i]);
      }
    }
  }

  /**
   * Sends an arc to the block of the vertex that it leaves.
   *
   * @param starts whether that vertex can fill the query's start role
   * @param steps see {@link RoleQuery#stepsAlong}
   */
  static void sendArc(
      Outbox outbox, int query, long vertex, boolean starts, long neighbor, int steps) {
    outbox.send(
        vertex, neighbor, (long) steps << Integer.SIZE | (long) query << 1 | (starts ? 1 : 0));
  }

  int placeOf(long vertex) {
    return Arrays.binarySearch(vertices, vertex);
  }
}
