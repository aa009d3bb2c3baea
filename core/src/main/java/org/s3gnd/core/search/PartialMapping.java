package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The decisions made so far, and what they cost. The depth is the number of roles placed, and each
 * depth has its own copy of the state, so that taking a role back undoes next to nothing.
 *
 * <p>A link from an unplaced role to a placed one is either <i>open</i>, and priced in that role's
 * {@link Domain}; or it is paid for as missing, and the role must stay <i>apart</i> from that
 * image. docs/architecture.md walks through an example, and {@link Invariants} checks all this.
 */
final class PartialMapping {
  /** The scope of a decision that bars no vertex to the role's orbit. */
  static final int UNORDERED = -1;

  /** The scope of a decision that bars every lower-ranked vertex to the role's orbit. */
  static final int EVERYWHERE = 0;

  private static final int NO_DOMAIN = -1;
  private static final int TAKER_CELLS = 256;

  final int size;

  /** The roles to place: all of them, but in a subproblem. */
  final int roles;

  /** For each placed role, its graph vertex. */
  final int[] images;

  /** For each depth, the role placed there. */
  final int[] order;

  /**
   * For each placed role: lower-ranked vertices that touch an image of these roles are barred to
   * the rest of its orbit.
   */
  final int[] scopes;

  /** For each unplaced role, the placed ones in whose orbit it was. */
  final int[] orderedBy;

  /** For each depth, the roles without an image, and those of them that have a domain. */
  final int[] unplaced;

  final int[] reached;

  /** For each depth, the automorphisms that move no placed role. */
  final Symmetry[] symmetries;

  /** For each depth, the total cost so far or, under MAX, the highest of a role. */
  final double[] spent;

  /** For each pair of roles, the cost of their link, once that is settled. */
  final double[] paid;

  final Frontier frontier;

  /** Never raised while a role is placed, but for onePer's. */
  double budget;

  private final CompiledQuery query;
  private final CostModel costs;
  private final boolean isMax;

  /**
   * For each depth and role, its domain's place in the pool, and then the roles that it is apart
   * from.
   */
  private final int[] states;

  /** Under MAX, for each depth and role, its cost so far. */
  private final double[] accounts;

  /** By the low bits of a vertex, the placed roles that may have taken it. */
  private final int[] takers = new int[TAKER_CELLS];

  /** Domains come and go as a stack. */
  private @Nullable Domain[] pool = new Domain[8];

  private final int[] poolEnds;

  PartialMapping(CompiledQuery query, int roles, Symmetry symmetry, Frontier frontier) {
    this.query = query;
    this.roles = roles;
    this.frontier = frontier;
    costs = query.costs;
    isMax = costs.isMax;
    size = query.size;
    images = new int[size];
    order = new int[size];
    scopes = new int[size];
    orderedBy = new int[size];
    unplaced = new int[size + 1];
    unplaced[0] = roles;
    reached = new int[size + 1];
    symmetries = new Symmetry[size + 1];
    Arrays.fill(symmetries, symmetry);
    spent = new double[size + 1];
    paid = new double[size * size];
    states = new int[2 * size * (size + 1)];
    Arrays.fill(states, 0, size, NO_DOMAIN);
    accounts = new double[isMax ? size * (size + 1) : 0];
    poolEnds = new int[size + 1];
  }

  int placed(int depth) {
    return roles & ~unplaced[depth];
  }

  /** What a role's links and wishes may still add. */
  double slack(int depth, int role) {
    return budget - (isMax ? accounts[depth * size + role] : spent[depth]);
  }

  int apart(int depth, int role) {
    return states[(2 * depth + 1) * size + role];
  }

  @Nullable Domain domain(int depth, int role) {
    int at = states[2 * depth * size + role];
    return at == NO_DOMAIN ? null : pool[at];
  }

  /** The domain of a role that is {@link #reached}. */
  @SuppressWarnings("NullAway")
  Domain domainOf(int depth, int role) {
    return pool[states[2 * depth * size + role]];
  }

  /** Gives a role an empty domain in place of the one it had, which stays readable. */
  Domain newDomain(int depth, int role) {
    int at = poolEnds[depth]++;
    if (at == pool.length) {
      pool = Arrays.copyOf(pool, 2 * at);
    }
    Domain domain = pool[at];
    if (domain == null) {
      domain = new Domain();
      pool[at] = domain;
    }
    states[2 * depth * size + role] = at;
    reached[depth] |= 1 << role;
    return domain;
  }

  void shareDomain(int depth, int sharer, int owner) {
    states[2 * depth * size + sharer] = states[2 * depth * size + owner];
    reached[depth] |= 1 << sharer;
  }

  /** The bit of the placed role whose image a vertex is, or 0. */
  int takerOf(int vertex) {
    for (int left = takers[vertex & (TAKER_CELLS - 1)]; left != 0; left &= left - 1) {
      if (images[Integer.numberOfTrailingZeros(left)] == vertex) {
        return Integer.lowestOneBit(left);
      }
    }
    return 0;
  }

  /** Whether symmetry bars a vertex to a role. The frontier must cover {@link #scopesOf} it. */
  boolean barred(int role, int vertex) {
    for (int left = orderedBy[role]; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      if (query.rank(vertex) < query.rank(images[other])
          && (scopes[other] == EVERYWHERE || (frontier.touchesOf(vertex) & scopes[other]) != 0)) {
        return true;
      }
    }
    return false;
  }

  int scopesOf(int role) {
    int all = 0;
    for (int left = orderedBy[role]; left != 0; left &= left - 1) {
      all |= scopes[Integer.numberOfTrailingZeros(left)];
    }
    return all;
  }

  void cover(int depth) {
    frontier.cover(depth, order, images);
  }

  /** Whether a free vertex of the frontier could take a role. */
  boolean isAttachable(int depth, int role) {
    int avoided = apart(depth, role);
    if (avoided == placed(depth)) {
      return false;
    }
    cover(depth);
    for (int slot = frontier.firstSlotApartFrom(avoided, order); slot < frontier.end; slot++) {
      if (frontier.offers(slot, role, avoided) && takerOf(frontier.vertices[slot]) == 0) {
        return true;
      }
    }
    return false;
  }

  /** What it costs a role to miss all its open links, or impossible if that cannot be paid. */
  double missCost(int depth, int role) {
    Domain domain = domain(depth, role);
    if (domain == null) {
      return 0;
    }
    boolean affordable =
        domain.missBound <= slack(depth, role)
            && (!isMax || endsAfford(depth, role, domain, Domain.NEW));
    return affordable ? domain.miss : IMPOSSIBLE;
  }

  /** Under MAX: whether the placed end of each open link can pay for it, given an entry. */
  boolean endsAfford(int depth, int role, Domain domain, int entry) {
    int at = entry;
    for (Domain link = domain; link != null && link.open != 0; link = link.parent) {
      double share = at == Domain.NEW ? costs.link(link.end, role).miss : link.shares[at];
      if (share > slack(depth, link.end)) {
        return false;
      }
      at = at == Domain.NEW ? at : link.origins[at];
    }
    return true;
  }

  /** Notes in {@link #paid} what an entry pays for each open link. */
  void price(int role, Domain domain, int entry) {
    int at = entry;
    for (Domain link = domain; link != null && link.open != 0; link = link.parent) {
      pay(role, link.end, at == Domain.NEW ? costs.link(link.end, role).miss : link.shares[at]);
      at = at == Domain.NEW ? at : link.origins[at];
    }
  }

  /** As {@link #price} for any vertex, from the graph. Gives the total. */
  double price(int role, int vertex, int ends) {
    double total = 0;
    for (int left = ends; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      pay(role, other, costs.link(other, role).between(images[other], vertex));
      total += paid[role * size + other];
    }
    return total;
  }

  /** Whether a role can bear a cost, and each of some placed roles what is noted for its link. */
  boolean affords(int depth, int role, double cost, int ends) {
    for (int left = isMax ? ends : 0; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      if (paid[role * size + other] > slack(depth, other)) {
        return false;
      }
    }
    return cost <= slack(depth, role) && spent[depth] <= budget;
  }

  /**
   * Gives a role its image, at a cost that it {@link #affords}. The next depth's domains are stale.
   */
  @SuppressWarnings("ReferenceEquality") // Only to spare the collector's write barrier.
  void place(int depth, int role, int vertex, int scope, double cost, int ends) {
    int next = depth + 1;
    images[role] = vertex;
    order[depth] = role;
    takers[vertex & (TAKER_CELLS - 1)] |= 1 << role;
    unplaced[next] = unplaced[depth] & ~(1 << role);
    reached[next] = reached[depth] & ~(1 << role);
    poolEnds[next] = poolEnds[depth];
    spent[next] = spent[depth];
    System.arraycopy(states, 2 * depth * size, states, 2 * next * size, 2 * size);
    if (isMax) {
      System.arraycopy(accounts, depth * size, accounts, next * size, size);
    }
    if (cost > 0) {
      charge(next, role, cost, ends);
    }
    Symmetry stabilizer = symmetries[depth].fixing(role);
    if (symmetries[next] != stabilizer) {
      symmetries[next] = stabilizer;
    }
    scopes[role] = scope;
    flipOrder(depth, role);
  }

  void unplace(int depth, int role) {
    takers[images[role] & (TAKER_CELLS - 1)] &= ~(1 << role);
    flipOrder(depth, role);
    frontier.uncover(depth, role);
  }

  /**
   * Decides that a role's image touches those of none of some placed roles, its open ones included.
   */
  boolean keepApart(int depth, int role, int others) {
    int ends = others & costs.linked[role] & ~apart(depth, role);
    double cost = 0;
    for (int left = ends; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      pay(role, other, costs.link(other, role).miss);
      cost += paid[role * size + other];
    }
    if (!affords(depth, role, cost, ends)) {
      return false;
    }
    charge(depth, role, cost, ends);
    states[(2 * depth + 1) * size + role] |= others;
    states[2 * depth * size + role] = NO_DOMAIN;
    reached[depth] &= ~(1 << role);
    return true;
  }

  boolean keepAllApart(int depth, int waiting, int others) {
    for (int left = waiting; left != 0; left &= left - 1) {
      if (!keepApart(depth, Integer.numberOfTrailingZeros(left), others)) {
        return false;
      }
    }
    return true;
  }

  /** The roles whose vertices the one placed at a depth has ordered. */
  int orderedAt(int depth) {
    int role = order[depth];
    return scopes[role] == UNORDERED ? 0 : symmetries[depth].orbit(role) & ~(1 << role);
  }

  private void flipOrder(int depth, int role) {
    for (int left = orderedAt(depth); left != 0; left &= left - 1) {
      orderedBy[Integer.numberOfTrailingZeros(left)] ^= 1 << role;
    }
  }

  private void pay(int a, int b, double cost) {
    paid[a * size + b] = cost;
    paid[b * size + a] = cost;
  }

  private void charge(int depth, int role, double cost, int ends) {
    if (!isMax) {
      spent[depth] += cost;
      return;
    }
    double highest = accounts[depth * size + role] += cost;
    for (int left = ends; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double account = accounts[depth * size + other] += paid[role * size + other];
      highest = account > highest ? account : highest;
    }
    spent[depth] = highest > spent[depth] ? highest : spent[depth];
  }
}
