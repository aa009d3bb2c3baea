package org.s3gnd.core.search;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.search.Refinement.Pace;

/**
 * How the best answers are found. A search costs far less within a low budget, and the best answers
 * lie there. So unless a short trial settles it, the budget rises in rounds until the ranking is
 * full, and each whole round is a proven lower bound. When time runs short, the rounds give way to
 * a plain descent, so that there are good answers to give.
 */
final class Deepening {
  /** The work, in polls, of the trial at the full budget. */
  private static final int TRIAL_POLLS = 2;

  /** A round should try about this many times the mappings of the last. */
  private static final double GROWTH = 6;

  /** Rounds of fewer mappings than this are all alike. */
  private static final int FEW_MAPPINGS = 30;

  private final CompiledQuery query;
  private final Plan plan;
  private final Ranking ranking;
  private final SearchControl control;
  private final Mode mode;
  private final double ceiling;

  /** Every answer of use that costs less is held. */
  private volatile double proven;

  private boolean finished;
  private int rounds;

  Deepening(CompiledQuery query, Plan plan, Ranking ranking, SearchControl control) {
    this.query = query;
    this.plan = plan;
    this.ranking = ranking;
    this.control = control;
    mode = query.query.mode();
    ceiling = query.costs.budget;
  }

  /** Sends the answers, and gives their number. */
  long run(Refinement refinement, MatchSink sink) {
    if (mode.kind() == Mode.Kind.COUNT || plan.isExact(ceiling) || !plan.allows(Method.DEEPENING)) {
      settle(refinement, ceiling, Pace.THOROUGH, () -> false);
    } else if (!settle(refinement, ceiling, Pace.THOROUGH, trial(refinement))) {
      deepen(refinement);
    }
    if (mode.kind() != Mode.Kind.TOP && ranking.count() == mode.size() && finished) {
      control.stopFor(SearchResult.Stop.LIMIT);
    }
    if (mode.kind() == Mode.Kind.COUNT) {
      return ranking.count();
    }
    // Outside a top k, an answer is given only if it is sure to be the best of its group.
    return ranking.send(
        sink, mode.kind() == Mode.Kind.TOP || finished ? Double.MAX_VALUE : query.scoreOf(proven));
  }

  OptionalDouble lowerBound() {
    return isByScore()
        ? OptionalDouble.of(query.scoreOf(proven) * (1 - 2 * query.costs.rounding))
        : OptionalDouble.empty();
  }

  OptionalDouble bestScore() {
    return isByScore() ? ranking.bestScore() : OptionalDouble.empty();
  }

  List<String> steps() {
    return rounds == 0 ? List.of() : List.of(String.format(Locale.ROOT, "Made %d rounds.", rounds));
  }

  private boolean isByScore() {
    return mode.kind() == Mode.Kind.TOP && !query.query.strongest();
  }

  private BooleanSupplier trial(Refinement refinement) {
    Effort effort = refinement.pool.leader.effort;
    long steps = plan.priced((long) TRIAL_POLLS * control.options.stepsPerPoll);
    int searches = query.query.maxShared().isPresent() ? 16 : 0;
    return () ->
        (effort.steps >= steps * (1 + Math.min(ranking.count(), searches))
                && !plan.endsSoon(effort))
            || plan.stage().relaxation() != null;
  }

  private void deepen(Refinement refinement) {
    plan.note(Method.DEEPENING);
    double step =
        Math.min(ceiling / 4, Math.max(query.costs.unit, ceiling / (query.size * query.size)) / 16);
    double before = FEW_MAPPINGS;
    for (double budget = 0;
        !finished;
        budget = step > 0 ? Math.min(ceiling, proven + step) : ceiling) {
      double within = budget;
      long tried = refinement.pool.total(effort -> effort.mappingsTried);
      rounds++;
      if (!settle(
          refinement,
          within,
          Pace.THOROUGH,
          () -> within < Math.min(ceiling, ranking.budget()) && control.nearlyOutOfTime())) {
        descend(refinement);
        return;
      }
      proven = finished ? proven : Math.max(within, Math.min(ceiling, refinement.floor()));
      double mappings =
          FEW_MAPPINGS + refinement.pool.total(effort -> effort.mappingsTried) - tried;
      step *=
          Math.max(
              0.5, Math.min(2, Math.log(GROWTH) / Math.log(Math.max(mappings / before, 1.01))));
      before = mappings;
    }
  }

  private void descend(Refinement refinement) {
    if (!control.stopped()
        && !settle(refinement, ceiling, Pace.HASTY, () -> ranking.budget() < ceiling)
        && !control.stopped()) {
      settle(refinement, ceiling, Pace.BROAD, () -> false);
    }
  }

  /**
   * Searches within a budget until the ranking needs no more of it. False if that was cut short.
   */
  private boolean settle(Refinement refinement, double budget, Pace pace, BooleanSupplier givenUp) {
    Ranking.Next next = Ranking.Next.SAME_BUDGET;
    while (next == Ranking.Next.SAME_BUDGET) {
      if (!refinement.search(budget, pace, givenUp)) {
        return false;
      }
      next = ranking.searchedWithin(budget);
    }
    finished = next == Ranking.Next.NOTHING || budget >= ceiling;
    return true;
  }
}
