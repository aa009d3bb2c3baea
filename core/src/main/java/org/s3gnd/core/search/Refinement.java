package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.Mode;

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
  private @Nullable PartialMapping leaders;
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
        collector = new DistinctCollector(query, candidates, control, collector);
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

  /** Does one thread's part of a pass. */
  void workIn(Crew crew, boolean leading) {
    PartialMapping mapping = leading ? leadersMapping() : new PartialMapping(query, candidates);
    Matcher matcher = new Matcher(query, candidates, mapping, control, collector, crew);
    matcher.work();
    synchronized (this) {
      mappingsTried += matcher.mappingsTried;
      mappingsCut += matcher.mappingsCut;
    }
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

  /** Kept from pass to pass, for the hubs' lists that it has filtered. */
  private PartialMapping leadersMapping() {
    if (leaders == null) {
      leaders = new PartialMapping(query, candidates);
    }
    return leaders;
  }

  /** The score of a mapping that has none of the pattern's edges. */
  private double worstScore() {
    return new Scorer(query, (a, b) -> query.wanted[a * query.size + b]).score();
  }

  private boolean pass(double maxScore, int maxPolls) {
    return new Crew(this, starts, control, maxScore, maxPolls).lead();
  }
}
