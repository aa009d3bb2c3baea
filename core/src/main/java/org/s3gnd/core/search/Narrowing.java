package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import org.jspecify.annotations.Nullable;

/**
 * Fills one role's next {@link Domain}: from its last one and a link that has just opened, from its
 * last one alone, or from the frontier. {@link Propagation} says how much the role may spend.
 */
final class Narrowing {
  /** The most that an entry's bound, and its links alone, may be. */
  double room;

  double linkRoom;

  /** What bounds the cost of the role's unplaced neighbors, if anything does. */
  @Nullable BoundTree tree;

  private final CostModel costs;
  private final PartialMapping mapping;
  private final FilteredAdjacency adjacency;
  private final Toolkit toolkit;
  private final Effort effort;

  private int depth;
  private int role;
  private boolean ordered;

  /**
   * Under MAX, an entry whose earlier links cost no more than this overdraws none of their ends.
   */
  private double safe;

  /** For each entry of the last domain, the latest filling in which the new link reached it. */
  private int[] reachedIn = new int[0];

  private int fillings;

  Narrowing(CostModel costs, PartialMapping mapping, FilteredAdjacency adjacency, Toolkit toolkit) {
    this.costs = costs;
    this.mapping = mapping;
    this.adjacency = adjacency;
    this.toolkit = toolkit;
    effort = toolkit.effort;
  }

  /** Opens the link from the role placed last, which can spend {@code endRoom} on it. */
  Domain open(int atDepth, int ofRole, double endRoom) {
    Domain last = begin(atDepth, ofRole);
    int end = mapping.order[depth - 1];
    double lastMiss = mapping.missCost(depth, role);
    double limit = linkRoom - (last == null ? 0 : last.leastCost);
    limit = endRoom < limit ? endRoom : limit;
    double linkMiss = costs.link(end, role).miss;
    boolean missable = linkMiss <= limit;
    boolean growing = lastMiss <= linkRoom;
    int avoided =
        growing
            ? mapping.apart(depth, role) | (last == null ? 0 : last.open & costs.vetoing[role])
            : 0;
    if (avoided != 0) {
      mapping.cover(depth - 1);
    }
    boolean outranking =
        (mapping.orderedBy[role] & (1 << end)) != 0
            && mapping.scopes[end] == PartialMapping.EVERYWHERE;
    int row =
        growing || last == null
            ? adjacency.row(end, mapping.images[end], role, outranking, limit)
            : adjacency.rowWithin(last, end, mapping.images[end], role, outranking, limit);

    Domain next = mapping.newDomain(depth, role);
    next.reset(adjacency.end - row + (missable && last != null ? last.size : 0));
    next.parent = last;
    next.end = end;
    next.open = (1 << end) | (last == null ? 0 : last.open);
    if (last == null
        && avoided == 0
        && tree == null
        && !ordered
        && adjacency.ascending
        && (costs.wishful & (1 << role)) == 0) {
      copyRow(next, row, limit);
    } else if (last == null) {
      takeRow(next, row, limit, avoided);
    } else {
      next.takers = last.takers;
      mergeRow(next, last, row, limit, growing ? lastMiss : IMPOSSIBLE, avoided);
      if (missable) {
        carryOver(next, last, linkMiss);
      }
    }
    return finish(next, missable ? lastMiss + linkMiss : IMPOSSIBLE);
  }

  /**
   * Keeps what still fits the room, and pays no more than {@code endRoom} to {@code end}, if that
   * is a role.
   */
  Domain refill(int atDepth, int ofRole, int end, double endRoom) {
    begin(atDepth, ofRole);
    Domain last = mapping.domainOf(depth, role);
    double lastMiss = mapping.missCost(depth, role);
    double endMiss = end == CompiledQuery.NO_ROLE ? 0 : costs.link(end, role).miss;
    Domain next = mapping.newDomain(depth, role);
    next.reset(last.size);
    next.parent = last.parent;
    next.end = last.end;
    next.open = last.open;
    next.takers = last.takers;
    for (int i = 0; i < last.size; i++) {
      if ((last.costs[i] <= endRoom || last.share(i, end, endMiss) <= endRoom)
          && stillAffordable(last, i)) {
        admit(next, last.vertices[i], last.costs[i], last.shares[i], last.origins[i]);
      }
    }
    effort.steps += 2L * last.size;
    return finish(next, endMiss <= endRoom ? lastMiss : IMPOSSIBLE);
  }

  /** For a role without an open link: the vertices that an edge outside the pattern attaches. */
  Domain attach(int atDepth, int ofRole) {
    begin(atDepth, ofRole);
    mapping.cover(depth);
    Frontier frontier = mapping.frontier;

    int avoided = mapping.apart(depth, role);
    Domain next = mapping.newDomain(depth, role);
    int first = frontier.firstSlotApartFrom(avoided, mapping.order);
    next.reset(frontier.end - first);
    next.parent = null;
    next.open = 0;
    for (int slot = first; slot < frontier.end; slot++) {
      if (frontier.offers(slot, role, avoided)) {
        admit(next, frontier.vertices[slot], 0, 0, Domain.NEW);
      }
    }
    effort.steps += frontier.end - first;
    return finish(next, 0);
  }

  private @Nullable Domain begin(int atDepth, int ofRole) {
    depth = atDepth;
    role = ofRole;
    ordered = mapping.orderedBy[role] != 0;
    if (ordered && mapping.scopesOf(role) != 0) {
      mapping.cover(depth - 1);
    }
    Domain last = mapping.domain(depth, role);
    safe = IMPOSSIBLE;
    for (int left = costs.isMax && last != null ? last.open : 0; left != 0; left &= left - 1) {
      double slack = mapping.slack(depth, Integer.numberOfTrailingZeros(left));
      safe = slack < safe ? slack : safe;
    }
    return last;
  }

  private Domain finish(Domain next, double miss) {
    double bound = miss + (tree == null ? 0 : tree.floor);
    boolean affordable = miss <= linkRoom && bound <= room;
    next.miss = affordable ? miss : IMPOSSIBLE;
    next.missBound = affordable ? bound : IMPOSSIBLE;
    next.unplaced = mapping.unplaced[depth];
    next.summarize();
    effort.steps += 8 + next.size;
    return next;
  }

  /** As {@link #takeRow}, where nothing but being taken keeps a vertex out. */
  private void copyRow(Domain next, int row, double limit) {
    int[] targets = adjacency.targets;
    double[] linkCosts = adjacency.costs;
    int at = row;
    for (int end = adjacency.end; at < end && linkCosts[at] <= limit; at++) {
      int taker = mapping.takerOf(targets[at]);
      next.add(targets[at], linkCosts[at], linkCosts[at], Domain.NEW, linkCosts[at]);
      next.takers |= taker;
      next.size -= (taker | -taker) >>> 31;
    }
    effort.steps += at - row;
  }

  private void takeRow(Domain next, int row, double limit, int avoided) {
    int[] targets = adjacency.targets;
    double[] linkCosts = adjacency.costs;
    int at = row;
    for (int end = adjacency.end; at < end; at++) {
      double cost = linkCosts[at];
      if (cost > limit) {
        if (adjacency.ascending) {
          break;
        }
      } else if (avoided == 0 || (mapping.frontier.touchesOf(targets[at]) & avoided) == 0) {
        admit(next, targets[at], cost, cost, Domain.NEW);
      }
    }
    effort.steps += at - row;
  }

  /**
   * A vertex that touches an earlier end and was dropped as too dear may come back here as new. It
   * then pays more than it owes, and so is still in no answer.
   */
  private void mergeRow(
      Domain next, Domain last, int row, double limit, double lastMiss, int avoided) {
    if (last.size > reachedIn.length || ++fillings == 0) {
      reachedIn = new int[last.vertices.length];
      fillings = 1;
    }
    int[] targets = adjacency.targets;
    double[] linkCosts = adjacency.costs;
    int at = row;
    for (int end = adjacency.end; at < end; at++) {
      double share = linkCosts[at];
      if (share > limit && adjacency.ascending) {
        break;
      }
      int vertex = targets[at];
      int origin = last.find(vertex);
      if (origin != Domain.NEW) {
        reachedIn[origin] = fillings;
        if (share <= limit && stillAffordable(last, origin)) {
          admit(next, vertex, last.costs[origin] + share, share, origin);
        }
      } else if (lastMiss + share <= linkRoom
          && share <= limit
          && (avoided == 0 || (mapping.frontier.touchesOf(vertex) & avoided) == 0)) {
        admit(next, vertex, lastMiss + share, share, Domain.NEW);
      }
    }
    effort.steps += at - row;
  }

  private void carryOver(Domain next, Domain last, double linkMiss) {
    for (int i = 0; i < last.size; i++) {
      if (reachedIn[i] != fillings && stillAffordable(last, i)) {
        admit(next, last.vertices[i], last.costs[i] + linkMiss, linkMiss, i);
      }
    }
    effort.steps += last.size;
  }

  private boolean stillAffordable(Domain last, int entry) {
    return last.costs[entry] <= safe || mapping.endsAfford(depth, role, last, entry);
  }

  private void admit(Domain next, int vertex, double cost, double share, int origin) {
    if (cost > linkRoom || (ordered && mapping.barred(role, vertex))) {
      return;
    }
    int taker = mapping.takerOf(vertex);
    if (taker != 0) {
      next.takers |= taker;
      return;
    }
    double bound =
        cost
            + (tree == null
                ? costs.own(role, vertex)
                : toolkit.costToGo().beside(mapping, tree, vertex, room - cost));
    if (bound <= room) {
      next.add(vertex, cost, share, origin, bound);
    }
  }
}
