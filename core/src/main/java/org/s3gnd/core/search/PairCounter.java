package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Counts the ways to place the last two roles, without listing them: first as if no two of their
 * choices were adjacent, which takes a product or one merge; then it walks the arcs between the two
 * sides, for the pairs that an edge makes cheaper, impossible or connected.
 *
 * <p>A choice leaves some room for the link between the two, and makes a <i>claim</i> on a budget
 * that both draw on. Under SUM and AVG the claim is its cost. Under MAX it is what it adds to a
 * placed role that is linked to both.
 */
final class PairCounter {
  private static final int FEW_PAIRS = 48;

  /**
   * One role's choices: its domain, and the frontier vertices that it could take by missing its
   * links.
   */
  private static final class Side {
    /** With wishes in the costs, claims for shares, and places in the role's domain for origins. */
    final Domain choices = new Domain();

    @Nullable Domain domain;
    int role;
    double slack;

    /** The cost and claim of missing all its open links. */
    double miss;

    double missClaim;

    /** The placed roles that a vertex outside the choices must not touch. */
    int avoided;
  }

  int takers;

  private final CostModel costs;
  private final PartialMapping mapping;
  private final FilteredAdjacency adjacency;
  private final Frontier frontier;
  private final Effort effort;
  private final Side first = new Side();
  private final Side second = new Side();

  /** 1 if the link between the two draws on the shared budget, else 0. */
  private final double linkShare;

  private int depth;
  private double sharedRoom;
  private Link link;

  PairCounter(
      CompiledQuery query, PartialMapping mapping, FilteredAdjacency adjacency, Effort effort) {
    this.mapping = mapping;
    this.adjacency = adjacency;
    this.effort = effort;
    costs = query.costs;
    frontier = mapping.frontier;
    linkShare = costs.isMax ? 0 : 1;
    link = costs.link(0, 0);
  }

  /** Unsuited where, under MAX, the two could together overdraw more than one placed role. */
  long count(int atDepth) {
    depth = atDepth;
    takers = 0;
    int left = mapping.unplaced[depth];
    open(first, Integer.numberOfTrailingZeros(left));
    open(second, 31 - Integer.numberOfLeadingZeros(left));
    link = costs.link(first.role, second.role);
    gather(first, second);
    gather(second, first);
    if (first.choices.size + second.choices.size == 0) {
      return 0;
    }
    sharedRoom = costs.isMax ? Double.MAX_VALUE : first.slack;
    if (costs.isMax && !claimOnSharedEnd()) {
      return TailCounter.UNSUITED;
    }
    // Walk out from the side that must be walked anyway, or else from the smaller.
    boolean firstMayMiss = first.miss != IMPOSSIBLE;
    boolean secondMayMiss = second.miss != IMPOSSIBLE;
    boolean fromFirst =
        firstMayMiss == secondMayMiss ? first.choices.size <= second.choices.size : secondMayMiss;
    Side near = fromFirst ? first : second;
    Side far = fromFirst ? second : first;
    boolean missable = link.miss <= near.slack && link.miss <= far.slack;
    boolean symmetric = mapping.symmetries[depth].moved != 0;
    if (symmetric && !missable && !firstMayMiss && !secondMayMiss) {
      return countThroughArcs(near, far, true, true);
    }
    long count = missable ? countAsStrangers(near, far) : 0;
    if (far.miss != IMPOSSIBLE || link.miss > 0 || !link.plain) {
      count += countThroughArcs(near, far, true, false);
    }
    if (near.miss != IMPOSSIBLE) {
      count += countThroughArcs(far, near, false, false);
    }
    return symmetric ? count / 2 : count;
  }

  /**
   * 1 if a cost is more than there is room for, else 0, without a branch that could be
   * mispredicted.
   */
  private static int exceeds(double cost, double room) {
    return (int) (Double.doubleToRawLongBits(room - cost) >>> 63);
  }

  private void open(Side side, int role) {
    side.role = role;
    side.domain = mapping.domain(depth, role);
    side.slack = mapping.slack(depth, role);
    side.miss = mapping.missCost(depth, role);
    side.missClaim = side.miss;
    side.avoided = mapping.apart(depth, role) | (openLinks(side) & costs.vetoing[role]);
  }

  /** A vertex outside the domain is needed only if the other role may not lead to it. */
  private void gather(Side side, Side other) {
    Domain domain = side.domain;
    double alone = costs.isMax && other.miss != IMPOSSIBLE ? 0 : Math.min(link.miss, other.miss);
    boolean strangers = side.miss + alone <= side.slack;
    int shunned = mapping.apart(depth, side.role) | openLinks(side);
    strangers &= shunned != mapping.placed(depth);
    if (strangers
        || (side.miss != IMPOSSIBLE && (side.avoided | mapping.scopesOf(side.role)) != 0)) {
      mapping.cover(depth);
    }
    Domain choices = side.choices;
    choices.reset((domain == null ? 0 : domain.size) + (strangers ? frontier.end : 0));
    if (domain != null) {
      gatherDomain(side, domain);
    }
    if (strangers) {
      for (int slot = frontier.firstSlotApartFrom(shunned, mapping.order);
          slot < frontier.end;
          slot++) {
        int vertex = frontier.vertices[slot];
        if (frontier.offers(slot, side.role, shunned) && isFree(side.role, vertex)) {
          add(side, vertex, side.miss, Domain.NEW);
        }
      }
      effort.steps += frontier.end;
    }
  }

  private void gatherDomain(Side side, Domain domain) {
    boolean stale = domain.unplaced != mapping.unplaced[depth];
    double safe = IMPOSSIBLE;
    for (int left = costs.isMax ? domain.open : 0; left != 0; left &= left - 1) {
      safe = Math.min(safe, mapping.slack(depth, Integer.numberOfTrailingZeros(left)));
    }
    for (int i = 0; i < domain.size; i++) {
      int taker = stale ? mapping.takerOf(domain.vertices[i]) : 0;
      takers |= taker;
      if (taker == 0
          && (domain.costs[i] <= safe || mapping.endsAfford(depth, side.role, domain, i))) {
        add(side, domain.vertices[i], domain.costs[i], i);
      }
    }
    effort.steps += domain.size;
  }

  private void add(Side side, int vertex, double linksCost, int origin) {
    double cost = linksCost + costs.own(side.role, vertex);
    side.choices.add(vertex, cost, cost, origin, cost);
    side.choices.size -= exceeds(cost, side.slack);
  }

  private boolean isFree(int role, int vertex) {
    int taker = mapping.takerOf(vertex);
    takers |= taker;
    return taker == 0 && (mapping.orderedBy[role] == 0 || !mapping.barred(role, vertex));
  }

  private static int openLinks(Side side) {
    return side.domain == null ? 0 : side.domain.open;
  }

  /** Finds the placed role that the two could overdraw together. False if there are two such. */
  private boolean claimOnSharedEnd() {
    int shared = openLinks(first) & openLinks(second);
    double dearest = shared == 0 ? 0 : dearest(first) + dearest(second);
    int tight = CompiledQuery.NO_ROLE;
    for (int left = dearest > 0 ? shared : 0; left != 0; left &= left - 1) {
      int placed = Integer.numberOfTrailingZeros(left);
      double slack = mapping.slack(depth, placed);
      if (dearest > slack
          && costs.link(placed, first.role).most + costs.link(placed, second.role).most > slack) {
        if (tight != CompiledQuery.NO_ROLE) {
          return false;
        }
        tight = placed;
      }
    }
    if (tight != CompiledQuery.NO_ROLE) {
      sharedRoom = mapping.slack(depth, tight);
      claim(first, tight);
      claim(second, tight);
    }
    return true;
  }

  private static double dearest(Side side) {
    double dearest = side.miss == IMPOSSIBLE ? 0 : side.miss;
    for (int i = 0; i < side.choices.size; i++) {
      dearest = side.choices.costs[i] > dearest ? side.choices.costs[i] : dearest;
    }
    return dearest;
  }

  private void claim(Side side, int placed) {
    Domain domain = mapping.domainOf(depth, side.role);
    side.missClaim = costs.link(placed, side.role).miss;
    for (int i = 0; i < side.choices.size; i++) {
      side.choices.shares[i] = domain.share(side.choices.origins[i], placed, side.missClaim);
    }
  }

  /**
   * 1 if a pair can pay for the link between them, else 0. Every step uses this one test, so what
   * one counts and the next corrects always agree.
   */
  private int affords(double claims, double nearRoom, double farRoom, double linkCost) {
    return 1
        ^ (exceeds(linkShare == 0 ? claims : claims + linkCost, sharedRoom)
            | exceeds(linkCost, nearRoom)
            | exceeds(linkCost, farRoom));
  }

  /** The pairs of different choices that are affordable with the link between them missing. */
  private long countAsStrangers(Side near, Side far) {
    Domain nears = near.choices;
    Domain fars = far.choices;
    double miss = link.miss;
    // The bounds are free to hold the claims of the choices that can bear the miss.
    int farCount = 0;
    double highest = 0;
    for (int i = 0; i < fars.size; i++) {
      fars.bounds[farCount] = fars.shares[i];
      farCount += 1 - exceeds(miss, far.slack - fars.costs[i]);
      highest = fars.shares[i] > highest ? fars.shares[i] : highest;
    }
    long count = 0;
    int doubtful = 0;
    for (int i = 0; i < nears.size && farCount > 0; i++) {
      double room = near.slack - nears.costs[i];
      double claim = nears.shares[i];
      int sure = affords(claim + highest, room, miss, miss);
      count += (long) sure * farCount;
      nears.bounds[doubtful] = claim;
      doubtful += 1 - (sure | exceeds(miss, room));
      int same = fars.find(nears.vertices[i]);
      if (same != Domain.NEW) {
        count -= affords(claim + fars.shares[same], room, far.slack - fars.costs[same], miss);
      }
    }
    effort.steps += nears.size + fars.size;
    return doubtful == 0
        ? count
        : count + countClaims(nears.bounds, doubtful, fars.bounds, farCount);
  }

  /** The pairs of one claim from each list that the shared budget can bear. */
  private long countClaims(double[] a, int sizeA, double[] b, int sizeB) {
    double miss = link.miss;
    long count = 0;
    if (sizeA < 4 || (long) sizeA * sizeB < FEW_PAIRS) {
      for (int i = 0; i < sizeA; i++) {
        for (int j = 0; j < sizeB; j++) {
          count += affords(a[i] + b[j], miss, miss, miss);
        }
      }
      return count;
    }
    Arrays.sort(a, 0, sizeA);
    Arrays.sort(b, 0, sizeB);
    int partners = sizeB;
    for (int i = 0; i < sizeA; i++) {
      while (partners > 0 && affords(a[i] + b[partners - 1], miss, miss, miss) == 0) {
        partners--;
      }
      count += partners;
    }
    return count;
  }

  /**
   * The adjacent pairs whose far end is not among its choices and, if {@code correcting}, the
   * difference that their arc makes to those whose far end is.
   */
  private long countThroughArcs(Side near, Side far, boolean correcting, boolean outranking) {
    Domain nears = near.choices;
    Domain fars = far.choices;
    boolean closed = far.miss == IMPOSSIBLE;
    boolean looksUp = fars.size > 0;
    if (closed && !looksUp) {
      return 0;
    }
    double farthest = correcting && looksUp ? far.slack : far.slack - far.miss;
    double miss = link.miss;
    // Then every arc between the two sides is an answer, and nothing else is.
    boolean costless =
        closed
            && link.plain
            && link.wanted == 0
            && miss == IMPOSSIBLE
            && dearest(near) + dearest(far) == 0;
    long count = 0;
    for (int i = 0; i < nears.size; i++) {
      double room = near.slack - nears.costs[i];
      double claim = nears.shares[i];
      double limit =
          costs.isMax || (correcting && looksUp) ? Math.min(room, farthest) : room - far.miss;
      int vertex = nears.vertices[i];
      int row =
          closed
              ? adjacency.rowWithin(fars, near.role, vertex, far.role, outranking, limit)
              : adjacency.row(near.role, vertex, far.role, outranking, limit);
      if (costless) {
        count += fars.countAmong(adjacency.targets, row, adjacency.end);
        effort.steps += 8 + adjacency.end - row;
        continue;
      }
      int[] targets = adjacency.targets;
      double[] linkCosts = adjacency.costs;
      double last = adjacency.ascending ? limit : IMPOSSIBLE;
      int at = row;
      for (int end = adjacency.end; at < end && linkCosts[at] <= last; at++) {
        int place = looksUp ? fars.find(targets[at]) : Domain.NEW;
        if (place == Domain.NEW) {
          count += closed ? 0 : countOutside(far, targets[at], claim, room, linkCosts[at]);
        } else if (correcting) {
          double claims = claim + fars.shares[place];
          double farRoom = far.slack - fars.costs[place];
          count +=
              affords(claims, room, farRoom, linkCosts[at]) - affords(claims, room, farRoom, miss);
        }
      }
      effort.steps += 8 + at - row;
    }
    return count;
  }

  private int countOutside(
      Side far, int vertex, double nearClaim, double nearRoom, double linkCost) {
    if (!isFree(far.role, vertex)
        || (far.avoided != 0 && (frontier.touchesOf(vertex) & far.avoided) != 0)) {
      return 0;
    }
    double own = costs.own(far.role, vertex);
    return affords(
        nearClaim + far.missClaim + linkShare * own,
        nearRoom,
        far.slack - far.miss - own,
        linkCost);
  }
}
