package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;

/**
 * The bounds for one set of unplaced roles, of which some are roots: those with an open link. Its
 * trees cover the roles once, so their costs add up.
 */
final class Forest {
  /** Whether the trees' floors come from scans. */
  final boolean scanned;

  /** The steps that its uses have cost, as a guess. Threads may lose each other's. */
  long rent;

  /** The connected parts of the unplaced roles. None under MAX. */
  final Subproblem[] parts;

  final int roots;

  private final @Nullable BoundTree[] trees;

  /** Under MAX: some tree has no place within the budget. */
  private final boolean hopeless;

  Forest(
      @Nullable BoundTree[] trees,
      Subproblem[] parts,
      int roots,
      boolean scanned,
      boolean hopeless) {
    this.trees = trees;
    this.parts = parts;
    this.roots = roots;
    this.scanned = scanned;
    this.hopeless = hopeless;
  }

  @SuppressWarnings("NullAway") // Every unplaced role has one.
  BoundTree tree(int role) {
    return trees[role];
  }

  /** The least cost of the parts that have no root. */
  double detached() {
    return hopeless ? Link.IMPOSSIBLE : floors(false);
  }

  /** The least cost of the parts that have, without their open links. */
  double attached() {
    return floors(true);
  }

  private double floors(boolean rooted) {
    double sum = 0;
    for (Subproblem part : parts) {
      sum += ((part.roles & roots) != 0) == rooted ? part.floor() : 0;
    }
    return sum;
  }
}
