package org.s3gnd.core.search;

import java.util.function.DoubleSupplier;
import java.util.function.IntPredicate;
import org.eclipse.collections.impl.set.mutable.primitive.IntHashSet;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.Lookup;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Query;

/**
 * A query in one graph's numbers. A set of roles is an {@code int}, a bit for each; a table over
 * pairs of them has the pair (a, b) at {@code a * size + b}. Shared by a search's threads.
 */
final class CompiledQuery {
  static final int NO_ROLE = -1;

  final Graph graph;
  final CandidateSource source;
  final Query query;

  /** An anchored search does not: its graph's index may never have been built. */
  final boolean usesIndex;

  final int size;
  final int everyRole;
  final Names names;
  final NeighborDifference differences;
  final Role[] roles;

  /** For each role, the first that {@link Role#isLike} it. */
  final int[] kinds;

  /** For each role, a guess at the share of the graph's vertices that can fill it. */
  final double[] shares;

  /** The roles that nothing can fill, for want of a name. */
  final int hopeless;

  /** The role of {@code onePer}, or {@link #NO_ROLE}. */
  final int onePer;

  /** The costs that make a score. */
  final CostModel scores;

  /** The costs that the search lowers: the same, but for strongest. */
  final CostModel costs;

  /**
   * A sum of the graph's heaviest weight could be infinite. Then nothing is weak, and no bound
   * prunes.
   */
  final boolean strengthsOverflow;

  /** {@code heaviest} gives the graph's largest weight, and is asked only for strongest. */
  CompiledQuery(
      Graph graph,
      CandidateSource source,
      Query query,
      SearchOptions options,
      DoubleSupplier heaviest) {
    this.graph = graph;
    this.source = source;
    usesIndex = options.anchors == null;
    this.query = query;
    size = query.pattern().size();
    everyRole = (int) ((1L << size) - 1);
    names = new Names(graph);
    differences = new NeighborDifference(query.pattern());
    roles = new Role[size];
    kinds = new int[size];
    shares = new double[size];
    IntHashSet excluded = query.exclude().isEmpty() ? null : new IntHashSet();
    IntPredicate included = excluded == null ? null : vertex -> !excluded.contains(vertex);
    int unresolved = 0;
    for (int u = 0; u < size; u++) {
      IntPredicate allowed = u == options.start ? both(included, options.owned) : included;
      roles[u] = new Role(graph, query.pattern().vertices().get(u), names, allowed);
      unresolved |= roles[u].hopeless ? 1 << u : 0;
      while (!roles[kinds[u]].isLike(roles[u])) {
        kinds[u]++;
      }
    }
    for (int i = 0; excluded != null && i < query.exclude().size(); i++) {
      excluded.add(names.vertex(query.exclude().get(i)));
    }
    hopeless = unresolved;
    for (int u = 0; u < size; u++) {
      shares[u] = roles[u].estimateShare();
    }
    String keyRole = query.onePer();
    onePer = keyRole == null ? NO_ROLE : query.pattern().indexOf(keyRole);
    scores = new CostModel(graph, query, differences, roles, null);
    double most = query.strongest() ? heaviest.getAsDouble() : 0;
    strengthsOverflow = Double.isInfinite(4 * most * (differences.edgeCount() + 1));
    costs =
        query.strongest()
            ? new CostModel(
                graph,
                query,
                differences,
                roles,
                new Link.Weakness(strengthsOverflow ? 0 : most, scores.budget))
            : scores;
  }

  String id(int role) {
    return query.pattern().vertices().get(role).id();
  }

  /** A guess at the sum of all roles' candidates. */
  long candidateCount() {
    double count = 0;
    for (double share : shares) {
      count += share * graph.vertexCount();
    }
    return (long) count;
  }

  /** The score of a mapping that costs this much. */
  double scoreOf(double cost) {
    return cost / query.aggregate().budget(1, size);
  }

  /** A question about some roles, for the index. */
  Lookup lookup(int wanted, double budget, boolean wholeBoxes) {
    int[][] keywords = new int[size][];
    double[][] weightLists = new double[size][];
    for (int u = 0; u < size; u++) {
      keywords[u] = roles[u].keywords;
      weightLists[u] = differences.weightList(u);
    }
    return new Lookup(wanted, keywords, weightLists, budget, wholeBoxes);
  }

  /** The order in which symmetric roles take their images. Starting low keeps hubs' lists short. */
  long rank(int vertex) {
    return ((long) graph.degree(vertex) << 32) | vertex;
  }

  private static @Nullable IntPredicate both(@Nullable IntPredicate a, @Nullable IntPredicate b) {
    return a == null ? b : b == null ? a : a.and(b);
  }
}
