package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.query.NeighborDifference;

/**
 * Which placed pattern vertices each candidate is adjacent to, and how strongly, so that the
 * matcher never searches an adjacency list. An edge too weak for any answer may go unrecorded: it
 * then looks missing, which costs no less.
 */
final class Contacts {
  /** In {@link #touches}: the candidate is itself an image. */
  static final long TAKEN = 1L << 32;

  /** For each candidate, a bit for each placed pattern vertex whose image is its neighbour. */
  long[] touches = new long[0];

  /** The weight of that edge, at {@code candidate * size + placed}, wherever the bit is set. */
  double[] weights = new double[0];

  private final CompiledQuery query;
  private final int size;

  /** The candidates in the order that their bits were set, so that they can be cleared. */
  private int[] trail = new int[64];

  private int trailSize;

  Contacts(CompiledQuery query) {
    this.query = query;
    size = query.size;
  }

  /** Makes room for a graph's candidates, and for {@code more} calls of {@link #record}. */
  void reserve(CandidateGraph graph, int more) {
    if (graph.capacity() > touches.length) {
      Growth.require(8L * (size + 1) * graph.capacity());
      touches = Arrays.copyOf(touches, graph.capacity());
      weights = Arrays.copyOf(weights, graph.capacity() * size);
    }
    if (more > trail.length - trailSize) {
      trail = Arrays.copyOf(trail, Growth.beyond((long) trailSize + more, 1, 4));
    }
  }

  /** Records an edge, and says whether the candidate is adjacent to no other image, nor is one. */
  boolean record(int candidate, int placed, double weight) {
    long before = touches[candidate];
    touches[candidate] = before | (1L << placed);
    weights[candidate * size + placed] = weight;
    trail[trailSize] = candidate;
    trailSize += (int) (~before >>> placed) & 1;
    return (before & ~(1L << placed)) == 0;
  }

  int checkpoint() {
    return trailSize;
  }

  /** Forgets the edges recorded since a checkpoint, all of which lead to {@code placed}. */
  void rollBack(int checkpoint, int placed) {
    for (int i = checkpoint; i < trailSize; i++) {
      touches[trail[i]] &= ~(1L << placed);
    }
    trailSize = checkpoint;
  }

  boolean isTaken(int candidate) {
    return (touches[candidate] & TAKEN) != 0;
  }

  boolean touches(int candidate, int placed) {
    return (touches[candidate] & (1L << placed)) != 0;
  }

  /**
   * What the pattern edge from {@code u} to a placed vertex costs if u's image is this candidate.
   */
  double cost(int u, int candidate, int placed) {
    return touches(candidate, placed)
        ? NeighborDifference.shortfall(
            query.wanted[u * size + placed], weights[candidate * size + placed])
        : query.missCost[u * size + placed];
  }
}
