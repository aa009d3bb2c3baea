package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;

/**
 * Holds a {@link PartialMapping} against its definition, from the graph alone. Slow: tests turn it
 * on.
 */
final class Invariants {
  private static final double ROUNDING = 1e-12;

  private final Graph graph;
  private final CostModel costs;
  private final PartialMapping mapping;
  private final int depth;

  private Invariants(CompiledQuery query, PartialMapping mapping, int depth) {
    graph = query.graph;
    costs = query.costs;
    this.mapping = mapping;
    this.depth = depth;
  }

  /**
   * With candidates, where nothing has had a cost, it also checks that no domain lacks a vertex.
   */
  static void check(
      CompiledQuery query, PartialMapping mapping, int depth, @Nullable Candidates candidates) {
    Invariants invariants = new Invariants(query, mapping, depth);
    invariants.checkAccounts();
    for (int left = mapping.unplaced[depth]; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domain(depth, role);
      int open = query.costs.linked[role] & mapping.placed(depth) & ~mapping.apart(depth, role);
      require(
          open == (domain == null ? 0 : domain.open),
          "each link to a placed role is open or paid for");
      if (domain != null) {
        invariants.checkEntries(role, domain);
      }
      if (domain != null && candidates != null && !candidates.hasTable()) {
        invariants.checkComplete(role, domain, candidates);
      }
    }
  }

  /** A vertex that came back as new pays too much, so the accounts may be higher; never lower. */
  private void checkAccounts() {
    double total = 0;
    for (int left = mapping.roles; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      double own = isPlaced(role) ? costs.own(role, mapping.images[role]) : 0;
      double links = 0;
      for (int ends = costs.linked[role] & mapping.roles; ends != 0; ends &= ends - 1) {
        links += settled(role, Integer.numberOfTrailingZeros(ends));
      }
      total = costs.isMax ? Math.max(total, own + links) : total + own + links / 2;
    }
    require(
        total * (1 - ROUNDING) <= mapping.spent[depth] + Double.MIN_NORMAL,
        "every settled link is charged");
  }

  private double settled(int a, int b) {
    if (isPlaced(a) && isPlaced(b)) {
      require(mapping.images[a] != mapping.images[b], "images differ");
      return costs.link(a, b).between(mapping.images[a], mapping.images[b]);
    }
    boolean missed =
        (mapping.apart(depth, a) & (1 << b)) != 0 || (mapping.apart(depth, b) & (1 << a)) != 0;
    return missed ? costs.link(a, b).miss : 0;
  }

  private void checkEntries(int role, Domain domain) {
    for (int i = 0; i < domain.size; i++) {
      int vertex = domain.vertices[i];
      require(domain.find(vertex) == i, "a domain lists a vertex once");
      if (mapping.takerOf(vertex) == 0) {
        require(touches(vertex, domain.open), "an entry touches the end of an open link");
        require(!touches(vertex, mapping.apart(depth, role)), "an entry keeps apart");
        require(
            cost(role, vertex, domain.open) * (1 - ROUNDING) <= domain.costs[i],
            "an entry pays for its links");
        require(domain.costs[i] <= domain.bounds[i], "a bound includes the cost");
      }
    }
  }

  private void checkComplete(int role, Domain domain, Candidates candidates) {
    for (int vertex = 0; vertex < graph.vertexCount() && mapping.orderedBy[role] == 0; vertex++) {
      boolean due =
          touches(vertex, domain.open)
              && candidates.fits(role, vertex)
              && mapping.takerOf(vertex) == 0
              && !touches(vertex, mapping.apart(depth, role))
              && cost(role, vertex, domain.open) + costs.own(role, vertex) == 0;
      require(
          !due || domain.find(vertex) != Domain.NEW,
          "a domain has every vertex that costs nothing");
    }
  }

  private double cost(int role, int vertex, int ends) {
    double cost = 0;
    for (int left = ends; left != 0; left &= left - 1) {
      int end = Integer.numberOfTrailingZeros(left);
      cost += costs.link(end, role).between(mapping.images[end], vertex);
    }
    return cost;
  }

  private boolean touches(int vertex, int placed) {
    for (int left = placed; left != 0; left &= left - 1) {
      if (graph.arcBetween(vertex, mapping.images[Integer.numberOfTrailingZeros(left)]) >= 0) {
        return true;
      }
    }
    return false;
  }

  private boolean isPlaced(int role) {
    return (mapping.placed(depth) & (1 << role)) != 0;
  }

  private static void require(boolean holds, String invariant) {
    if (!holds) {
      throw new AssertionError("it does not hold that " + invariant);
    }
  }
}
