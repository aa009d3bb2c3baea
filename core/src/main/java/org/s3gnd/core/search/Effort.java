package org.s3gnd.core.search;

/**
 * One thread's work so far. The plan is steered by steps, so that it does not depend on a clock.
 */
final class Effort {
  /** Roughly, the arcs read. */
  long steps;

  /** Those of the steps that went into bounds which the whole search keeps. */
  long invested;

  /** Those of the steps that were spent below a choice that led to no answer. */
  long wasted;

  /** How often it came upon answers, one or many. */
  long finds;

  /** The share of its start vertices that the pass in hand has begun, as of the last poll. */
  double startsTried;

  long mappingsTried;
  long mappingsCut;

  /** For each role, how often it was left without a vertex. */
  final int[] failures;

  /** Subproblems, which nest, may take this many times the steps of all else. */
  private static final int PARTS_SHARE = 8;

  private final SearchControl control;
  private long nextLook;
  private int nesting;

  /** The steps in subproblems, less those taken before the outermost one in hand. */
  private long inParts;

  Effort(int roles, SearchControl control) {
    this.control = control;
    failures = new int[roles];
    nextLook = control.options.stepsPerPoll;
  }

  /** Runs a subproblem's search, unless those have had their share. */
  void investIn(Runnable search) {
    long taken = nesting == 0 ? inParts : inParts + steps;
    if (taken <= PARTS_SHARE * (steps - taken)) {
      inParts -= nesting++ == 0 ? steps : 0;
      search.run();
      inParts += --nesting == 0 ? steps : 0;
    }
  }

  /** For a long loop: whether the search is to stop. */
  boolean interrupted() {
    if (steps < nextLook) {
      return control.stopped();
    }
    nextLook = steps + control.options.stepsPerPoll;
    return control.poll();
  }
}
