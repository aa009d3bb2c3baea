package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;

/** The stage that grows start vertices into answers: one pass over them or, for top k, a few. */
final class Refinement {
  /** The work, in polls, that a top k spends at its full threshold before it tries lower ones. */
  private static final int TRIAL_POLLS = 2;

  /** The shares of the threshold that a top k tries in turn. */
  private static final double[] RUNGS = {0, 1 / 16.0, 1 / 4.0, 1 / 2.0};

  private final CompiledQuery query;
  private final StartVertices starts;
  private final Candidates candidates;
  private final SearchControl control;

  private Collector collector = new CountCollector();
  private @Nullable Matcher leader;
  private long mappingsTried;
  private long mappingsCut;

  Refinement(CompiledQuery query, StartVertices starts, SearchControl control) {
    this.query = query;
    this.starts = starts;
    candidates = new Candidates(query, starts.count());
    this.control = control;
  }

  /** Sends the answers asked for, and gives their number. */
  long run(MatchSink sink) {
    if (starts.count() == 0 || control.poll()) {
      return 0;
    }
    Mode mode = query.query.mode();
    if (mode.kind() == Mode.Kind.TOP) {
      collector = new TopCollector(query, sink);
      climb();
    } else {
      if (mode.kind() != Mode.Kind.COUNT) {
        collector = new ListCollector(mode.size(), sink, control);
      }
      if (query.query.distinct()) {
        collector = new DistinctCollector(query, control, collector);
      }
      pass(query.query.maxScore(), Crew.TO_THE_END);
    }
    return collector.finish();
  }

  synchronized long mappingsTried() {
    return mappingsTried;
  }

  synchronized long mappingsCut() {
    return mappingsCut;
  }

  Matcher newMatcher(Crew crew) {
    return new Matcher(query, candidates, control, collector, crew);
  }

  synchronized void addWorkOf(Matcher matcher) {
    mappingsTried += matcher.mappingsTried;
    mappingsCut += matcher.mappingsCut;
    matcher.mappingsTried = 0;
    matcher.mappingsCut = 0;
  }

  /** The budget of a pass, lowered to what the collector still has use for. */
  double budgetWithin(double maxScore) {
    return query.budgetFor(Math.min(maxScore, collector.maxScore()));
  }

  /**
   * A search costs far less at a low threshold, and the best answers lie there. So unless a short
   * trial settles it, top k raises the threshold step by step, until it holds k answers within it.
   */
  private void climb() {
    double threshold = query.query.maxScore();
    if (pass(threshold, TRIAL_POLLS)) {
      return;
    }
    double ceiling = Math.min(Math.min(threshold, collector.maxScore()), worstScore());
    // Where only perfect matches are possible, every rung would repeat the last pass.
    boolean roomToClimb = ceiling > 0 && query.query.threshold().orElse(1) > 0;
    for (int i = 0; roomToClimb && i < RUNGS.length; i++) {
      double rung = RUNGS[i] * ceiling;
      pass(rung, Crew.TO_THE_END);
      if (collector.maxScore() <= rung || control.stopped()) {
        return;
      }
    }
    pass(threshold, Crew.TO_THE_END);
  }

  /** The score of a mapping that has none of the pattern's edges. */
  private double worstScore() {
    double[] differences = new double[query.size];
    query.differences.fill(
        query.query.pattern().edges().stream().mapToDouble(Pattern.Edge::weight).toArray(),
        differences);
    return query.query.aggregate().of(differences);
  }

  private boolean pass(double maxScore, int maxPolls) {
    Crew crew = new Crew(this, starts, control, maxScore, maxPolls);
    if (leader == null) {
      leader = newMatcher(crew);
    }
    return crew.lead(leader);
  }
}
