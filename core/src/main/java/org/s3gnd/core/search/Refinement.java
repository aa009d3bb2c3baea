package org.s3gnd.core.search;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/** The stage that grows start vertices into answers, in as many passes as the plan makes of it. */
final class Refinement {
  /** How many start vertices a pass puts off before the search begins again. */
  private static final int PATIENCE = 4;

  final WorkerPool pool;

  private final CompiledQuery query;
  private final Plan plan;
  private final Starts indexed;
  private final SearchControl control;
  private final MatchSink sink;
  private final List<Branch> seeds;
  private final @Nullable CountCollector counter;
  private final @Nullable Deepening deepening;
  private final Collector collector;

  /** The steps of the latest whole search, which the next one's allowance starts from. */
  private long lastSteps;

  /** The role that restarts have led to, which later rounds start from too. */
  private int restartedAt = CompiledQuery.NO_ROLE;

  Refinement(
      CompiledQuery query, Plan plan, Starts indexed, SearchControl control, MatchSink sink) {
    this.query = query;
    this.plan = plan;
    this.indexed = indexed;
    this.control = control;
    this.sink = sink;
    Query asked = query.query;
    Mode.Kind kind = asked.mode().kind();
    DiverseCollector diverse = asked.maxShared().isPresent() ? new DiverseCollector(query) : null;
    if (plan.ranks) {
      Ranking ranking = diverse != null ? diverse : new TopCollector(query, plan.symmetry);
      deepening = new Deepening(query, plan, ranking, control);
      counter = null;
      collector = ranking;
    } else {
      long multiplicity = asked.distinct() || asked.upToSymmetry() ? 1 : plan.symmetry.order();
      deepening = null;
      counter =
          kind == Mode.Kind.COUNT || kind == Mode.Kind.TALLY
              ? new CountCollector(query, multiplicity, control)
              : null;
      Collector last =
          counter != null ? counter : new ListCollector(asked.mode().size(), sink, control);
      collector =
          asked.distinct() ? new DistinctCollector(query, plan.symmetry, control, last) : last;
    }
    Anchors anchors =
        control.options.anchors == null ? null : new Anchors(query, control.options.anchors);
    seeds = anchors == null || query.hopeless != 0 ? List.of() : anchors.seeds(plan.symmetry);
    pool =
        new WorkerPool(
            control,
            workers ->
                new Worker(
                    query,
                    plan,
                    control,
                    workers,
                    collector,
                    restriction(query, anchors, diverse)));
  }

  /** Sends the answers asked for, and gives their number. */
  long run() {
    if ((indexed.count() == 0 && seeds.isEmpty()) || control.poll()) {
      return 0;
    }
    if (deepening != null) {
      return deepening.run(this, sink);
    }
    search(query.costs.budget, Pace.THOROUGH, () -> false);
    return collector.count();
  }

  SearchProgress progress() {
    return new SearchProgress(
        collector.count(),
        pool.total(effort -> effort.mappingsTried),
        lowerBound(),
        deepening == null ? OptionalDouble.empty() : deepening.bestScore());
  }

  OptionalDouble lowerBound() {
    return deepening == null ? OptionalDouble.empty() : deepening.lowerBound();
  }

  List<SearchResult.VertexTally> tally() {
    return counter == null ? List.of() : counter.tally();
  }

  List<String> steps() {
    return deepening == null ? List.of() : deepening.steps();
  }

  /** How a search spreads its work. */
  enum Pace {
    /** To finish as soon as it can. */
    THOROUGH,
    /** To find good answers soon: a little below each of many start vertices. */
    BROAD,
    /** The same without bounds, to find any. */
    HASTY
  }

  /**
   * Finds every answer within a budget that the collector has use for. False if it was stopped or
   * given up.
   */
  boolean search(double budget, Pace pace, BooleanSupplier givenUp) {
    plan.begin(budget, pace == Pace.HASTY, pool.leader.effort);
    long began = pool.total(effort -> effort.steps);
    long allowance = plan.firstAllowance();
    allowance =
        pace == Pace.THOROUGH || !seeds.isEmpty()
            ? Math.max(allowance, 2 * lastSteps)
            : Math.min(allowance, 1 << 16);
    Starts starts = null;
    while (true) {
      boolean unranked = plan.ranks && seeds.isEmpty() && plan.stage().relaxation() == null;
      starts = starts != null ? starts : startsOf(restartedAt, budget);
      BooleanSupplier abandoned =
          () -> givenUp.getAsBoolean() || (unranked && plan.stage().relaxation() != null);
      Pass pass =
          new Pass(
              starts,
              seeds,
              new Pass.Limits(
                  budget,
                  allowance,
                  pace == Pace.THOROUGH ? PATIENCE : Integer.MAX_VALUE,
                  abandoned),
              control);
      pool.run(worker -> worker.work(pass));
      if (control.stopped() || (pass.isAbandoned() && givenUp.getAsBoolean())) {
        return false;
      }
      int[] unfinished = pass.unfinished();
      if (pass.isAbandoned()) {
        starts = null;
      } else if (unfinished.length == 0 || collector.budget() < 0) {
        starts = sliceAfter(starts);
        if (starts == null) {
          lastSteps = plan.priced(pool.total(effort -> effort.steps) - began);
          return true;
        }
      } else {
        allowance = Counts.product(allowance, 2);
        unfinished = withLaterSlices(starts, unfinished);
        restartedAt = restartRole(starts.role(), unfinished);
        starts = restartedAt == starts.role() ? Starts.of(restartedAt, unfinished) : null;
      }
    }
  }

  /** A bound on the cost of every answer, from what the plan has prepared. */
  double floor() {
    Relaxation relaxation = plan.stage().relaxation();
    if (relaxation == null || query.costs.isMax) {
      return 0;
    }
    Forest forest =
        relaxation.startingAt(
            query.everyRole,
            plan.imposedFirstRole(relaxation.rootOf(query.everyRole)),
            pool.leader.toolkit);
    return forest.attached() + forest.detached();
  }

  /**
   * The role that failed most starts next. What was searched is struck from the old one's
   * candidates, unless it has an orbit: its start vertices then stood for only some of their
   * mappings, and it can be left only by a search that may find an answer twice, or has found none.
   */
  private int restartRole(int last, int[] unfinished) {
    plan.note(Method.RESTARTS);
    int next = last;
    long most = 0;
    for (int role = 0; role < query.size; role++) {
      int each = role;
      long failures = pool.total(effort -> effort.failures[each]);
      next = failures > most ? role : next;
      most = Math.max(most, failures);
    }
    pool.workers().forEach(worker -> Arrays.fill(worker.effort.failures, 0));
    if (plan.symmetry.orbit(last) != 1 << last) {
      return plan.ranks || collector.count() == 0 ? next : last;
    }
    if (next != last) {
      plan.restrict(last, unfinished);
    }
    return next;
  }

  private Starts startsOf(int role, double budget) {
    Relaxation relaxation = plan.stage().relaxation();
    if (relaxation == null || !plan.ranks || !seeds.isEmpty()) {
      return role == CompiledQuery.NO_ROLE
          ? indexed
          : Starts.of(role, plan.stage().candidates().list(role));
    }
    int root =
        role != CompiledQuery.NO_ROLE
            ? role
            : plan.imposedFirstRole(relaxation.rootOf(query.everyRole));
    return scan(
        new RankedStarts(relaxation, query.everyRole, root, Math.min(budget, collector.budget())));
  }

  /** Null if these starts were the last. */
  private @Nullable Starts sliceAfter(Starts starts) {
    return starts instanceof RankedStarts ranked && !ranked.isLast()
        ? scan(ranked.next(Objects.requireNonNull(plan.stage().relaxation()), collector.budget()))
        : null;
  }

  /** A restart needs all the start vertices that are left. */
  private int[] withLaterSlices(Starts starts, int[] unfinished) {
    IntArrayList all = new IntArrayList();
    for (Starts slice = sliceAfter(starts); slice != null; slice = sliceAfter(slice)) {
      all.addAll(slice.range(0, slice.count()));
    }
    all.addAll(unfinished);
    return all.toArray();
  }

  private RankedStarts scan(RankedStarts ranked) {
    pool.run(worker -> ranked.scan(worker.toolkit));
    ranked.sort();
    return ranked;
  }

  private static @Nullable Restriction restriction(
      CompiledQuery query, @Nullable Anchors anchors, @Nullable DiverseCollector diverse) {
    return Restriction.both(
        Restriction.both(
            anchors == null ? null : anchors.restriction(),
            diverse == null ? null : diverse.restriction()),
        ThresholdRestriction.isNeeded(query) ? new ThresholdRestriction(query.scores) : null);
  }
}
