package org.s3gnd.queries;

import com.google.protobuf.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Wish;
import org.s3gnd.v1.Comparison;
import org.s3gnd.v1.KeywordGroup;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;

/** A pattern, field by field, between the contract and core. */
final class Patterns {
  private static final String COMPARISON_PREFIX = "COMPARISON_";

  private Patterns() {}

  static Pattern toCore(org.s3gnd.v1.Pattern pattern) {
    List<Pattern.Vertex> vertices = new ArrayList<>(pattern.getVerticesCount());
    for (PatternVertex vertex : pattern.getVerticesList()) {
      vertices.add(toCore(vertex));
    }
    List<Pattern.Edge> edges = new ArrayList<>(pattern.getEdgesCount());
    for (PatternEdge edge : pattern.getEdgesList()) {
      edges.add(
          new Pattern.Edge(
              edge.getSource(),
              edge.getTarget(),
              edge.hasWeight() ? edge.getWeight() : 1,
              edge.getRequired(),
              edge.getDirected(),
              edge.getTypesList(),
              edge.hasAtMost() ? OptionalDouble.of(edge.getAtMost()) : OptionalDouble.empty(),
              edge.getForbidden()));
    }
    return new Pattern(vertices, edges);
  }

  private static Pattern.Vertex toCore(PatternVertex vertex) {
    List<List<String>> anyOf = new ArrayList<>();
    for (KeywordGroup group : vertex.getAnyOfList()) {
      anyOf.add(group.getKeywordsList());
    }
    List<Wish> wishes = new ArrayList<>();
    for (org.s3gnd.v1.Wish wish : vertex.getWishesList()) {
      wishes.add(new Wish(wish.getKeyword(), wish.hasWeight() ? wish.getWeight() : 1));
    }
    List<Condition> conditions = new ArrayList<>();
    for (org.s3gnd.v1.Condition condition : vertex.getConditionsList()) {
      conditions.add(toCore(vertex.getId(), condition));
    }
    return new Pattern.Vertex(
        vertex.getId(),
        vertex.getKeywordsList(),
        vertex.getPin().isEmpty() ? null : vertex.getPin(),
        anyOf,
        vertex.getNoneOfList(),
        wishes,
        conditions);
  }

  private static Condition toCore(String role, org.s3gnd.v1.Condition condition) {
    Comparison comparison = condition.getComparison();
    if (comparison == Comparison.COMPARISON_UNSPECIFIED || comparison == Comparison.UNRECOGNIZED) {
      throw invalid(role, condition, "no known comparison; give one, such as COMPARISON_AT_LEAST");
    }
    Value value = condition.getValue();
    return new Condition(
        condition.getProperty(),
        Condition.Comparison.valueOf(comparison.name().substring(COMPARISON_PREFIX.length())),
        switch (value.getKindCase()) {
          case NUMBER_VALUE -> value.getNumberValue();
          case STRING_VALUE -> value.getStringValue();
          case KIND_NOT_SET, NULL_VALUE ->
              throw invalid(role, condition, "no value; give a number or a text");
          case BOOL_VALUE, LIST_VALUE, STRUCT_VALUE ->
              throw invalid(role, condition, "a value that is neither a number nor a text");
        });
  }

  private static EngineException invalid(
      String role, org.s3gnd.v1.Condition condition, String fault) {
    return new EngineException(
        Reason.INVALID_PATTERN,
        "in the conditions of pattern vertex %s, the one on %s has %s"
            .formatted(Excerpt.of(role), Excerpt.of(condition.getProperty()), fault));
  }

  static org.s3gnd.v1.Pattern toProto(Pattern pattern) {
    org.s3gnd.v1.Pattern.Builder proto = org.s3gnd.v1.Pattern.newBuilder();
    for (Pattern.Vertex vertex : pattern.vertices()) {
      proto.addVertices(toProto(vertex));
    }
    for (Pattern.Edge edge : pattern.edges()) {
      PatternEdge.Builder copy =
          PatternEdge.newBuilder()
              .setSource(edge.source())
              .setTarget(edge.target())
              .setWeight(edge.weight())
              .setRequired(edge.required())
              .setDirected(edge.directed())
              .addAllTypes(edge.types())
              .setForbidden(edge.forbidden());
      if (edge.atMost().isPresent()) {
        copy.setAtMost(edge.atMost().getAsDouble());
      }
      proto.addEdges(copy);
    }
    return proto.build();
  }

  private static PatternVertex.Builder toProto(Pattern.Vertex vertex) {
    String pin = vertex.pin();
    PatternVertex.Builder proto =
        PatternVertex.newBuilder()
            .setId(vertex.id())
            .addAllKeywords(vertex.keywords())
            .setPin(pin == null ? "" : pin)
            .addAllNoneOf(vertex.noneOf());
    for (List<String> group : vertex.anyOf()) {
      proto.addAnyOfBuilder().addAllKeywords(group);
    }
    for (Wish wish : vertex.wishes()) {
      proto.addWishesBuilder().setKeyword(wish.keyword()).setWeight(wish.weight());
    }
    for (Condition condition : vertex.conditions()) {
      proto
          .addConditionsBuilder()
          .setProperty(condition.property())
          .setComparison(Comparison.valueOf(COMPARISON_PREFIX + condition.comparison().name()))
          .setValue(
              condition.value() instanceof Double number
                  ? Value.newBuilder().setNumberValue(number)
                  : Value.newBuilder().setStringValue((String) condition.value()));
    }
    return proto;
  }
}
