package org.s3gnd.core.query;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Pattern.Edge;
import org.s3gnd.core.query.Pattern.Vertex;

/** What makes a {@link Pattern} valid. Each error names the vertex or edge, and the field. */
final class PatternChecks {
  private static final String NOT_AN_AMOUNT = " must be finite and at least 0";

  private final Map<String, Integer> places = new HashMap<>();
  private final Set<List<Object>> identities = new HashSet<>();
  private double totalWeight;

  private PatternChecks() {}

  static void check(List<Vertex> vertices, List<Edge> edges) {
    if (vertices.isEmpty() || vertices.size() > Pattern.MAX_VERTICES) {
      throw invalid(
          "the pattern has %d vertices; give it from 1 to %d"
              .formatted(vertices.size(), Pattern.MAX_VERTICES));
    }
    if (edges.size() > Pattern.MAX_EDGES) {
      throw invalid(
          "the pattern has %d edges; give it at most %d"
              .formatted(edges.size(), Pattern.MAX_EDGES));
    }
    PatternChecks checks = new PatternChecks();
    for (int i = 0; i < vertices.size(); i++) {
      checks.checkId(i, vertices.get(i).id());
      checks.checkDemands(vertices.get(i));
    }
    for (int i = 0; i < edges.size(); i++) {
      checks.checkEnds(i, edges.get(i));
      checks.checkDemands(i, edges.get(i));
    }
  }

  /** Equal for two edges that differ in neither ends, direction nor types. */
  static List<Object> identity(int source, int target, boolean directed, List<String> types) {
    boolean swap = !directed && source > target;
    return List.of(swap ? target : source, swap ? source : target, directed, Set.copyOf(types));
  }

  private void checkId(int index, String id) {
    if (id.isEmpty()) {
      throw invalid("pattern vertex " + (index + 1) + " has no id; give it one");
    }
    Integer first = places.putIfAbsent(id, index);
    if (first != null) {
      throw invalid(
          "pattern vertices %d and %d both have the id '%s'; give each its own"
              .formatted(first + 1, index + 1, id));
    }
  }

  private void checkDemands(Vertex vertex) {
    if (vertex.anyOf().contains(List.<String>of())) {
      throw invalid(vertex, "has a group without keywords in anyOf; fill it or remove it");
    }
    for (Wish wish : vertex.wishes()) {
      if (wish.keyword().isEmpty()) {
        throw invalid(vertex, "has an entry without a keyword in wishes; give it one");
      }
      if (!isAmount(wish.weight())) {
        throw invalid(vertex, "has weight " + wish.weight() + " in wishes; it" + NOT_AN_AMOUNT);
      }
      if (overflowsWith(wish.weight())) {
        throw invalid(
            vertex, "has wishes so heavy that a score could be infinite; scale them down");
      }
    }
    for (Condition condition : vertex.conditions()) {
      if (condition.property().isEmpty()) {
        throw invalid(vertex, "has an entry without a property in conditions; give it one");
      }
      Object value = condition.value();
      if (!(value instanceof String || (value instanceof Double n && Double.isFinite(n)))) {
        throw invalid(
            vertex,
            "compares %s with %s in conditions; the value must be a finite number or a text"
                .formatted(Excerpt.of(condition.property()), value));
      }
    }
  }

  private void checkEnds(int index, Edge edge) {
    int source = places.getOrDefault(edge.source(), -1);
    int target = places.getOrDefault(edge.target(), -1);
    if (source < 0 || target < 0) {
      String absent = source < 0 ? edge.source() : edge.target();
      throw invalid(index, edge, "names '" + absent + "', which is not a pattern vertex; add it");
    }
    if (source == target) {
      throw invalid(index, edge, "joins a vertex to itself; remove it");
    }
    if (!identities.add(identity(source, target, edge.directed(), edge.types()))) {
      throw invalid(
          index, edge, "repeats an earlier edge; list it once, or vary its direction or types");
    }
  }

  private void checkDemands(int index, Edge edge) {
    if (!isAmount(edge.weight())) {
      throw invalid(index, edge, "has weight " + edge.weight() + "; a weight" + NOT_AN_AMOUNT);
    }
    if (overflowsWith(edge.weight())) {
      throw invalid(index, edge, "is so heavy that a score could be infinite; scale weights down");
    }
    if (!isAmount(edge.atMost().orElse(0))) {
      throw invalid(index, edge, "has atMost " + edge.atMost().orElse(0) + "; it" + NOT_AN_AMOUNT);
    }
    if (edge.forbidden() && edge.required()) {
      throw invalid(index, edge, "is both forbidden and required; choose one");
    }
    if (edge.types().contains("")) {
      throw invalid(index, edge, "has a blank entry in types; remove it");
    }
  }

  private static boolean isAmount(double value) {
    return value >= 0 && Double.isFinite(value);
  }

  private boolean overflowsWith(double weight) {
    totalWeight += weight;
    return Double.isInfinite(4 * totalWeight);
  }

  private static EngineException invalid(Vertex vertex, String fault) {
    return invalid("pattern vertex " + Excerpt.of(vertex.id()) + " " + fault);
  }

  private static EngineException invalid(int index, Edge edge, String fault) {
    return invalid(
        "pattern edge %d, between '%s' and '%s', %s"
            .formatted(index + 1, edge.source(), edge.target(), fault));
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_PATTERN, message);
  }
}
