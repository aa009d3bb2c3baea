package org.s3gnd.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;

/** Between the contract's queries and core's. Plain loops, as most searches run before the JIT. */
public final class Queries {
  private static final int DEFAULT_TOP = 10;

  private Queries() {}

  /**
   * Applies the contract's defaults, and checks the whole query.
   *
   * @param examples makes the pattern that an example's vertex ids stand for
   */
  public static Query toCore(org.s3gnd.v1.Query query, Function<List<String>, Pattern> examples) {
    Query core =
        new Query(
            pattern(query, examples),
            aggregate(query),
            query.hasThreshold() ? OptionalDouble.of(query.getThreshold()) : OptionalDouble.empty(),
            mode(query),
            query.getDistinct(),
            query.getExcludeCount() == 0 ? List.of() : query.getExcludeList(),
            query.getUpToSymmetry(),
            query.hasOnePer() ? query.getOnePer() : null,
            query.hasMaxShared()
                ? OptionalInt.of(unsigned(query.getMaxShared()))
                : OptionalInt.empty(),
            query.getStrongest(),
            query.getInduced());
    core.check();
    return core;
  }

  public static org.s3gnd.v1.Pattern toProto(Pattern pattern) {
    return Patterns.toProto(pattern);
  }

  /** The query's pattern, in whichever form it was given, with the query's pins in place. */
  public static Pattern pattern(
      org.s3gnd.v1.Query query, Function<List<String>, Pattern> examples) {
    Pattern pattern =
        switch (query.getShapeCase()) {
          case PATTERN -> Patterns.toCore(query.getPattern());
          case TEXT -> PatternText.parse(query.getText());
          case EXAMPLE -> examples.apply(query.getExample().getVertexIdsList());
          case SHAPE_NOT_SET ->
              throw new EngineException(
                  Reason.INVALID_PATTERN,
                  "the query has no pattern; give it one of pattern, text and example");
        };
    return query.getPinsCount() == 0 ? pattern : pinned(pattern, query.getPinsMap());
  }

  /** Which answers the query asks for, by the contract's defaults if it does not say. */
  public static Mode mode(org.s3gnd.v1.Query query) {
    if (query.hasCountLimit()) {
      if (!query.getCount()) {
        throw invalid("countLimit goes only with count; to list a few answers, use limit");
      }
      if (query.getCountLimit() == 0) {
        throw invalid("countLimit is 0; it must be at least 1");
      }
      return Mode.count(unsigned(query.getCountLimit()));
    }
    if (query.hasTopK()) {
      return Mode.top(unsigned(query.getTopK()));
    }
    if (query.hasLimit()) {
      return Mode.limit(unsigned(query.getLimit()));
    }
    if (query.getCount()) {
      return Mode.count();
    }
    if (query.getTally()) {
      return Mode.tally();
    }
    boolean ranks = query.getStrongest() || query.hasMaxShared();
    return query.getAll() || (query.hasThreshold() && !ranks) ? Mode.all() : Mode.top(DEFAULT_TOP);
  }

  private static Pattern pinned(Pattern pattern, Map<String, String> pins) {
    List<Pattern.Vertex> vertices = new ArrayList<>(pattern.vertices());
    for (Map.Entry<String, String> pin : pins.entrySet()) {
      int place = pattern.indexOf(Text.normalize(pin.getKey()));
      if (place < 0) {
        throw invalid(
            "pins names %s, but the pattern's vertices are %s"
                .formatted(Excerpt.of(pin.getKey()), String.join(", ", pattern.ids())));
      }
      if (Text.normalize(pin.getValue()).isEmpty()) {
        throw invalid("pins gives " + Excerpt.of(pin.getKey()) + " no graph vertex; give it an id");
      }
      vertices.set(place, vertices.get(place).withPin(pin.getValue()));
    }
    return new Pattern(vertices, pattern.edges());
  }

  private static Aggregate aggregate(org.s3gnd.v1.Query query) {
    return switch (query.getAggregate()) {
      case AGGREGATE_UNSPECIFIED, AGGREGATE_MAX -> Aggregate.MAX;
      case AGGREGATE_SUM -> Aggregate.SUM;
      case AGGREGATE_AVG -> Aggregate.AVG;
      case UNRECOGNIZED ->
          throw invalid(
              "there is no aggregate "
                  + query.getAggregateValue()
                  + " in this version of S3GND; upgrade it");
    };
  }

  /** The contract's sizes are unsigned, so a negative one is larger than any that core takes. */
  private static int unsigned(int size) {
    return size < 0 ? Integer.MAX_VALUE : size;
  }

  private static long unsigned(long size) {
    return size < 0 ? Long.MAX_VALUE : size;
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
