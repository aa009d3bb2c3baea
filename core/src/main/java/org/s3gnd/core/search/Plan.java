package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/**
 * Which methods a search uses, decided here and nowhere else. It begins with those that cost
 * nothing to prepare. Each of the others has a price in steps, and is brought in once the search
 * has spent as much without it, so a quick query never pays for a hard one's preparation.
 * Thread-safe.
 */
final class Plan {
  /** A budget below this share of a typical weight pays for nothing but rounding. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The steps that a start vertex is first allowed before it is put off. */
  private static final long FIRST_ALLOWANCE = 1 << 19;

  /** A search that comes upon answers more often than this is doing well. */
  private static final int STEPS_A_FIND = 1 << 13;

  /** About what bounds take to prepare, for each candidate of each role. */
  private static final int BOUND_STEPS = 48;

  /** What every thread searches with, from its next poll. */
  record Stage(Candidates candidates, @Nullable Relaxation relaxation, boolean assigns) {}

  /** The automorphisms whose mappings the search leaves out. */
  final Symmetry symmetry;

  /** Whether the best answers are sought, so that finding one twice does no harm. */
  final boolean ranks;

  private final CompiledQuery query;
  private final SearchOptions options;
  private final long tablePrice;
  private final long filterPrice;
  private final long boundsPrice;
  private final AtomicInteger treeIds = new AtomicInteger();
  private final ReentrantLock revising = new ReentrantLock();

  /** A bit for each method used so far. */
  private final AtomicInteger used = new AtomicInteger();

  private volatile Stage stage;

  // The rest is guarded by revising, or written between passes.
  /** The candidates before anything was struck, and the stage before any restart of this budget. */
  private Candidates whole;

  private Stage unrestricted;
  private boolean restricted;
  private double budget = Double.NaN;

  /**
   * Whether the costlier methods are in at this budget, and whether a ranking has earned its
   * bounds.
   */
  private volatile boolean thorough;

  private boolean filtered;
  private boolean bounded;
  private boolean heldBack;
  private long relaxedAt;

  /** Unless under MAX, a ranking's bounds serve all its budgets. */
  private @Nullable Relaxation lasting;

  Plan(CompiledQuery query, SearchControl control) {
    this.query = query;
    options = control.options;
    ranks = query.query.mode().kind() == Mode.Kind.TOP || query.onePer != CompiledQuery.NO_ROLE;
    symmetry = breaksSymmetry() ? Symmetry.of(query, fixedRoles(), control) : Symmetry.NONE;
    if (symmetry.moved != 0) {
      note(Method.SYMMETRY);
    }
    whole = new Candidates(query);
    unrestricted = new Stage(whole, null, false);
    stage = unrestricted;
    tablePrice = priced(Candidates.tablePrice(query));
    boundsPrice = priced(BOUND_STEPS * query.candidateCount());
    filterPrice = tablePrice + priced(NeighborFilter.price(query));
  }

  /** Few candidates make few starts, and many links make each of them fail early. */
  int firstRole() {
    int best = 0;
    for (int role = 1; role < query.size; role++) {
      best = startRank(role) < startRank(best) ? role : best;
    }
    return imposedFirstRole(best);
  }

  /**
   * A role that is asked for comes first; so does onePer's, unless a pin narrows the search more.
   */
  int imposedFirstRole(int otherwise) {
    boolean pinned = query.roles[otherwise].pin != Role.NO_PIN;
    return options.start >= 0
        ? options.start
        : query.onePer == CompiledQuery.NO_ROLE || pinned ? otherwise : query.onePer;
  }

  Stage stage() {
    return stage;
  }

  boolean allows(Method method) {
    return options.methods.contains(method);
  }

  /** As {@link #allows}, for a method that is then used. */
  boolean brings(Method method) {
    if (allows(method)) {
      note(method);
    }
    return allows(method);
  }

  long priced(long steps) {
    return options.eager ? 0 : steps;
  }

  /** The steps that a start vertex may take in a first pass. */
  long firstAllowance() {
    boolean restarts = allows(Method.RESTARTS) && options.anchors == null && query.size > 2;
    return !restarts
        ? Long.MAX_VALUE
        : options.eager ? 1 : Math.max(FIRST_ALLOWANCE, 2 * tablePrice);
  }

  /** Whether a budget admits only perfect matches. */
  boolean isExact(double within) {
    return within <= NEGLIGIBLE * query.costs.unit;
  }

  /** Failing sets hold where no link can be missed, so that every role is found through one. */
  boolean backjumps(double within) {
    int[] hard = query.costs.indispensable(within);
    for (int role = 0; role < query.size; role++) {
      if (hard[role] != query.costs.linked[role]) {
        return false;
      }
    }
    return query.size > 4 - (options.eager ? 2 : 0)
        && RoleSets.component(0, query.everyRole, hard) == query.everyRole
        && allows(Method.BACKJUMPING);
  }

  /**
   * A search within a budget begins. With {@code quickly}, it does without bounds: any answers will
   * do.
   */
  void begin(double within, boolean quickly, Effort effort) {
    if (within != budget || quickly != heldBack) {
      budget = within;
      heldBack = quickly;
      thorough = false;
      filtered = false;
      unrestricted = new Stage(whole, null, false);
    }
    restricted = false;
    stage = unrestricted;
    review(effort, within);
  }

  /** A restart: every mapping is searched but those that give a role one of these vertices. */
  void restrict(int role, int[] vertices) {
    int[] table = stage.candidates.copyOfTable();
    int[] kept = new int[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      kept[i] = table[vertices[i]] & (1 << role);
    }
    for (int vertex = 0; vertex < table.length; vertex++) {
      table[vertex] &= ~(1 << role);
    }
    for (int i = 0; i < vertices.length; i++) {
      table[vertices[i]] |= kept[i];
    }
    restricted = true;
    stage = new Stage(stage.candidates.narrowedTo(table), stage.relaxation, stage.assigns);
  }

  /**
   * Brings in what a thread's work has paid for by now. {@code within} is the budget as it stands.
   */
  void review(Effort effort, double within) {
    if (effort.steps < tablePrice / 2 || !revising.tryLock()) {
      return;
    }
    try {
      if (!stage.candidates.hasTable() && brings(Method.TABLE)) {
        advance(new Stage(whole(), null, stage.assigns));
      }
      if (!filtered
          && (options.eager || !ranks || isExact(budget))
          && effort.wasted >= filterPrice) {
        filter(effort);
      }
      Relaxation relaxation = stage.relaxation;
      if (!thorough && !heldBack && isHard(effort)) {
        escalate(effort, within);
      } else if (relaxation != null
          && query.costs.isMax
          && within < relaxation.budget
          && within >= 0
          && effort.steps - relaxedAt > 4 * tablePrice) {
        stage =
            new Stage(
                stage.candidates, relax(relaxation.candidates, within, effort), stage.assigns);
      }
    } finally {
      revising.unlock();
    }
  }

  /** Whether, at its pace so far, the pass in hand will end for less than bounds would cost. */
  boolean endsSoon(Effort effort) {
    return effort.steps < effort.startsTried * boundsPrice;
  }

  /** What was done, a sentence a step. */
  List<String> steps() {
    List<String> steps = new ArrayList<>();
    for (Method method : Method.values()) {
      if ((used.get() & method.bit) != 0) {
        steps.add(method.step);
      }
    }
    return steps;
  }

  /**
   * A ranking always gains by bounds. Any other search does only if most of its work leads nowhere.
   */
  private boolean isHard(Effort effort) {
    if (options.eager || (ranks && !isExact(budget))) {
      return bounded || (effort.steps >= tablePrice && !endsSoon(effort));
    }
    return effort.wasted > (isExact(budget) ? 1 : 8) * filterPrice
        && effort.wasted > effort.steps / 4 * 3
        && effort.steps / STEPS_A_FIND > effort.finds;
  }

  private void filter(Effort effort) {
    filtered = true;
    if (NeighborFilter.applies(query, budget) && brings(Method.NEIGHBOR_FILTER)) {
      advance(
          new Stage(
              new NeighborFilter(query, stage.candidates, budget, effort).run(),
              stage.relaxation,
              stage.assigns));
    }
  }

  private void escalate(Effort effort, double within) {
    thorough = true;
    boolean relaxes = (options.eager || !isExact(budget)) && brings(Method.COST_TO_GO);
    Candidates candidates = stage.candidates;

    Relaxation relaxation = null;
    if (relaxes && ranks) {
      bounded = true;
      lasting = lasting != null && !query.costs.isMax ? lasting : relax(whole(), within, effort);
      relaxation = lasting;
    } else if (relaxes) {
      relaxation = relax(candidates.tabulated(), within, effort);
    }
    advance(new Stage(candidates, relaxation, brings(Method.ASSIGNMENT)));
  }

  private void advance(Stage next) {
    stage = next;
    unrestricted = restricted ? new Stage(whole, next.relaxation, next.assigns) : next;
  }

  private Candidates whole() {
    whole = whole.tabulated();
    return whole;
  }

  private Relaxation relax(Candidates candidates, double within, Effort effort) {
    relaxedAt = effort.steps;
    return new Relaxation(query, this, candidates, within, treeIds, options.cacheBytes / 8);
  }

  void note(Method method) {
    if ((used.get() & method.bit) == 0) {
      used.updateAndGet(bits -> bits | method.bit);
    }
  }

  private double startRank(int role) {
    return query.shares[role] / (1 + Integer.bitCount(query.costs.linked[role]));
  }

  /**
   * A listing would have to make the mappings left out again, which costs as much as finding them.
   */
  private boolean breaksSymmetry() {
    Query asked = query.query;
    boolean lists = asked.mode().kind() == Mode.Kind.ALL || asked.mode().kind() == Mode.Kind.LIMIT;
    return asked.upToSymmetry()
        || (allows(Method.SYMMETRY) && (!lists || asked.distinct() || ranks));
  }

  private int fixedRoles() {
    return (options.start < 0 ? 0 : 1 << options.start)
        | (query.onePer < 0 ? 0 : 1 << query.onePer);
  }
}
