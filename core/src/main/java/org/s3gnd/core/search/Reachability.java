package org.s3gnd.core.search;

import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.graph.Graph;

/**
 * Whether a mapping can still grow to as many vertices as it has roles. Like roles take their
 * images in ascending order, and without this every way to skip too many would be followed to its
 * end.
 */
final class Reachability {
  /** Fewer like roles have too few such ways to be worth the test. */
  private static final int MANY = 4;

  private Reachability() {}

  /** Whether a role is one of many like ones, and their domain is too small for them. */
  static boolean isInDoubt(PartialMapping mapping, int depth, int role, Domain domain) {
    int orbit = mapping.symmetries[depth].orbit(role);
    return domain.size < Integer.bitCount(orbit)
        && Integer.bitCount(orbit | mapping.orderedBy[role]) >= MANY;
  }

  /** A breadth-first search through the vertices that some unplaced role could take. */
  static boolean suffices(
      Graph graph, Candidates candidates, PartialMapping mapping, int depth, Effort effort) {
    mapping.cover(depth);
    int needed = Integer.bitCount(mapping.unplaced[depth]);
    IntArrayList found = new IntArrayList(needed);
    for (int next = -depth; next < found.size(); next++) {
      int from = next < 0 ? mapping.images[mapping.order[-next - 1]] : found.get(next);
      for (int arc = graph.firstArc(from), end = graph.endArc(from); arc < end; arc++) {
        int vertex = graph.target(arc);
        effort.steps += needed;
        if (isUsable(candidates, mapping, depth, vertex) && !found.contains(vertex)) {
          found.add(vertex);
          if (found.size() == needed) {
            return true;
          }
        }
      }
    }
    return false;
  }

  private static boolean isUsable(
      Candidates candidates, PartialMapping mapping, int depth, int vertex) {
    for (int left = mapping.takerOf(vertex) != 0 ? 0 : mapping.unplaced[depth];
        left != 0;
        left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      if (candidates.fits(role, vertex)
          && (mapping.frontier.touchesOf(vertex) & mapping.apart(depth, role)) == 0
          && !mapping.barred(role, vertex)) {
        return true;
      }
    }
    return false;
  }
}
