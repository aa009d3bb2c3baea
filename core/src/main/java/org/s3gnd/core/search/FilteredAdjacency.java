package org.s3gnd.core.search;

import java.util.Arrays;
import org.eclipse.collections.impl.map.mutable.primitive.LongIntHashMap;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.NeighborDifference;

/**
 * A <i>row</i>: those of a vertex's neighbors that may take some role, each with the cost of the
 * link to it. A hub is met again and again, so its rows are kept; anyone else's are quicker to make
 * anew. One for each thread.
 */
final class FilteredAdjacency {
  private static final int HUB_DEGREE = 16;
  private static final int BYTES_A_CELL = 12;
  private static final int CELLS_A_KEY = 4;
  private static final long ANY_ROLE = -1L << 32;

  /** The latest row runs from the position given to {@link #end}, until the next is asked for. */
  int[] targets = new int[2 * HUB_DEGREE];

  double[] costs = new double[targets.length];
  int end;

  /** Whether its costs ascend. */
  boolean ascending;

  private final CompiledQuery query;
  private final Graph graph;
  private final Effort effort;
  private final long mostCells;

  private Candidates candidates;

  /** Where each kept row begins. The cell before it holds its end. */
  private @Nullable LongIntHashMap kept;

  private int used;

  FilteredAdjacency(CompiledQuery query, Candidates candidates, Effort effort, long mostBytes) {
    this.query = query;
    this.candidates = candidates;
    this.effort = effort;
    graph = query.graph;
    mostCells = mostBytes / (2 * BYTES_A_CELL);
  }

  Candidates candidates() {
    return candidates;
  }

  void use(Candidates others) {
    if (!others.equals(candidates)) {
      candidates = others;
      forget();
    }
  }

  /**
   * The row of one role's image for another role.
   *
   * @param outranking leave out the neighbors of lower rank
   * @param limit dearer ones may be left out, unless the link vetoes
   */
  int row(int from, int vertex, int to, boolean outranking, double limit) {
    Link link = query.costs.link(from, to);
    int first = graph.firstArc(vertex);
    int last = graph.endArc(vertex);
    double most = link.vetoes ? Link.IMPOSSIBLE : limit;
    ascending = link.plain;
    if (last - first <= HUB_DEGREE
        || NeighborDifference.shortfall(link.wanted, graph.weight(first + HUB_DEGREE)) > most) {
      reserve(HUB_DEGREE + 1);
      return filter(link, vertex, to, outranking, most, used);
    }
    long kind =
        ((long) query.costs.kind(from, to) << 6)
            | (candidates.kind(to) << 1)
            | (outranking ? 1 : 0);
    long key = (kind << 32) | vertex;
    int row = recall(key);
    return row != 0
        ? row
        : keep(key, filter(link, vertex, to, outranking, Link.IMPOSSIBLE, spaceFor(last - first)));
  }

  /**
   * As {@link #row}, where only the vertices of a domain matter. If they have fewer arcs than the
   * row has, as beside a great hub, it looks from their side.
   */
  int rowWithin(Domain domain, int from, int vertex, int to, boolean outranking, double limit) {
    int row = row(from, vertex, to, outranking, limit);
    long arcs = 8L * domain.size + 64;
    for (int i = 0; i < domain.size && arcs < end - row; i++) {
      arcs += graph.degree(domain.vertices[i]) / 4;
    }
    if (arcs >= end - row) {
      return row;
    }
    reserve(domain.size);
    effort.steps += arcs;
    ascending = false;
    end = used;
    for (int i = 0; i < domain.size; i++) {
      int other = domain.vertices[i];
      int arc =
          outranking && query.rank(other) < query.rank(vertex)
              ? -1
              : graph.arcBetween(other, vertex);
      if (arc >= 0) {
        targets[end] = other;
        costs[end++] = query.costs.link(to, from).cost(arc);
      }
    }
    return used;
  }

  /**
   * A vertex's neighbors that may take some role, with the bits of those roles in place of costs.
   */
  int neighbors(int vertex) {
    int degree = graph.degree(vertex);
    boolean hub = degree > HUB_DEGREE;
    int row = hub ? recall(ANY_ROLE | vertex) : 0;
    if (row != 0) {
      return row;
    }
    row = spaceFor(degree);
    end = row;
    for (int arc = graph.firstArc(vertex), last = arc + degree; arc < last; arc++) {
      targets[end] = graph.target(arc);
      int roles = candidates.rolesOf(targets[end]);
      costs[end] = roles;
      end += (roles | -roles) >>> 31;
    }
    effort.steps += degree;
    return hub ? keep(ANY_ROLE | vertex, row) : row;
  }

  /** Among others, the roles that some neighbor of a vertex may take. Exact where that is cheap. */
  int rolesAround(int vertex) {
    int first = graph.firstArc(vertex);
    int last = graph.endArc(vertex);
    if (last - first > HUB_DEGREE || !candidates.hasTable()) {
      return ~0;
    }
    int roles = 0;
    for (int arc = first; arc < last; arc++) {
      roles |= candidates.rolesOf(graph.target(arc));
    }
    return roles;
  }

  private int filter(Link link, int vertex, int role, boolean outranking, double limit, int row) {
    int first = graph.firstArc(vertex);
    int last = graph.endArc(vertex);
    long rank = outranking ? query.rank(vertex) : 0;
    int next = row;
    int arc = first;
    for (; arc < last; arc++) {
      double least = NeighborDifference.shortfall(link.wanted, graph.weight(arc));
      if (least > limit) {
        break;
      }
      int target = graph.target(arc);
      targets[next] = target;
      // No branch on the test: it could not be predicted.
      int fitting = candidates.fitting(role, target);
      if (outranking) {
        fitting &= (int) ((rank - query.rank(target)) >>> 63);
      }
      if (link.plain) {
        costs[next] = least;
      } else if (fitting != 0) {
        costs[next] = link.cost(arc);
        fitting = link.vetoes || costs[next] != Link.IMPOSSIBLE ? 1 : 0;
      }
      next += fitting;
    }
    effort.steps += arc - first;
    end = next;
    return row;
  }

  private int recall(long key) {
    int row = kept == null ? 0 : kept.get(key * 0x9E3779B97F4A7C15L);
    end = row == 0 ? 0 : targets[row - 1];
    return row;
  }

  /** Where a row that may be kept can begin. When the kept rows fill their memory, they all go. */
  private int spaceFor(int length) {
    if (kept != null && used + (long) CELLS_A_KEY * kept.size() > mostCells) {
      forget();
    }
    reserve(length + 1);
    return used + 1;
  }

  private int keep(long key, int row) {
    if (kept == null) {
      kept = new LongIntHashMap();
    }
    kept.put(key * 0x9E3779B97F4A7C15L, row);
    targets[row - 1] = end;
    used = end;
    return row;
  }

  private void forget() {
    kept = null;
    used = 0;
  }

  private void reserve(int cells) {
    if (cells >= targets.length - used) {
      int length = Growth.beyond((long) used + cells, 1, BYTES_A_CELL);
      targets = Arrays.copyOf(targets, length);
      costs = Arrays.copyOf(costs, length);
    }
  }
}
