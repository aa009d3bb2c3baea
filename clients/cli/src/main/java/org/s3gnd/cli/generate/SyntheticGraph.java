package org.s3gnd.cli.generate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.s3gnd.core.graph.Graph;

/**
 * The paper's synthetic graph, a Newman–Watts–Strogatz small world: a ring with two neighbours a
 * side, where each ring edge adds, one time in four, a shortcut from its first end to any vertex.
 * Weights are uniform in (0, 1), to four decimals.
 *
 * <p>Nothing is stored. A vertex's keywords and the edges that it owns are functions of the seed
 * and its number, so a graph of any size takes the memory of its vocabulary.
 */
public final class SyntheticGraph implements Walkable {
  /** A weight is a whole number of these parts of 1. */
  static final int WEIGHT_STEPS = 10_000;

  private static final int RING_NEIGHBORS = 2;
  private static final double SHORTCUT_PROBABILITY = 0.25;

  private static final int FOR_KEYWORDS = 0;
  private static final int FOR_SHORTCUTS = 1;
  private static final int FOR_WEIGHTS = 2;

  private final Recipe recipe;
  private final double[] cumulative;

  public SyntheticGraph(Recipe recipe) {
    this.recipe = recipe;
    cumulative = recipe.distribution().cumulative(recipe.vocabulary());
  }

  @Override
  public int vertexCount() {
    return recipe.vertices();
  }

  @Override
  public List<String> keywords(int vertex) {
    SplitMix64 random = new SplitMix64(recipe.seed(), FOR_KEYWORDS, vertex);
    int count =
        recipe.minKeywords() + random.nextInt(recipe.maxKeywords() - recipe.minKeywords() + 1);
    int[] drawn = new int[count];
    for (int size = 0; size < count; ) {
      int at =
          Arrays.binarySearch(cumulative, random.nextDouble() * cumulative[cumulative.length - 1]);
      drawn[size] = at >= 0 ? at : -at - 1;
      size += contains(drawn, size, drawn[size]) ? 0 : 1;
    }
    Arrays.sort(drawn);
    List<String> keywords = new ArrayList<>(count);
    for (int keyword : drawn) {
      keywords.add(Integer.toString(keyword));
    }
    return keywords;
  }

  /** The far ends of the edges that this vertex owns. Each edge has one owner. */
  public int[] ownedEdges(int vertex) {
    int[] ends = new int[2 * RING_NEIGHBORS];
    int count = 0;
    for (int step = 1; step <= RING_NEIGHBORS; step++) {
      ends[count++] = around(vertex, step);
    }
    for (int end : shortcuts(vertex)) {
      boolean ownedThere = end < vertex && contains(shortcuts(end), vertex);
      if (!ownedThere && !contains(ends, count, end)) {
        ends[count++] = end;
      }
    }
    return Arrays.copyOf(ends, count);
  }

  /** The ring both ways, and the vertex's own shortcuts: those that end here cannot be computed. */
  @Override
  public int[] steps(int vertex) {
    int[] owned = ownedEdges(vertex);
    int[] steps = Arrays.copyOf(owned, owned.length + RING_NEIGHBORS);
    for (int step = 1; step <= RING_NEIGHBORS; step++) {
      steps[steps.length - step] = around(vertex, -step);
    }
    return steps;
  }

  @Override
  public double weightBetween(int a, int b) {
    return contains(ownedEdges(a), b) || contains(ownedEdges(b), a)
        ? (double) weightSteps(a, b) / WEIGHT_STEPS
        : Graph.NO_EDGE;
  }

  /** The weight of an edge that exists, from 1 to {@link #WEIGHT_STEPS} less 1. */
  int weightSteps(int a, int b) {
    long edge = ((long) Math.min(a, b) << Integer.SIZE) | Math.max(a, b);
    return 1 + new SplitMix64(recipe.seed(), FOR_WEIGHTS, edge).nextInt(WEIGHT_STEPS - 1);
  }

  /** Never the vertex itself or a neighbour on the ring. */
  private int[] shortcuts(int vertex) {
    SplitMix64 random = new SplitMix64(recipe.seed(), FOR_SHORTCUTS, vertex);
    int[] ends = new int[RING_NEIGHBORS];
    int count = 0;
    for (int ringEdge = 0; ringEdge < RING_NEIGHBORS; ringEdge++) {
      if (random.nextDouble() < SHORTCUT_PROBABILITY) {
        int others = recipe.vertices() - 2 * RING_NEIGHBORS - 1;
        ends[count++] = around(vertex, RING_NEIGHBORS + 1 + random.nextInt(others));
      }
    }
    return Arrays.copyOf(ends, count);
  }

  private int around(int vertex, int distance) {
    return Math.floorMod(vertex + distance, recipe.vertices());
  }

  private static boolean contains(int[] values, int value) {
    return contains(values, values.length, value);
  }

  private static boolean contains(int[] values, int size, int value) {
    for (int i = 0; i < size; i++) {
      if (values[i] == value) {
        return true;
      }
    }
    return false;
  }
}
