package org.s3gnd.core.search;

import static org.s3gnd.core.search.Link.IMPOSSIBLE;
import static org.s3gnd.core.search.PartialMapping.EVERYWHERE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's depth-first search, which grows a connected mapping. It takes a role with open links
 * and branches: either its image is in its domain, or it touches none of those links' ends, pays
 * for them and waits. Only when no link is open does a role attach by an edge outside the pattern.
 * So each mapping is reached once, and the wide branch comes last, when the budget is spent.
 *
 * <p>A search below a decision gives its <i>failing set</i>: placed roles whose images alone rule
 * out every answer, or {@link #UNEXPLAINED}. If the role just placed is not among them, its other
 * choices would fail too (Han et al., 2019).
 */
final class Matcher {

  private static final int UNEXPLAINED = ~0;

  /** Whom a matcher works for. */
  interface Host {
    /** The mapping is whole, and if it has a cost, {@link PartialMapping#paid} is too. */
    void found(double cost);

    /** Choices down to this depth may be given away. */
    void poll(int depth);

    /** Answers that were counted and not placed. */
    default void counted(long answers) {}

    /** If {@link #watched}: a role is about to be placed, unless this refuses. */
    default boolean entering(int depth, int role, int vertex) {
      return true;
    }

    /** Follows each {@link #entering}. */
    default void leaving(int role, int vertex, long answers) {}
  }

  final PartialMapping mapping;

  /** Set by the host, to unwind the search. */
  boolean halted;

  /**
   * Whether the host hears of every placing, whether cheap choices go first, and whether failing
   * sets hold.
   */
  boolean watched;

  boolean sorts;
  boolean backjumps;

  private final CompiledQuery query;
  private final CostModel costs;
  private final Plan plan;
  private final Host host;
  private final Effort effort;
  private final SearchOptions options;
  private final FilteredAdjacency adjacency;
  private final Propagation propagation;
  private final MatchingOrder order;
  private final Choices[] choices;

  /** A subproblem need not be connected, and ends with the bound of what no link leads to. */
  private final boolean isPart;

  private @Nullable TailCounter counter;

  /** The branch in hand. The choices above its depth belong to other threads. */
  private @Nullable Branch branch;

  private long nextPoll;

  private Matcher(
      CompiledQuery query,
      int roles,
      boolean isPart,
      Plan plan,
      FilteredAdjacency adjacency,
      Toolkit toolkit,
      Host host) {
    this.query = query;
    this.isPart = isPart;
    this.plan = plan;
    this.adjacency = adjacency;
    this.host = host;
    costs = query.costs;
    effort = toolkit.effort;
    options = toolkit.options;
    mapping =
        new PartialMapping(
            query, roles, plan.symmetry.within(roles), new Frontier(query.size, adjacency, effort));
    propagation = new Propagation(costs, mapping, adjacency, toolkit);
    order = new MatchingOrder(query, mapping, propagation, effort);
    choices = new Choices[query.size];
    for (int depth = 0; depth < query.size; depth++) {
      choices[depth] = new Choices();
    }
    nextPoll = effort.steps + options.stepsPerPoll;
  }

  static Matcher ofWhole(CompiledQuery query, Plan plan, Toolkit toolkit, Host host) {
    return new Matcher(
        query,
        query.everyRole,
        false,
        plan,
        toolkit.newAdjacency(plan.stage().candidates()),
        toolkit,
        host);
  }

  static Matcher ofPart(
      CompiledQuery query,
      int roles,
      Plan plan,
      Relaxation relaxation,
      Toolkit toolkit,
      Host host) {
    Matcher matcher =
        new Matcher(
            query, roles, true, plan, toolkit.partsAdjacency(relaxation.candidates), toolkit, host);
    matcher.adopt(
        new Plan.Stage(relaxation.candidates, relaxation, plan.allows(Method.ASSIGNMENT)));
    matcher.sorts = true;
    return matcher;
  }

  /** Lets it count the last roles' images where it can, and not place them. */
  void countOnly() {
    counter = new TailCounter(query, plan, mapping, adjacency, effort);
  }

  void adopt(Plan.Stage stage) {
    adjacency.use(stage.candidates());
    propagation.relaxation = stage.relaxation();
    propagation.assigns = stage.assigns();
    propagation.costly |= stage.relaxation() != null;
  }

  Candidates candidates() {
    return adjacency.candidates();
  }

  /** Searches below a start vertex that can take its role. */
  void search(int role, int vertex) {
    branch = null;
    tryVertex(0, role, vertex, EVERYWHERE);
    pollIfDue(0);
  }

  /** Retraces the way to a branch, unless the budget has since closed it, and tries its choices. */
  void search(Branch given) {
    branch = given;
    follow(given, 0);
    pollIfDue(-1);
  }

  void pollIfDue(int depth) {
    if (effort.steps >= nextPoll) {
      nextPoll = effort.steps + options.stepsPerPoll;
      host.poll(depth);
    }
  }

  /** Gives up half of the choices left at the shallowest depth that has any: the most work. */
  @Nullable Branch split(int deepest, Attempt attempt) {
    int depth = branch == null ? 1 : branch.depth();
    while (depth <= deepest && choices[depth].next == choices[depth].end) {
      depth++;
    }
    if (depth > Math.min(deepest, query.size - 2)) {
      return null;
    }
    Choices left = choices[depth];
    int kept = (left.next + left.end) >>> 1;
    int[] vertices =
        branch != null && depth == branch.depth()
            ? branch.choices()
            : mapping.domainOf(depth, left.role).vertices;
    int[] given = new int[left.end - kept];
    Arrays.setAll(given, i -> vertices[left.entry(kept + i)]);
    left.end = kept;
    int[] roles = Arrays.copyOf(mapping.order, depth + 1);
    int[] scopes = new int[depth + 1];
    int[] path = new int[depth];
    for (int d = 0; d < depth; d++) {
      scopes[d] = mapping.scopes[roles[d]];
      path[d] = mapping.images[roles[d]];
    }
    roles[depth] = left.role;
    scopes[depth] = left.scope;
    int[] apart = new int[query.size];
    for (int role = 0; role < apart.length; role++) {
      apart[role] = mapping.apart(depth, role);
    }
    return new Branch(roles, scopes, path, apart, given, attempt);
  }

  private void follow(Branch given, int depth) {
    int role = given.roles()[depth];
    if (depth < given.depth()) {
      tryVertex(depth, role, given.path()[depth], given.scopes()[depth]);
      return;
    }
    Choices left = choices[depth];
    left.reset(role, given.scopes()[depth], given.choices().length);
    while (left.next < left.end && !halted) {
      tryVertex(depth, role, given.choices()[left.next++], left.scope);
      pollIfDue(depth);
    }
  }

  /** Places a role on a vertex that no domain has priced. */
  private void tryVertex(int depth, int role, int vertex, int scope) {
    if (mapping.takerOf(vertex) != 0) {
      return;
    }
    int ends = costs.linked[role] & mapping.placed(depth) & ~mapping.apart(depth, role);
    double cost = mapping.price(role, vertex, ends) + costs.own(role, vertex);
    propagation.costly |= cost > 0;
    tryPriced(depth, role, vertex, scope, cost, ends);
  }

  private int tryPriced(int depth, int role, int vertex, int scope, double cost, int ends) {
    long findsBefore = effort.finds;
    long stepsBefore = effort.steps;
    long wastedBefore = effort.wasted;
    effort.mappingsTried++;
    effort.steps += 16;
    int failing = UNEXPLAINED;
    if ((watched && !host.entering(depth, role, vertex))
        || !mapping.affords(depth, role, cost, cost > 0 ? ends : 0)) {
      effort.mappingsCut++;
    } else if (mapping.unplaced[depth] == 1 << role) {
      mapping.images[role] = vertex;
      effort.finds += isPart ? 0 : 1;
      host.found(mapping.spent[depth] + cost);
    } else {
      mapping.place(depth, role, vertex, scope, cost, ends);
      failing = below(depth + 1);
      mapping.unplace(depth, role);
    }
    if (effort.finds == findsBefore) {
      effort.wasted = wastedBefore + (effort.steps - stepsBefore);
    }
    if (watched) {
      host.leaving(role, vertex, effort.finds - findsBefore);
    }
    return failing;
  }

  private int below(int depth) {
    Branch retraced = branch != null && depth <= branch.depth() ? branch : null;
    if (retraced != null && !keepApartAsIn(retraced, depth)) {
      return UNEXPLAINED;
    }
    if (!propagation.afterPlacing(depth)) {
      effort.mappingsCut++;
      return failingSet(depth, propagation.starved);
    }
    if (retraced == null) {
      return expand(depth);
    }
    follow(retraced, depth);
    return UNEXPLAINED;
  }

  private boolean keepApartAsIn(Branch retraced, int depth) {
    int latest = 1 << mapping.order[depth - 1];
    for (int left = mapping.unplaced[depth]; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      if ((retraced.apart()[role] & latest) != 0 && !mapping.keepApart(depth, role, latest)) {
        return false;
      }
    }
    return true;
  }

  /** Tries one role on its domain; then lets it wait, and does the same with another. */
  private int expand(int depth) {
    do {
      if (options.checked) {
        Invariants.check(query, mapping, depth, propagation.costly ? null : adjacency.candidates());
      }
      long count = counter == null ? TailCounter.UNSUITED : counter.count(depth);
      if (count == 0 && counter != null) {
        return failingSet(depth, mapping.unplaced[depth]) | counter.takers();
      } else if (count > 0) {
        effort.finds++;
        host.counted(count);
        return UNEXPLAINED;
      } else if (mapping.reached[depth] == 0 && isPart) {
        host.found(propagation.bounds[depth]);
        return UNEXPLAINED;
      }
      int role = order.next(depth, !isPart);
      if (role == CompiledQuery.NO_ROLE) {
        return UNEXPLAINED;
      }
      boolean attaching = (mapping.reached[depth] & (1 << role)) == 0;
      if (attaching && !propagation.attach(depth, role)) {
        return UNEXPLAINED;
      }
      Domain domain = mapping.domainOf(depth, role);
      int ends = attaching ? mapping.placed(depth) : domain.open;
      boolean mayWait =
          attaching
              || (mapping.missCost(depth, role) != IMPOSSIBLE
                  && domain.missBound <= propagation.room(depth, role, domain));
      if (mayWait
          && !isPart
          && Reachability.isInDoubt(mapping, depth, role, domain)
          && !Reachability.suffices(query.graph, candidates(), mapping, depth, effort)) {
        return UNEXPLAINED;
      }
      int failing =
          domain.size == 0 && mayWait
              ? UNEXPLAINED
              : tryDomain(depth, role, domain, mayWait ? ends : EVERYWHERE);
      if (!mayWait) {
        return failing;
      }
      if (halted || !letWait(depth, role, ends) || !letEmptyWait(depth)) {
        return UNEXPLAINED;
      }
    } while (propagation.afterParting(depth));
    return UNEXPLAINED;
  }

  /** The roles whose domains are empty have no other choice, and need not be asked one by one. */
  private boolean letEmptyWait(int depth) {
    for (int left = mapping.reached[depth];
        left != 0;
        left &= mapping.reached[depth] & (left - 1)) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domainOf(depth, role);
      if (domain.size == 0 && !letWait(depth, role, domain.open)) {
        return false;
      }
    }
    return true;
  }

  /** What a role has tried, its whole orbit has. */
  private boolean letWait(int depth, int role, int others) {
    return mapping.keepAllApart(depth, mapping.symmetries[depth].orbit(role), others);
  }

  private int tryDomain(int depth, int role, Domain domain, int scope) {
    Choices left = choices[depth];
    left.reset(role, scope, domain.size);
    if (sorts && domain.mostBound > domain.leastBound) {
      left.sort(domain, propagation.room(depth, role, domain));
    }
    int count = left.end;
    int failing = failingSet(depth, 1 << role);
    while (left.next < left.end && !halted && propagation.bounds[depth] <= mapping.budget) {
      int entry = left.entry(left.next++);
      int vertex = domain.vertices[entry];
      int taker = mapping.takerOf(vertex);
      failing |= taker;
      if (taker == 0 && domain.bounds[entry] <= propagation.room(depth, role, domain)) {
        mapping.price(role, domain, entry);
        int cause =
            tryPriced(
                depth,
                role,
                vertex,
                scope,
                domain.costs[entry] + costs.own(role, vertex),
                domain.open);
        if ((cause & (1 << role)) == 0 && plan.brings(Method.BACKJUMPING)) {
          return cause;
        }
        failing |= cause;
        pollIfDue(depth);
      }
    }
    return left.next < count || failing == UNEXPLAINED || propagation.costly
        ? UNEXPLAINED
        : failing & ~(1 << role);
  }

  /** The placed roles that shaped some unplaced ones' domains. */
  private int failingSet(int depth, int roles) {
    if (!backjumps || propagation.costly || mapping.budget < 0) {
      return UNEXPLAINED;
    }
    int failing = 0;
    for (int left = roles; left != 0; left &= left - 1) {
      int role = Integer.numberOfTrailingZeros(left);
      Domain domain = mapping.domain(depth, role);
      failing |=
          costs.linked[role] | mapping.orderedBy[role] | (domain == null ? 0 : domain.takers);
    }
    return failing & mapping.placed(depth);
  }
}
