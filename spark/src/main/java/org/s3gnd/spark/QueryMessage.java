package org.s3gnd.spark;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;

/**
 * From the contract's query to core's. The server's {@code Queries} does the same under its limits,
 * and the two share no module: core knows no protobuf, proto goes to clients without core, and the
 * server would bring its ML runtimes. A test fails when the contract gains a field.
 */
final class QueryMessage {
  private static final int DEFAULT_TOP = 10;

  private QueryMessage() {}

  /**
   * Applies the contract's defaults.
   *
   * @param examples makes a pattern of an example's outline, which has its ids and nothing else
   */
  static Query toCore(org.s3gnd.v1.Query query, UnaryOperator<Pattern> examples) {
    Aggregate aggregate =
        switch (query.getAggregate()) {
          case AGGREGATE_UNSPECIFIED, AGGREGATE_MAX -> Aggregate.MAX;
          case AGGREGATE_SUM -> Aggregate.SUM;
          case AGGREGATE_AVG -> Aggregate.AVG;
          case UNRECOGNIZED ->
              throw new EngineException(
                  Reason.INVALID_REQUEST, "there is no aggregate " + query.getAggregateValue());
        };
    OptionalDouble threshold =
        query.hasThreshold() ? OptionalDouble.of(query.getThreshold()) : OptionalDouble.empty();
    return new Query(
        pattern(query, examples),
        aggregate,
        threshold,
        mode(query),
        query.getDistinct(),
        query.getExcludeList());
  }

  private static Pattern pattern(org.s3gnd.v1.Query query, UnaryOperator<Pattern> examples) {
    return switch (query.getShapeCase()) {
      case PATTERN ->
          new Pattern(
              query.getPattern().getVerticesList().stream().map(QueryMessage::vertex).toList(),
              query.getPattern().getEdgesList().stream().map(QueryMessage::edge).toList());
      case TEXT -> PatternText.parse(query.getText());
      case EXAMPLE ->
          examples.apply(
              new Pattern(
                  query.getExample().getVertexIdsList().stream()
                      .map(id -> new Pattern.Vertex(id, List.of()))
                      .toList(),
                  List.of()));
      case SHAPE_NOT_SET ->
          throw new EngineException(
              Reason.INVALID_PATTERN,
              "the query has no pattern; give it one of pattern, text and example");
    };
  }

  private static Pattern.Vertex vertex(PatternVertex vertex) {
    String pin = vertex.getPin().isEmpty() ? null : vertex.getPin();
    return new Pattern.Vertex(vertex.getId(), vertex.getKeywordsList(), pin);
  }

  private static Pattern.Edge edge(PatternEdge edge) {
    double weight = edge.hasWeight() ? edge.getWeight() : 1;
    return new Pattern.Edge(edge.getSource(), edge.getTarget(), weight, edge.getRequired());
  }

  /** The sizes are unsigned, so a negative one is larger than any that core takes. */
  private static Mode mode(org.s3gnd.v1.Query query) {
    if (query.hasTopK()) {
      return Mode.top(query.getTopK() < 0 ? Integer.MAX_VALUE : query.getTopK());
    } else if (query.hasLimit()) {
      return Mode.limit(query.getLimit() < 0 ? Long.MAX_VALUE : query.getLimit());
    } else if (query.getCount()) {
      return Mode.count();
    }
    return query.getAll() || query.hasThreshold() ? Mode.all() : Mode.top(DEFAULT_TOP);
  }
}
