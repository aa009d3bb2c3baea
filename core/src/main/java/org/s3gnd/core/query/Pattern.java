package org.s3gnd.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Text;

/**
 * A small graph to look for, which need not be connected. Its vertices are numbered by their place
 * in the list, and every mapping follows that order.
 */
public record Pattern(List<Vertex> vertices, List<Edge> edges) {
  /** So that a set of pattern vertices is one {@code int}. */
  public static final int MAX_VERTICES = 32;

  /** Room for eight between every two vertices. */
  public static final int MAX_EDGES = 4096;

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
      anyOf = anyOf.isEmpty() ? List.of() : anyOf.stream().map(Pattern::normalized).toList();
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

    public Vertex withPin(@Nullable String value) {
      return new Vertex(id, keywords, value, anyOf, noneOf, wishes, conditions);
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
      types = types.isEmpty() ? List.of() : types.stream().map(Text::normalize).toList();
    }

    public Edge(String source, String target, double weight, boolean required) {
      this(source, target, weight, required, false, List.of(), OptionalDouble.empty(), false);
    }
  }

  public Pattern {
    vertices = List.copyOf(vertices);
    edges = List.copyOf(edges);
    PatternChecks.check(vertices, edges);
  }

  public int size() {
    return vertices.size();
  }

  /** The number of the vertex with this id, or -1. */
  public int indexOf(String id) {
    for (int i = 0; i < vertices.size(); i++) {
      if (vertices.get(i).id().equals(id)) {
        return i;
      }
    }
    return -1;
  }

  /** The vertices' ids, in order. */
  public List<String> ids() {
    return vertices.stream().map(Vertex::id).toList();
  }

  /** A plain loop, as most searches run before the JIT. */
  private static List<String> normalized(List<String> texts) {
    if (texts.isEmpty()) {
      return List.of();
    }
    List<String> kept = new ArrayList<>(texts.size());
    for (String text : texts) {
      String normal = Text.normalize(text);
      if (!normal.isEmpty()) {
        kept.add(normal);
      }
    }
    return List.copyOf(kept);
  }
}
