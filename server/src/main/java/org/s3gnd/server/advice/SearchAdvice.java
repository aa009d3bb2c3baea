package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchResult;

/**
 * The warnings of one search's summary, as sentences for a person: what was unknown, and what might
 * help an empty result. It only looks names up, unless it has something to say.
 */
public final class SearchAdvice {
  private final Graph graph;
  private final Query query;
  private final BooleanSupplier outOfTime;
  private final NearSpellings near;
  private final UnknownNames unknown;
  private boolean example;

  /** Once {@code outOfTime} is true, what takes a pass over the graph is left unsaid. */
  public SearchAdvice(Graph graph, Query query, BooleanSupplier outOfTime) {
    this.graph = graph;
    this.query = query;
    this.outOfTime = outOfTime;
    near = new NearSpellings(graph, outOfTime);
    unknown = new UnknownNames(graph, query.pattern(), near);
  }

  /** The warnings that need no search. */
  public static List<String> unknowns(Graph graph, Query query) {
    return new SearchAdvice(graph, query, () -> false).beforehand();
  }

  /** The request wants these properties shown. */
  public SearchAdvice showing(List<String> properties) {
    for (String property : properties) {
      unknown.noteProperty(property);
    }
    return this;
  }

  /** The pattern was copied from an example, or not. */
  public SearchAdvice byExample(boolean copied) {
    example = copied;
    return this;
  }

  public List<String> warnings(SearchResult result) {
    List<String> warnings = beforehand();
    boolean unconnected = example && !isConnected(query.pattern());
    if (unconnected) {
      warnings.add(
          "The example's vertices are not connected among themselves, as a match must be. Add the"
              + " vertices that join them.");
    }
    if (result.count() > 0 || !result.complete()) {
      return warnings;
    }
    EmptyResults empty = new EmptyResults(graph, outOfTime);
    boolean explained = warnings.addAll(empty.wrongKinds(query.pattern())) || unconnected;
    for (Pattern.Vertex vertex : query.pattern().vertices()) {
      if (hasUnknownPin(vertex)) {
        explained = true;
      } else if (result.withoutCandidates().contains(vertex.id())) {
        explained = true;
        warnings.add(empty.withoutCandidates(vertex));
      }
    }
    if (!explained) {
      warnings.add(empty.whatToLoosen(query));
    }
    return warnings;
  }

  private List<String> beforehand() {
    List<String> warnings = unknown.warnings();
    for (Pattern.Vertex vertex : query.pattern().vertices()) {
      String pin = vertex.pin();
      if (pin != null && hasUnknownPin(vertex)) {
        warnings.add(
            "%s is pinned to %s, which is no vertex of the graph.%s"
                .formatted(Excerpt.of(vertex.id()), Excerpt.of(pin), near.id(pin)));
      }
    }
    List<String> idle = new ArrayList<>();
    for (String id : query.exclude()) {
      if (graph.vertexOf(id) < 0) {
        idle.add(id);
      }
    }
    if (!idle.isEmpty()) {
      warnings.add(
          "Excluding %s changes nothing: the graph has no such vertex.%s"
              .formatted(Excerpt.of(idle), idle.size() == 1 ? near.id(idle.get(0)) : ""));
    }
    for (Pattern.Edge edge : query.pattern().edges()) {
      if (!edge.forbidden() && edge.atMost().orElse(edge.weight()) < edge.weight()) {
        warnings.add(
            "The edge between %s and %s always falls short, as its weight is above its atMost. For a bound alone, give it weight 0, as in =0..5=."
                .formatted(Excerpt.of(edge.source()), Excerpt.of(edge.target())));
      }
    }
    return warnings;
  }

  private boolean hasUnknownPin(Pattern.Vertex vertex) {
    String pin = vertex.pin();
    return pin != null && graph.vertexOf(pin) < 0;
  }

  private static boolean isConnected(Pattern pattern) {
    int reached = 1;
    for (int before = 0; reached != before; ) {
      before = reached;
      for (Pattern.Edge edge : pattern.edges()) {
        int ends = (1 << pattern.indexOf(edge.source())) | (1 << pattern.indexOf(edge.target()));
        reached |= (reached & ends) == 0 ? 0 : ends;
      }
    }
    return Integer.bitCount(reached) == pattern.size();
  }
}
