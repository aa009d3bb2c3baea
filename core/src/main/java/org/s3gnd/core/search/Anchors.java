package org.s3gnd.core.search;

import static org.s3gnd.core.search.PartialMapping.UNORDERED;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.set.mutable.primitive.LongHashSet;
import org.s3gnd.core.graph.Graph;

/**
 * For {@link SearchOptions#withAnchors}: each anchor's vertices are tried under every role, or pair
 * of roles, and the mappings grown from there. An answer that has several anchors belongs to the
 * least.
 */
final class Anchors {
  private final CompiledQuery query;
  private final Graph graph;

  /** Each is its lower vertex, then its higher. One vertex is a pair with itself. */
  private final LongHashSet pairs = new LongHashSet();

  Anchors(CompiledQuery query, List<int[]> anchors) {
    this.query = query;
    graph = query.graph;
    for (int[] anchor : anchors) {
      pairs.add(pair(anchor[0], anchor[anchor.length - 1]));
    }
  }

  /** Under a symmetry, one role of each orbit stands for all. */
  List<Branch> seeds(Symmetry symmetry) {
    List<Branch> seeds = new ArrayList<>();
    int[] apart = new int[query.size];
    for (long pair : pairs.toArray()) {
      int low = (int) (pair >>> 32);
      int high = (int) pair;
      boolean covered =
          low != high && (pairs.contains(pair(low, low)) || pairs.contains(pair(high, high)));
      for (int first = 0; first < query.size && !covered; first++) {
        if (!takes(symmetry, first, low)) {
          continue;
        }
        if (low == high) {
          seeds.add(
              new Branch(
                  new int[] {first},
                  new int[] {UNORDERED},
                  new int[0],
                  apart,
                  new int[] {low},
                  new Attempt(low)));
        }
        for (int second = 0; second < query.size && low != high; second++) {
          if (second != first && takes(symmetry.fixing(first), second, high)) {
            seeds.add(
                new Branch(
                    new int[] {first, second},
                    new int[] {UNORDERED, UNORDERED},
                    new int[] {low},
                    apart,
                    new int[] {high},
                    new Attempt(low)));
          }
        }
      }
    }
    return seeds;
  }

  /**
   * For one thread: leaves each answer to its least anchor, and joins the two vertices of a pair.
   */
  Restriction restriction() {
    int[] path = new int[query.size];
    return (mapping, depth, role, vertex) -> {
      path[depth] = vertex;
      return !hasLesserAnchor(path, depth) && (depth < query.size - 1 || isConnected(path));
    };
  }

  /**
   * Single vertices are less than pairs. A seed's first vertex is an anchor alone only if that is
   * its anchor.
   */
  private boolean hasLesserAnchor(int[] path, int depth) {
    int vertex = path[depth];
    boolean single = pairs.contains(pair(path[0], path[0]));
    if (depth > 0 && pairs.contains(pair(vertex, vertex))) {
      return !single || vertex < path[0];
    }
    for (int earlier = 0; earlier < depth && !single; earlier++) {
      long pair = pair(path[earlier], vertex);
      if (pair < pair(path[0], path[1]) && pairs.contains(pair)) {
        return true;
      }
    }
    return false;
  }

  /** Each vertex after the second touches an earlier one, so only the first two may be apart. */
  private boolean isConnected(int[] path) {
    int reached = 1;
    for (int fresh = 1; fresh != 0 && (reached & 2) == 0; ) {
      int from = path[Integer.numberOfTrailingZeros(fresh)];
      fresh &= fresh - 1;
      for (int i = 1; i < path.length && (reached & 2) == 0; i++) {
        if ((reached & (1 << i)) == 0 && graph.arcBetween(from, path[i]) >= 0) {
          reached |= 1 << i;
          fresh |= 1 << i;
        }
      }
    }
    return path.length == 1 || (reached & 2) != 0;
  }

  private boolean takes(Symmetry symmetry, int role, int vertex) {
    return Integer.numberOfTrailingZeros(symmetry.orbit(role)) == role
        && query.roles[role].admits(vertex);
  }

  private static long pair(int a, int b) {
    return ((long) Math.min(a, b) << 32) | Math.max(a, b);
  }
}
