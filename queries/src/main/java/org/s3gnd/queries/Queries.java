package org.s3gnd.queries;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;

/** Between the contract's queries and core's. Plain loops, as most searches run before the JIT. */
public final class Queries {
  private static final int DEFAULT_TOP = 10;

  private Queries() {}

  /**
   * Applies the contract's defaults.
   *
   * @param examples makes the pattern that an example's vertex ids stand for
   */
  public static Query toCore(org.s3gnd.v1.Query query, Function<List<String>, Pattern> examples) {
    return new Query(
        pattern(query, examples),
        aggregate(query),
        query.hasThreshold() ? OptionalDouble.of(query.getThreshold()) : OptionalDouble.empty(),
        mode(query),
        query.getDistinct(),
        query.getExcludeCount() == 0 ? List.of() : query.getExcludeList());
  }

  public static org.s3gnd.v1.Pattern toProto(Pattern pattern) {
    org.s3gnd.v1.Pattern.Builder proto = org.s3gnd.v1.Pattern.newBuilder();
    for (Pattern.Vertex vertex : pattern.vertices()) {
      String pin = vertex.pin();
      proto.addVertices(
          PatternVertex.newBuilder()
              .setId(vertex.id())
              .addAllKeywords(vertex.keywords())
              .setPin(pin == null ? "" : pin));
    }
    for (Pattern.Edge edge : pattern.edges()) {
      proto.addEdges(
          PatternEdge.newBuilder()
              .setSource(edge.source())
              .setTarget(edge.target())
              .setWeight(edge.weight())
              .setRequired(edge.required()));
    }
    return proto.build();
  }

  private static Pattern pattern(
      org.s3gnd.v1.Query query, Function<List<String>, Pattern> examples) {
    return switch (query.getShapeCase()) {
      case PATTERN -> toCore(query.getPattern());
      case TEXT -> PatternText.parse(query.getText());
      case EXAMPLE -> examples.apply(query.getExample().getVertexIdsList());
      case SHAPE_NOT_SET ->
          throw new EngineException(
              Reason.INVALID_PATTERN,
              "the query has no pattern; give it one of pattern, text and example");
    };
  }

  private static Pattern toCore(org.s3gnd.v1.Pattern pattern) {
    List<Pattern.Vertex> vertices = new ArrayList<>(pattern.getVerticesCount());
    for (int i = 0; i < pattern.getVerticesCount(); i++) {
      PatternVertex vertex = pattern.getVertices(i);
      String pin = vertex.getPin();
      vertices.add(
          new Pattern.Vertex(vertex.getId(), vertex.getKeywordsList(), pin.isEmpty() ? null : pin));
    }
    List<Pattern.Edge> edges = new ArrayList<>(pattern.getEdgesCount());
    for (int i = 0; i < pattern.getEdgesCount(); i++) {
      PatternEdge edge = pattern.getEdges(i);
      edges.add(
          new Pattern.Edge(
              edge.getSource(),
              edge.getTarget(),
              edge.hasWeight() ? edge.getWeight() : 1,
              edge.getRequired()));
    }
    return new Pattern(vertices, edges);
  }

  private static Aggregate aggregate(org.s3gnd.v1.Query query) {
    return switch (query.getAggregate()) {
      case AGGREGATE_UNSPECIFIED, AGGREGATE_MAX -> Aggregate.MAX;
      case AGGREGATE_SUM -> Aggregate.SUM;
      case AGGREGATE_AVG -> Aggregate.AVG;
      case UNRECOGNIZED ->
          throw new EngineException(
              Reason.INVALID_REQUEST,
              "there is no aggregate "
                  + query.getAggregateValue()
                  + " in this version of S3GND; upgrade it");
    };
  }

  /** The sizes are unsigned, so a negative one is larger than any that core takes. */
  private static Mode mode(org.s3gnd.v1.Query query) {
    if (query.hasTopK()) {
      return Mode.top(query.getTopK() < 0 ? Integer.MAX_VALUE : query.getTopK());
    }
    if (query.hasLimit()) {
      return Mode.limit(query.getLimit() < 0 ? Long.MAX_VALUE : query.getLimit());
    }
    if (query.getCount()) {
      return Mode.count();
    }
    return query.getAll() || query.hasThreshold() ? Mode.all() : Mode.top(DEFAULT_TOP);
  }
}
