package org.s3gnd.core.query;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * What to search for.
 *
 * @param threshold the highest score allowed; left out, it is unbounded for a top k by score and 0
 *     otherwise
 * @param distinct one answer for each set of graph vertices, the one with the lowest score
 * @param exclude the ids of graph vertices that no answer may use
 * @param upToSymmetry one of the answers that differ only by a symmetry of the pattern
 * @param onePer the id of a role: the best answer for each of its images
 * @param maxShared for a top k: the most unpinned vertices that an answer shares with an earlier
 *     one
 * @param strongest for a top k: best means the greatest sum of the weights found
 * @param induced every graph edge among the images must fit some pattern edge
 */
public record Query(
    Pattern pattern,
    Aggregate aggregate,
    OptionalDouble threshold,
    Mode mode,
    boolean distinct,
    List<String> exclude,
    boolean upToSymmetry,
    @Nullable String onePer,
    OptionalInt maxShared,
    boolean strongest,
    boolean induced) {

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

  public Query(
      Pattern pattern,
      Aggregate aggregate,
      OptionalDouble threshold,
      Mode mode,
      boolean distinct,
      List<String> exclude) {
    this(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        false,
        null,
        OptionalInt.empty(),
        false,
        false);
  }

  /** Every perfect match of a pattern, under MAX. */
  public static Query of(Pattern pattern) {
    return new Query(pattern, Aggregate.MAX, OptionalDouble.empty(), Mode.all(), false, List.of());
  }

  public Query withPattern(Pattern value) {
    return new Query(
        value,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withAggregate(Aggregate value) {
    return new Query(
        pattern,
        value,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withThreshold(double value) {
    return new Query(
        pattern,
        aggregate,
        OptionalDouble.of(value),
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withMode(Mode value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        value,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withDistinct(boolean value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        value,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withExclude(List<String> value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        value,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        induced);
  }

  public Query withUpToSymmetry(boolean value) {
    return new Query(
        pattern, aggregate, threshold, mode, distinct, exclude, value, onePer, maxShared, strongest,
        induced);
  }

  public Query withOnePer(@Nullable String value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        value,
        maxShared,
        strongest,
        induced);
  }

  public Query withMaxShared(int value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        OptionalInt.of(value),
        strongest,
        induced);
  }

  public Query withStrongest(boolean value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        value,
        induced);
  }

  public Query withInduced(boolean value) {
    return new Query(
        pattern,
        aggregate,
        threshold,
        mode,
        distinct,
        exclude,
        upToSymmetry,
        onePer,
        maxShared,
        strongest,
        value);
  }

  /** The highest score of an answer: the threshold, with its tolerance for rounding. Finite. */
  public double maxScore() {
    double value =
        threshold.orElse(mode.kind() == Mode.Kind.TOP && !strongest ? Double.MAX_VALUE : 0);
    return Math.min(value + TOLERANCE * Math.max(1, value), Double.MAX_VALUE);
  }
}
