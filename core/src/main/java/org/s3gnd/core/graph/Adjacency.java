package org.s3gnd.core.graph;

/**
 * The edges of one version of a graph.
 *
 * @param starts where each vertex's row of arcs begins, and the end. Versions share the array. The
 *     editor complements the entry of a row that some version moved, and changes nothing else, so a
 *     reader is right whether or not it sees the mark of a later version
 * @param moved for each row that this version or an earlier one moved, its {@link #row}
 * @param pairCount the pairs of vertices that have an edge
 * @param raised whether some pair is heavier than it was at the last compaction, or may be
 */
@SuppressWarnings("ArrayRecordComponent")
record Adjacency(
    boolean directed,
    int[] starts,
    PagedLongs moved,
    Arcs arcs,
    int pairCount,
    int edgeCount,
    StringTable types,
    Counts typeCounts,
    boolean raised) {

  /** Rows that lie side by side in full arrays. */
  static Adjacency compact(boolean directed, int[] starts, Arcs arcs, StringTable types) {
    int[] counts = new int[types.size()];
    for (int tag : arcs.tags) {
      if (EdgeTag.type(tag) != EdgeTag.NO_TYPE) {
        counts[EdgeTag.type(tag)]++;
      }
    }
    for (int type = 0; type < counts.length; type++) {
      counts[type] /= 2;
    }
    return new Adjacency(
        directed,
        starts,
        PagedLongs.EMPTY,
        arcs,
        arcs.arcCount / 2,
        arcs.edgeCount / 2,
        types,
        new Counts(counts),
        false);
  }

  /** A range of arcs as one long that is never 0. */
  static long row(int first, int end) {
    return (long) ~first << 32 | end;
  }

  static int unmarked(int entry) {
    return entry ^ (entry >> 31);
  }

  int firstArc(int vertex) {
    long row = movedRow(vertex);
    return row != 0 ? ~(int) (row >> 32) : unmarked(starts[vertex]);
  }

  int endArc(int vertex) {
    long row = movedRow(vertex);
    return row != 0 ? (int) row : unmarked(starts[vertex + 1]);
  }

  /** The same edges in other arrays, where the rows lie side by side. */
  Adjacency movedTo(int[] newStarts, Arcs newArcs) {
    return new Adjacency(
        directed,
        newStarts,
        PagedLongs.EMPTY,
        newArcs,
        pairCount,
        edgeCount,
        types,
        typeCounts,
        raised);
  }

  private long movedRow(int vertex) {
    return starts[vertex] >= 0 ? 0 : moved.get(vertex);
  }
}
