package org.s3gnd.bench.harness;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.Lookup;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Query;

/** A query whose keywords are resolved against a graph, for asking filters about it. */
public final class Probe {
  private final Graph graph;
  private final Query query;
  private final NeighborDifference differences;
  private final int[][] keywords;
  private final double[][] weightLists;

  public Probe(Graph graph, Query query) {
    this.graph = graph;
    this.query = query;
    differences = new NeighborDifference(query.pattern());
    keywords =
        query.pattern().vertices().stream()
            .map(vertex -> vertex.keywords().stream().mapToInt(graph::keywordOf).toArray())
            .toArray(int[][]::new);
    weightLists = new double[keywords.length][];
    Arrays.setAll(weightLists, differences::weightList);
  }

  public Query query() {
    return query;
  }

  public NeighborDifference differences() {
    return differences;
  }

  public int size() {
    return keywords.length;
  }

  /** A bit for each pattern vertex. */
  public int everyVertex() {
    return -1 >>> (Integer.SIZE - size());
  }

  /** A pattern vertex's keyword numbers, with -1 for one that the graph lacks. */
  public int[] keywords(int patternVertex) {
    return keywords[patternVertex];
  }

  /** The largest ND that one vertex of an answer can have. */
  public double budget() {
    return query.aggregate().budget(query.maxScore(), size());
  }

  /** Whether a keyword set holds all of a pattern vertex's keywords. */
  public boolean fits(int patternVertex, int set) {
    for (int keyword : keywords[patternVertex]) {
      if (keyword < 0 || !graph.keywordSets().contains(set, keyword)) {
        return false;
      }
    }
    return true;
  }

  public double lowerBound(int patternVertex, int vertex) {
    return differences.lowerBound(patternVertex, graph, vertex);
  }

  /** Asks for every pattern vertex's candidates, as a search would. */
  public Lookup lookup() {
    return new Lookup(everyVertex(), keywords, weightLists, budget(), false);
  }

  /** Asks what the whole boxes let through, with no regard to weights. */
  public Lookup lookupByBoxes() {
    return new Lookup(everyVertex(), keywords, weightLists, Double.POSITIVE_INFINITY, true);
  }
}
