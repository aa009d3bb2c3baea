package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.s3gnd.core.graph.Graph;

/**
 * The paper's neighbor difference (ND) for one pattern, and its lower bound lb_ND. A mapping is an
 * array of graph vertices in the order of the pattern's; edges are numbered as the pattern lists
 * them.
 */
public final class NeighborDifference {
  private final Pattern pattern;
  private final int[] sources;
  private final int[] targets;
  private final double[] wanted;
  private final double[][] weightLists;

  public NeighborDifference(Pattern pattern) {
    this.pattern = pattern;
    List<Pattern.Edge> edges = pattern.edges();
    sources = new int[edges.size()];
    targets = new int[edges.size()];
    wanted = new double[edges.size()];
    weightLists = new double[pattern.size()][0];
    for (int edge = 0; edge < wanted.length; edge++) {
      Pattern.Edge given = edges.get(edge);
      sources[edge] = pattern.indexOf(given.source());
      targets[edge] = pattern.indexOf(given.target());
      wanted[edge] = given.forbidden() ? 0 : given.weight();
    }
    listWeights();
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
      int graphEdge = foundEdge(graph, mapping, edge);
      found[edge] = graphEdge < 0 ? Graph.NO_EDGE : graph.edgeWeight(graphEdge);
    }
    return found;
  }

  /** The heaviest graph edge that fits, among those of the arc from the source's image; or -1. */
  public int foundEdge(Graph graph, int[] mapping, int edge) {
    int arc = graph.arcBetween(mapping[sources[edge]], mapping[targets[edge]]);
    return arc < 0 ? -1 : new EdgeFit(graph, pattern.edges().get(edge)).heaviest(arc, true);
  }

  /** Whether an edge of the arc from one role's image to another's fits some pattern edge. */
  public boolean fitsSome(Graph graph, int from, int to, int graphEdge) {
    for (int edge = 0; edge < wanted.length; edge++) {
      boolean along = sources[edge] == from && targets[edge] == to;
      if ((along || (sources[edge] == to && targets[edge] == from))
          && new EdgeFit(graph, pattern.edges().get(edge)).fits(graphEdge, along)) {
        return true;
      }
    }
    return false;
  }

  /** The sum of the weights found for the pattern's edges. */
  public double strength(Graph graph, int[] mapping) {
    double strength = 0;
    for (double found : foundWeights(graph, mapping)) {
      strength += Math.max(found, 0);
    }
    return strength;
  }

  /** The keywords that a role wishes for and a graph vertex lacks. */
  public List<Wish> unmetWishes(Graph graph, int role, int vertex) {
    List<Wish> unmet = new ArrayList<>();
    for (Wish wish : pattern.vertices().get(role).wishes()) {
      int keyword = graph.keywordOf(wish.keyword());
      if (keyword < 0 || !graph.keywordSets().contains(graph.keywordSetOf(vertex), keyword)) {
        unmet.add(wish);
      }
    }
    return unmet;
  }

  /** Each pattern vertex's ND. {@link Aggregate#of} makes the score of them. */
  public double[] of(Graph graph, int[] mapping) {
    double[] differences = new double[weightLists.length];
    double[] shortfalls = foundWeights(graph, mapping);
    Arrays.setAll(shortfalls, edge -> shortfall(wanted[edge], shortfalls[edge]));
    fill(shortfalls, differences);
    for (int role = 0; role < differences.length; role++) {
      double unmet = 0;
      for (Wish wish : unmetWishes(graph, role, mapping[role])) {
        unmet += wish.weight();
      }
      differences[role] += unmet;
    }
    return differences;
  }

  /**
   * The edges' part of each ND, from their shortfalls. Always adds in one order, so scores repeat
   * exactly.
   */
  public void fill(double[] shortfalls, double[] differences) {
    Arrays.fill(differences, 0);
    for (int edge = 0; edge < wanted.length; edge++) {
      differences[sources[edge]] += shortfalls[edge];
      differences[targets[edge]] += shortfalls[edge];
    }
  }

  /**
   * A pattern vertex's weights, descending: the largest that it wants of each neighbor. The array
   * is shared: do not change it.
   */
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

  /** One arc can serve all the edges between two roles, so only the heaviest of them counts. */
  private void listWeights() {
    int size = weightLists.length;
    double[] heaviest = new double[size * size];
    int[] neighbors = new int[size];
    for (int edge = 0; edge < wanted.length; edge++) {
      int low = Math.min(sources[edge], targets[edge]);
      int high = Math.max(sources[edge], targets[edge]);
      heaviest[low * size + high] = Math.max(heaviest[low * size + high], wanted[edge]);
      neighbors[low] |= pattern.edges().get(edge).forbidden() ? 0 : 1 << high;
    }
    for (int low = 0; low < size; low++) {
      for (int left = neighbors[low]; left != 0; left &= left - 1) {
        int high = Integer.numberOfTrailingZeros(left);
        insertWeight(low, heaviest[low * size + high]);
        insertWeight(high, heaviest[low * size + high]);
      }
    }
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
