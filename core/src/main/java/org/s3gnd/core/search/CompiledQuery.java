package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.Lookup;
import org.s3gnd.core.internal.IntArrays;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * A query in one graph's numbers. A set of pattern vertices is an {@code int}, a bit for each; a
 * table over pairs of them has the pair (a, b) at {@code a * size + b}. Shared by a search's
 * threads.
 */
final class CompiledQuery {
  static final int NO_PIN = -1;

  final Graph graph;
  final Query query;
  final int size;
  final int everyVertex;
  final boolean isMax;
  final double budget;
  final NeighborDifference differences;
  final Twins twins;

  /** For each pattern vertex, those that it has an edge to. */
  final int[] neighbors;

  /** The pattern's weights; 0 where it has no edge. */
  final double[] wanted;

  /** What it costs that the graph has no edge: the weight, or infinity if it is required. */
  final double[] missCost;

  final int[][] keywords;
  final long[] signatures;
  final int[] pins;

  /** The pattern vertices that are pinned, or owned as {@link SearchOptions#withStart} says. */
  final int restricted;

  /** Whether two vertices with the same keywords may differ in what they fit. */
  final boolean namesVertices;

  /** For each pattern vertex, a guess at the share of the graph's vertices that fit it. */
  final double[] shares;

  /** The pattern vertices that name a keyword or a pin that the graph does not have. */
  final int hopeless;

  final List<String> unknownKeywords = new ArrayList<>();
  final List<String> unknownIds = new ArrayList<>();

  private final KeywordSets sets;
  private final int[] excluded;
  private final int ownedVertex;
  private final @Nullable IntPredicate owned;

  CompiledQuery(Graph graph, Query query, SearchOptions options) {
    this.graph = graph;
    this.query = query;
    Pattern pattern = query.pattern();
    size = pattern.size();
    everyVertex = (int) ((1L << size) - 1);
    isMax = query.aggregate() == Aggregate.MAX;
    budget = budgetFor(query.maxScore());
    differences = new NeighborDifference(pattern);
    sets = graph.keywordSets();
    ownedVertex = options.start;
    owned = options.owned;

    neighbors = new int[size];
    wanted = new double[size * size];
    missCost = new double[size * size];
    for (int edge = 0; edge < differences.edgeCount(); edge++) {
      addArc(differences.source(edge), differences.target(edge), pattern.edges().get(edge));
      addArc(differences.target(edge), differences.source(edge), pattern.edges().get(edge));
    }

    keywords = new int[size][];
    signatures = new long[size];
    pins = new int[size];
    shares = new double[size];
    int unresolved = 0;
    int pinnedOrOwned = 0;
    for (int u = 0; u < size; u++) {
      unresolved |= resolve(u, pattern.vertices().get(u)) ? 0 : 1 << u;
      pinnedOrOwned |= pins[u] == NO_PIN && u != ownedVertex ? 0 : 1 << u;
      shares[u] = unresolved == 0 ? estimateShare(u) : 0;
    }
    hopeless = unresolved;
    restricted = pinnedOrOwned;
    namesVertices = restricted != 0 || !query.exclude().isEmpty();

    excluded = new int[query.exclude().size()];
    for (int i = 0; i < excluded.length; i++) {
      excluded[i] = vertexOf(query.exclude().get(i));
    }
    Arrays.sort(excluded);
    twins = new Twins(this);
  }

  double budgetFor(double score) {
    return query.aggregate().budget(score, size);
  }

  /** A question about some pattern vertices, for the index. */
  Lookup lookup(int patternVertices, double lookupBudget, boolean wholeBoxes) {
    double[][] weightLists = new double[size][];
    for (int u = 0; u < size; u++) {
      weightLists[u] = differences.weightList(u);
    }
    return new Lookup(patternVertices, keywords, weightLists, lookupBudget, wholeBoxes);
  }

  /** What the pattern edge between a and b costs if the graph has this weight, or none. */
  double cost(int a, int b, double found) {
    return found < 0
        ? missCost[a * size + b]
        : NeighborDifference.shortfall(wanted[a * size + b], found);
  }

  /** The pattern vertices whose keywords a set has. */
  int fitsOfSet(int set) {
    long lacking = ~sets.signature(set);
    int fits = 0;
    for (int u = 0; u < signatures.length; u++) {
      long missing = signatures[u] & lacking;
      fits |= (int) ((~missing & (missing - 1)) >>> 63) << u;
    }
    for (int left = sets.signaturesAreExact() ? 0 : fits; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      fits &= sets.containsAll(set, keywords[u]) ? ~0 : ~(1 << u);
    }
    return fits;
  }

  /** Those of some pattern vertices that pins, owners and exclusions leave to a graph vertex. */
  int allowed(int vertex, int patternVertices) {
    int left = patternVertices;
    for (int rest = left & restricted; rest != 0; rest &= rest - 1) {
      int u = Integer.numberOfTrailingZeros(rest);
      boolean allowed =
          (pins[u] == NO_PIN || pins[u] == vertex)
              && (u != ownedVertex || owned == null || owned.test(vertex));
      left &= allowed ? ~0 : ~(1 << u);
    }
    return excluded.length > 0 && Arrays.binarySearch(excluded, vertex) >= 0 ? 0 : left;
  }

  boolean hasKeywords(int u, int set) {
    return (signatures[u] & ~sets.signature(set)) == 0 && sets.containsAll(set, keywords[u]);
  }

  private void addArc(int from, int to, Pattern.Edge edge) {
    neighbors[from] |= 1 << to;
    wanted[from * size + to] = edge.weight();
    missCost[from * size + to] = edge.required() ? Double.POSITIVE_INFINITY : edge.weight();
  }

  private boolean resolve(int u, Pattern.Vertex vertex) {
    int[] numbers = new int[vertex.keywords().size()];
    boolean known = true;
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = graph.keywordOf(vertex.keywords().get(i));
      signatures[u] |= KeywordSets.signatureBit(numbers[i]);
      if (numbers[i] < 0) {
        known = false;
        note(unknownKeywords, vertex.keywords().get(i));
      }
    }
    keywords[u] = IntArrays.sortedDistinct(numbers);
    String pin = vertex.pin();
    pins[u] = pin == null ? NO_PIN : vertexOf(pin);
    return known && (pin == null || pins[u] >= 0);
  }

  /** Keywords go together more often than chance has it, so all but the rarest count half. */
  private double estimateShare(int u) {
    if (pins[u] != NO_PIN) {
      return 0;
    }
    double rarest = 1;
    double product = 1;
    for (int keyword : keywords[u]) {
      double share = (double) graph.keywordFrequency(keyword) / graph.vertexCount();
      rarest = Math.min(rarest, share);
      product *= share;
    }
    return Math.sqrt(rarest * product) + Double.MIN_NORMAL;
  }

  private int vertexOf(String id) {
    int vertex = graph.vertexOf(id);
    if (vertex < 0) {
      note(unknownIds, id);
    }
    return vertex;
  }

  /** A hundred names tell a person all that more would. */
  private static void note(List<String> unknown, String name) {
    if (unknown.size() < 100 && !unknown.contains(name)) {
      unknown.add(name);
    }
  }
}
