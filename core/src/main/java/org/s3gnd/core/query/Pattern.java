package org.s3gnd.core.query;

import java.util.List;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

/**
 * A small graph to look for, which need not be connected. Its vertices are numbered by their place
 * in the list, and every mapping follows that order.
 */
public record Pattern(List<Vertex> vertices, List<Edge> edges) {
  /** So that a set of pattern vertices is one {@code int}. */
  public static final int MAX_VERTICES = 32;

  /**
   * A role to fill.
   *
   * @param keywords what its image must carry; with none, any vertex fits
   * @param pin the id of the one graph vertex that may be its image
   * @param anyOf its image must carry at least one keyword of each group
   * @param noneOf what its image must not carry
   */
  public record Vertex(
      String id,
      List<String> keywords,
      @Nullable String pin,
      List<List<String>> anyOf,
      List<String> noneOf,
      List<Wish> wishes,
      List<Condition> conditions) {
    public Vertex {
      id = Text.normalize(id);
      keywords = normalized(keywords);
      anyOf = anyOf.stream().map(Pattern::normalized).toList();
      noneOf = normalized(noneOf);
      wishes = List.copyOf(wishes);
      conditions = List.copyOf(conditions);
    }

    public Vertex(String id, List<String> keywords, @Nullable String pin) {
      this(id, keywords, pin, List.of(), List.of(), List.of(), List.of());
    }

    public Vertex(String id, List<String> keywords) {
      this(id, keywords, null);
    }
  }

  /**
   * An edge wanted, or forbidden, between two roles.
   *
   * @param required some graph edge must fit it, however weak
   * @param directed in a directed graph, only an edge from source to target fits
   * @param types only an edge of one of these fits; with none, any does
   * @param atMost only an edge that weighs no more fits
   * @param forbidden no graph edge may fit it; it costs nothing
   */
  public record Edge(
      String source,
      String target,
      double weight,
      boolean required,
      boolean directed,
      List<String> types,
      OptionalDouble atMost,
      boolean forbidden) {
    public Edge {
      source = Text.normalize(source);
      target = Text.normalize(target);
      types = normalized(types);
    }

    public Edge(String source, String target, double weight, boolean required) {
      this(source, target, weight, required, false, List.of(), OptionalDouble.empty(), false);
    }
  }

  public Pattern {
    vertices = List.copyOf(vertices);
    edges = List.copyOf(edges);
    checkVertices(vertices);
    checkEdges(vertices, edges);
  }

  public int size() {
    return vertices.size();
  }

  /** The number of the vertex with this id, or -1. */
  public int indexOf(String id) {
    return indexOf(vertices, id);
  }

  private static int indexOf(List<Vertex> vertices, String id) {
    for (int i = 0; i < vertices.size(); i++) {
      if (vertices.get(i).id().equals(id)) {
        return i;
      }
    }
    return -1;
  }

  private static List<String> normalized(List<String> texts) {
    return texts.stream().map(Text::normalize).filter(text -> !text.isEmpty()).toList();
  }

  private static void checkVertices(List<Vertex> vertices) {
    if (vertices.isEmpty() || vertices.size() > MAX_VERTICES) {
      throw invalid(
          "the pattern has " + vertices.size() + " vertices; give it from 1 to " + MAX_VERTICES);
    }
    for (int i = 0; i < vertices.size(); i++) {
      String id = vertices.get(i).id();
      if (id.isEmpty()) {
        throw invalid("pattern vertex " + (i + 1) + " has no id; give it one");
      }
      int first = indexOf(vertices, id);
      if (first != i) {
        throw invalid(
            "pattern vertices %d and %d both have the id '%s'; give each its own"
                .formatted(first + 1, i + 1, id));
      }
    }
  }

  private static void checkEdges(List<Vertex> vertices, List<Edge> edges) {
    double total = 0;
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      int a = indexOf(vertices, edge.source());
      int b = indexOf(vertices, edge.target());
      if (a < 0 || b < 0) {
        String absent = a < 0 ? edge.source() : edge.target();
        throw invalid(i, edge, "names '" + absent + "', which is not a pattern vertex; add it");
      }
      if (a == b) {
        throw invalid(i, edge, "joins a vertex to itself; remove it");
      }
      if (edges.subList(0, i).stream().anyMatch(earlier -> repeats(edge, earlier))) {
        throw invalid(i, edge, "repeats an earlier edge; list it once");
      }
      if (!(edge.weight() >= 0) || Double.isInfinite(edge.weight())) {
        throw invalid(
            i, edge, "has weight " + edge.weight() + "; a weight must be finite and at least 0");
      }
      total += edge.weight();
      if (Double.isInfinite(4 * total)) {
        throw invalid(i, edge, "is so heavy that a score could be infinite; scale weights down");
      }
    }
  }

  private static boolean repeats(Edge edge, Edge earlier) {
    boolean along =
        edge.source().equals(earlier.source()) && edge.target().equals(earlier.target());
    boolean against =
        edge.source().equals(earlier.target()) && edge.target().equals(earlier.source());
    return edge.directed() == earlier.directed()
        && (along || (against && !edge.directed()))
        && Set.copyOf(edge.types()).equals(Set.copyOf(earlier.types()));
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
