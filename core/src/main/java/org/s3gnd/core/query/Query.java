package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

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
    onePer = onePer == null ? null : Text.normalize(onePer);
    double value = threshold.orElse(0);
    if (!(value >= 0) || Double.isInfinite(value)) {
      throw invalid("the threshold is " + value + "; it must be finite and at least 0");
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

  /**
   * Refuses fields that do not go together. A search calls it; the constructor does not, so that
   * the {@code with} methods may come in any order.
   *
   * @throws EngineException INVALID_REQUEST, naming the field
   */
  public void check() {
    checkThinning();
    if (strongest && mode.kind() != Mode.Kind.TOP) {
      throw invalid("strongest ranks the answers, so it needs topK");
    }
    if (onePer != null && pattern.indexOf(onePer) < 0) {
      throw invalid(
          "onePer names %s, but the pattern's vertices are %s"
              .formatted(Excerpt.of(onePer), String.join(", ", pattern.ids())));
    }
    if (onePer != null && mode.kind() == Mode.Kind.TALLY) {
      throw invalid("onePer does not go with tally; use distinct or upToSymmetry, or neither");
    }
    if (maxShared.isPresent()) {
      checkMaxShared(maxShared.getAsInt());
    }
  }

  private void checkThinning() {
    List<String> given = new ArrayList<>();
    if (distinct) {
      given.add("distinct");
    }
    if (upToSymmetry) {
      given.add("upToSymmetry");
    }
    if (onePer != null) {
      given.add("onePer");
    }
    if (maxShared.isPresent()) {
      given.add("maxShared");
    }
    if (given.size() > 1) {
      throw invalid(String.join(" and ", given) + " each thin the answers; give only one");
    }
  }

  private void checkMaxShared(int shared) {
    if (mode.kind() != Mode.Kind.TOP) {
      throw invalid("maxShared chooses the best answers in turn, so it needs topK");
    }
    long unpinned = pattern.vertices().stream().filter(vertex -> vertex.pin() == null).count();
    if (unpinned == 0) {
      throw invalid("maxShared needs a pattern vertex that is not pinned");
    }
    if (shared < 0 || shared >= unpinned) {
      throw invalid(
          "maxShared is %d; it must be from 0 to %d, below the number of unpinned pattern vertices"
              .formatted(shared, unpinned - 1));
    }
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }

  /** The highest score of an answer: the threshold, with its tolerance for rounding. Finite. */
  public double maxScore() {
    double value =
        threshold.orElse(mode.kind() == Mode.Kind.TOP && !strongest ? Double.MAX_VALUE : 0);
    return Math.min(value + TOLERANCE * Math.max(1, value), Double.MAX_VALUE);
  }
}
