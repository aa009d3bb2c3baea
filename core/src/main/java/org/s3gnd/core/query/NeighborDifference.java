package org.s3gnd.core.query;

import java.util.Arrays;
import java.util.List;
import org.s3gnd.core.graph.Graph;

/**
 * The paper's neighbor difference (ND) for one pattern, and its lower bound lb_ND. A mapping is an
 * array of graph vertices in the order of the pattern's; edges are numbered as the pattern lists
 * them.
 */
public final class NeighborDifference {
  private final int[] sources;
  private final int[] targets;
  private final double[] wanted;
  private final double[][] weightLists;

  public NeighborDifference(Pattern pattern) {
    List<Pattern.Edge> edges = pattern.edges();
    sources = new int[edges.size()];
    targets = new int[edges.size()];
    wanted = new double[edges.size()];
    weightLists = new double[pattern.size()][0];
    for (int edge = 0; edge < wanted.length; edge++) {
      Pattern.Edge given = edges.get(edge);
      sources[edge] = pattern.indexOf(given.source());
      targets[edge] = pattern.indexOf(given.target());
      wanted[edge] = given.weight();
      insertWeight(sources[edge], wanted[edge]);
      insertWeight(targets[edge], wanted[edge]);
    }
  }

  /** How far a graph edge falls short. A negative {@code found} is a missing edge, of weight 0. */
  public static double shortfall(double wanted, double found) {
    // Clamping by the sign bit takes no branch, and the matcher's would be unpredictable.
    long gap = Double.doubleToRawLongBits(found < 0 ? wanted : wanted - found);
    return Double.longBitsToDouble(gap & ~(gap >> 63));
  }

  public int edgeCount() {
    return wanted.length;
  }

  public int source(int edge) {
    return sources[edge];
  }

  public int target(int edge) {
    return targets[edge];
  }

  /** The graph's weight for each pattern edge, or {@link Graph#NO_EDGE}. */
  public double[] foundWeights(Graph graph, int[] mapping) {
    double[] found = new double[wanted.length];
    for (int edge = 0; edge < found.length; edge++) {
      found[edge] = graph.weightBetween(mapping[sources[edge]], mapping[targets[edge]]);
    }
    return found;
  }

  /** Each pattern vertex's ND. {@link Aggregate#of} makes the score of them. */
  public double[] of(Graph graph, int[] mapping) {
    double[] differences = new double[weightLists.length];
    double[] shortfalls = foundWeights(graph, mapping);
    Arrays.setAll(shortfalls, edge -> shortfall(wanted[edge], shortfalls[edge]));
    fill(shortfalls, differences);
    return differences;
  }

  /**
   * As {@link #of}, from each edge's shortfall. Always adds in one order, so scores repeat exactly.
   */
  public void fill(double[] shortfalls, double[] differences) {
    Arrays.fill(differences, 0);
    for (int edge = 0; edge < wanted.length; edge++) {
      differences[sources[edge]] += shortfalls[edge];
      differences[targets[edge]] += shortfalls[edge];
    }
  }

  /** A pattern vertex's edge weights, descending. The array is shared: do not change it. */
  public double[] weightList(int patternVertex) {
    return weightLists[patternVertex];
  }

  /**
   * lb_ND: no mapping that sends the pattern vertex to this graph vertex gives it a lower ND.
   * Pairing the two descending weight lists position by position is the cheapest pairing there is.
   */
  public double lowerBound(int patternVertex, Graph graph, int vertex) {
    double[] list = weightLists[patternVertex];
    int first = graph.firstArc(vertex);
    int degree = graph.endArc(vertex) - first;
    double bound = 0;
    for (int z = 0; z < list.length; z++) {
      bound += z < degree ? shortfall(list[z], graph.weight(first + z)) : list[z];
    }
    return bound;
  }

  private void insertWeight(int patternVertex, double weight) {
    int at = weightLists[patternVertex].length;
    double[] list = Arrays.copyOf(weightLists[patternVertex], at + 1);
    for (; at > 0 && list[at - 1] < weight; at--) {
      list[at] = list[at - 1];
    }
    list[at] = weight;
    weightLists[patternVertex] = list;
  }
}
