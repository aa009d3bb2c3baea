package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.VertexProperties;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;

/** Why a search found nothing, and what to loosen. */
final class EmptyResults {
  private static final int VERTICES_PER_POLL = 1 << 16;

  private final Graph graph;
  private final BooleanSupplier outOfTime;

  EmptyResults(Graph graph, BooleanSupplier outOfTime) {
    this.graph = graph;
    this.outOfTime = outOfTime;
  }

  /** About a pattern vertex that nothing can fill. Its pin, if any, is in the graph. */
  String withoutCandidates(Pattern.Vertex vertex) {
    String start = "Pattern vertex " + Excerpt.of(vertex.id()) + " has no candidates";
    if (vertex.keywords().stream().anyMatch(keyword -> graph.keywordOf(keyword) < 0)) {
      return start + ".";
    }
    String pin = vertex.pin();
    if (pin != null) {
      return start
          + ": its pin "
          + Excerpt.of(pin)
          + " "
          + fault(vertex, graph.vertexOf(pin))
          + ".";
    }
    if (!isDemanding(vertex)) {
      return vertex.keywords().isEmpty()
          ? start + "."
          : start
              + ": no vertex has all of "
              + Excerpt.of(vertex.keywords())
              + ". Drop one of them.";
    }
    return start + ": no vertex passes all of its tests.";
  }

  /** Whether the pattern vertex tests more than that its keywords are there. */
  private static boolean isDemanding(Pattern.Vertex vertex) {
    return !(vertex.anyOf().isEmpty()
        && vertex.noneOf().isEmpty()
        && vertex.conditions().isEmpty());
  }

  private String fault(Pattern.Vertex role, int vertex) {
    List<String> lacking = role.keywords().stream().filter(k -> !carries(vertex, k)).toList();
    if (!lacking.isEmpty()) {
      return "lacks " + Excerpt.of(lacking);
    }
    for (List<String> group : role.anyOf()) {
      if (group.stream().noneMatch(keyword -> carries(vertex, keyword))) {
        return "has none of " + Excerpt.of(group);
      }
    }
    List<String> banned = role.noneOf().stream().filter(k -> carries(vertex, k)).toList();
    if (!banned.isEmpty()) {
      return "has " + Excerpt.of(banned);
    }
    for (Condition condition : role.conditions()) {
      int column = graph.properties().columnOf(condition.property());
      if (column < 0 || !condition.isMetBy(graph.properties().value(column, vertex))) {
        return "fails " + Excerpt.of(PatternText.print(condition));
      }
    }
    return "is excluded";
  }

  private boolean carries(int vertex, String text) {
    int keyword = graph.keywordOf(text);
    return keyword >= 0 && graph.keywordSets().contains(graph.keywordSetOf(vertex), keyword);
  }

  /** About the conditions that compare a property of numbers with a text, or the reverse. */
  List<String> wrongKinds(Pattern pattern) {
    return pattern.vertices().stream()
        .flatMap(vertex -> vertex.conditions().stream())
        .filter(this::isOfWrongKind)
        .map(
            condition ->
                "The property "
                    + Excerpt.of(condition.property())
                    + (condition.value() instanceof Double
                        ? " holds only texts, which no number matches. Put the value in quotes."
                        : " holds only numbers, which no text matches. Leave out the quotes."))
        .distinct()
        .toList();
  }

  private boolean isOfWrongKind(Condition condition) {
    VertexProperties properties = graph.properties();
    int column = properties.columnOf(condition.property());
    boolean numeric = condition.value() instanceof Double;
    for (int v = 0; column >= 0 && v < graph.vertexCount(); v++) {
      boolean ofKind =
          numeric
              ? !Double.isNaN(properties.number(column, v))
              : properties.text(column, v) != null;
      if (ofKind || (v % VERTICES_PER_POLL == 0 && outOfTime.getAsBoolean())) {
        return false;
      }
    }
    return column >= 0;
  }

  String whatToLoosen(Query query) {
    List<Pattern.Vertex> vertices = query.pattern().vertices();
    List<Pattern.Edge> edges = query.pattern().edges();
    boolean costs =
        (graph.edgeCount() > 0 && edges.stream().anyMatch(e -> !e.forbidden() && e.weight() > 0))
            || vertices.stream().anyMatch(vertex -> !vertex.wishes().isEmpty());
    if (costs && query.strongest()) {
      return "Nothing scores within the threshold, which for the strongest is 0 unless given. A"
          + " larger one may help (--max, --sum or --avg).";
    }
    if (costs && (query.threshold().isPresent() || query.mode().kind() != Mode.Kind.TOP)) {
      return "Nothing scores within the threshold. A larger one may help (--max, --sum or --avg),"
          + " or top k without one (--top 10).";
    }
    List<String> ways = new ArrayList<>();
    addIf(ways, "keywords", vertices.stream().anyMatch(vertex -> !vertex.keywords().isEmpty()));
    addIf(ways, "tests", vertices.stream().anyMatch(EmptyResults::isDemanding));
    addIf(ways, "required edges", edges.stream().anyMatch(Pattern.Edge::required));
    addIf(ways, "forbidden edges", edges.stream().anyMatch(Pattern.Edge::forbidden));
    addIf(ways, "pins", vertices.stream().anyMatch(vertex -> vertex.pin() != null));
    addIf(ways, "exclusions", !query.exclude().isEmpty());
    ways.add("vertices");
    return "No connected group of vertices fits, at any score. Try fewer "
        + String.join(", or fewer ", ways)
        + (query.induced() ? ", or leave out --induced." : ".");
  }

  private static void addIf(List<String> ways, String way, boolean applies) {
    if (applies) {
      ways.add(way);
    }
  }
}
