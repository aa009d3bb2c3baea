package org.s3gnd.core.query;

import java.util.List;
import java.util.OptionalDouble;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * What to search for.
 *
 * @param threshold the highest score allowed; left out, it is unbounded for top k and 0 otherwise
 * @param distinct one answer for each set of graph vertices, the one with the lowest score
 * @param exclude the ids of graph vertices that no answer may use
 */
public record Query(
    Pattern pattern,
    Aggregate aggregate,
    OptionalDouble threshold,
    Mode mode,
    boolean distinct,
    List<String> exclude) {

  private static final double TOLERANCE = 1e-9;

  public Query {
    exclude = List.copyOf(exclude);
    double value = threshold.orElse(0);
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "the threshold is " + value + "; it must be finite and at least 0");
    }
  }

  /** Every perfect match of a pattern, under MAX. */
  public static Query of(Pattern pattern) {
    return new Query(pattern, Aggregate.MAX, OptionalDouble.empty(), Mode.all(), false, List.of());
  }

  public Query withAggregate(Aggregate value) {
    return new Query(pattern, value, threshold, mode, distinct, exclude);
  }

  public Query withThreshold(double value) {
    return new Query(pattern, aggregate, OptionalDouble.of(value), mode, distinct, exclude);
  }

  public Query withMode(Mode value) {
    return new Query(pattern, aggregate, threshold, value, distinct, exclude);
  }

  public Query withDistinct(boolean value) {
    return new Query(pattern, aggregate, threshold, mode, value, exclude);
  }

  public Query withExclude(List<String> value) {
    return new Query(pattern, aggregate, threshold, mode, distinct, value);
  }

  /** The highest score of an answer: the threshold, with its tolerance for rounding. Finite. */
  public double maxScore() {
    double value = threshold.orElse(mode.kind() == Mode.Kind.TOP ? Double.MAX_VALUE : 0);
    return Math.min(value + TOLERANCE * Math.max(1, value), Double.MAX_VALUE);
  }
}
