package org.s3gnd.core.search;

import java.util.Arrays;

/**
 * Which placed pattern vertices each candidate is adjacent to, and how strongly, so that the matcher
 * never searches an adjacency list. The candidates adjacent to any make up the frontier, a stack in
 * the order that they were first touched.
 */
final class Contacts {
  /** In a state: the candidate is itself an image. */
  static final long TAKEN = 1L << 32;

  private static final int PLACE_SHIFT = 33;
  private static final long FLAGS = (1L << PLACE_SHIFT) - 1;

  /**
   * For each candidate: a bit for each placed pattern vertex whose image is its neighbour, {@link
   * #TAKEN}, and above those its place in the frontier. 0 if it is neither touched nor taken.
   */
  long[] states = new long[64];

  /** Place 0 belongs to the first image, which nothing had touched. */
  int[] frontier = new int[32];

  int frontierEnd = 1;

  private final CandidateGraph graph;
  private final int patternSize;

  /** At {@code place * patternSize + placed}, wherever the state has that bit. */
  private double[] weights;

  Contacts(CandidateGraph graph, int patternSize) {
    this.graph = graph;
    this.patternSize = patternSize;
    weights = new double[frontier.length * patternSize];
  }

  /** Makes {@link #states} cover the candidates that the graph has met since the last call. */
  void catchUp() {
    if (graph.size() > states.length) {
      states = Arrays.copyOf(states, graph.fits.length);
    }
  }

  /** The weight of the edge to a placed vertex that a state has the bit of. */
  double weight(long state, int placed) {
    return weights[(int) (state >>> PLACE_SHIFT) * patternSize + placed];
  }

  /** Records that a pattern vertex is placed on a candidate, whose neighbours are in this list. */
  void add(int placed, int candidate, int list) {
    catchUp();
    int end = graph.targets[list];
    if (end - list > frontier.length - frontierEnd) {
      int capacity = Growth.beyond((long) frontierEnd + end - list, patternSize, 8L * patternSize);
      frontier = Arrays.copyOf(frontier, capacity);
      weights = Arrays.copyOf(weights, capacity * patternSize);
    }
    states[candidate] |= TAKEN;
    long top = frontierEnd;
    for (int arc = list + 1; arc < end; arc++) {
      int neighbor = graph.targets[arc];
      long state = states[neighbor];
      // All ones if the neighbour is new to the frontier. No branch: it could not be predicted.
      long fresh = (state - 1) >> 63;
      state |= (fresh & (top << PLACE_SHIFT)) | (1L << placed);
      frontier[(int) top] = neighbor;
      top -= fresh;
      states[neighbor] = state;
      weights[(int) (state >>> PLACE_SHIFT) * patternSize + placed] = graph.weights[arc];
    }
    frontierEnd = (int) top;
    graph.steps += end - list;
  }

  /** Undoes the latest {@link #add}, before which the frontier ended at {@code earlierEnd}. */
  void remove(int placed, int candidate, int list, int earlierEnd) {
    for (int arc = list + 1, end = graph.targets[list]; arc < end; arc++) {
      clear(graph.targets[arc], 1L << placed);
    }
    clear(candidate, TAKEN);
    frontierEnd = earlierEnd;
  }

  private void clear(int candidate, long flag) {
    long state = states[candidate] & ~flag;
    states[candidate] = state & (-(state & FLAGS) >> 63);
  }
}
