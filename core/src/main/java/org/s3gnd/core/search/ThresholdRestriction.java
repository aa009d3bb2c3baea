package org.s3gnd.core.search;

/**
 * For strongest, whose budget is of weakness: keeps the score within the threshold on the way down.
 */
final class ThresholdRestriction implements Restriction {
  private final CostModel scores;

  /** For each depth, the cost of each role so far; unless under MAX, the first holds the total. */
  private final double[][] accounts;

  ThresholdRestriction(CostModel scores) {
    this.scores = scores;
    accounts = new double[scores.size + 1][scores.isMax ? scores.size : 1];
  }

  /** Where each link alone is held to a threshold of 0, so is their sum. */
  static boolean isNeeded(CompiledQuery query) {
    return query.query.strongest()
        && (query.query.threshold().orElse(0) > 0 || query.scores.wishful != 0);
  }

  @Override
  public boolean allows(PartialMapping mapping, int depth, int role, int vertex) {
    double[] next = accounts[depth + 1];
    System.arraycopy(accounts[depth], 0, next, 0, next.length);
    int own = scores.isMax ? role : 0;
    next[own] += scores.own(role, vertex);
    for (int left = scores.linked[role] & mapping.placed(depth); left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      double cost = scores.link(other, role).between(mapping.images[other], vertex);
      next[own] += cost;
      if (scores.isMax && (next[other] += cost) > scores.budget) {
        return false;
      }
    }
    return next[own] <= scores.budget;
  }
}
