package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;

/**
 * Strikes a role from each vertex that lacks the neighbors which its indispensable links need,
 * until nothing changes: the refinement of GraphQL (He and Singh, 2008), with counts in place of
 * matchings.
 */
final class NeighborFilter {
  private final CompiledQuery query;
  private final Graph graph;
  private final CostModel costs;
  private final Candidates candidates;
  private final double budget;
  private final Effort effort;
  private final int[] hard;
  private final int[] table;

  /** For each role, the roles that compete with it for vertices at first: those like it. */
  private final int[] rivals;

  /** For each set of rivals, by its first role, the neighbors seen that could serve one of them. */
  private final int[] supplies;

  NeighborFilter(CompiledQuery query, Candidates candidates, double budget, Effort effort) {
    this.query = query;
    this.candidates = candidates;
    this.budget = budget;
    this.effort = effort;
    graph = query.graph;
    costs = query.costs;
    hard = costs.indispensable(budget);
    table = candidates.copyOfTable();
    rivals = new int[query.size];
    supplies = new int[query.size];
    for (int role = 0; role < query.size; role++) {
      rivals[query.kinds[role]] |= 1 << role;
    }
  }

  static boolean applies(CompiledQuery query, double budget) {
    return Arrays.stream(query.costs.indispensable(budget)).anyMatch(links -> links != 0);
  }

  /** About the steps that it takes. */
  static long price(CompiledQuery query) {
    double shares = 0;
    for (double share : query.shares) {
      shares += share;
    }
    return (long) (2 * shares * query.graph.pairCount());
  }

  /** Stops short of the fixpoint if the search is stopped, or little is left to gain. */
  Candidates run() {
    long lastStep = effort.steps + 4 * (price(query) + table.length);
    int changed = query.everyRole;
    while (changed != 0 && effort.steps < lastStep) {
      int stale = 0;
      for (int role = 0; role < query.size; role++) {
        stale |= (hard[role] & changed) != 0 ? 1 << role : 0;
      }
      changed = sweep(stale);
    }
    return candidates.narrowedTo(table);
  }

  private int sweep(int roles) {
    int changed = 0;
    effort.steps += table.length;
    for (int vertex = 0; vertex < table.length; vertex++) {
      for (int left = table[vertex] & roles; left != 0; left &= left - 1) {
        if (!isServed(Integer.numberOfTrailingZeros(left), vertex)) {
          table[vertex] &= ~Integer.lowestOneBit(left);
          changed |= Integer.lowestOneBit(left);
        }
        if (effort.interrupted()) {
          return 0;
        }
      }
    }
    return changed;
  }

  /** Each link needs a neighbor, and like roles need as many neighbors as they are. */
  private boolean isServed(int role, int vertex) {
    int needed = hard[role];
    if (graph.degree(vertex) < Integer.bitCount(needed)) {
      return false;
    }
    for (int left = needed; left != 0; left &= left - 1) {
      int kind = query.kinds[Integer.numberOfTrailingZeros(left)];
      supplies[kind] = -Integer.bitCount(needed & rivals[kind]);
    }
    int unserved = needed;
    int scarce = needed;
    for (int arc = graph.firstArc(vertex), end = graph.endArc(vertex);
        arc < end && (unserved | scarce) != 0;
        arc++) {
      effort.steps++;
      int offered = table[graph.target(arc)];
      for (int left = offered & unserved; left != 0; left &= left - 1) {
        if (costs.link(role, Integer.numberOfTrailingZeros(left)).cost(arc) <= budget) {
          unserved &= ~Integer.lowestOneBit(left);
        }
      }
      for (int left = offered & scarce; left != 0; ) {
        int kind = query.kinds[Integer.numberOfTrailingZeros(left)];
        scarce &= ++supplies[kind] == 0 ? ~rivals[kind] : ~0;
        left &= ~rivals[kind];
      }
    }
    return (unserved | scarce) == 0;
  }
}
