package org.s3gnd.core.search;

/** What a {@link Plan} can bring in, beyond forward checking. None changes the answers. */
enum Method {
  SYMMETRY("Broke the pattern's symmetries, and searched one mapping of each class."),
  INDEPENDENT_COUNTING("Counted the last roles by formula where no edge joins them."),
  PAIR_COUNTING("Counted the last two roles without placing them."),
  BACKJUMPING("Jumped back over roles that had no part in a failure (failing sets)."),
  TABLE("Made a table of the roles that each vertex can fill."),
  NEIGHBOR_FILTER("Struck out candidates that lack the neighbors they need, to a fixpoint."),
  ASSIGNMENT("Checked at each step that the open roles can all have different vertices."),
  COST_TO_GO("Bounded what the unplaced roles will cost, by spanning trees of the pattern."),
  SUBPROBLEMS("Solved parts of the pattern alone, to bound their cycles (Russian doll search)."),
  RESTARTS("Put off start vertices that proved costly, and began again."),
  DEEPENING("Raised the highest score sought in rounds (iterative deepening).");

  /** For the plan that a user reads. */
  final String step;

  /** For a set that threads can add to. */
  @SuppressWarnings("EnumOrdinal")
  final int bit = 1 << ordinal();

  Method(String step) {
    this.step = step;
  }
}
