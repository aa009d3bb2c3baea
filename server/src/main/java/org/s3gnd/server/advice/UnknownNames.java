package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Wish;

/** What a pattern asks of a graph that the graph does not have, and what may have been meant. */
final class UnknownNames {
  private final Graph graph;
  private final NearSpellings near;

  /** Each keyword, and the first pattern vertex that names it. */
  private final Map<String, String> keywords = new LinkedHashMap<>();

  private final Set<String> properties = new LinkedHashSet<>();
  private final Set<String> types = new LinkedHashSet<>();
  private boolean direction;

  UnknownNames(Graph graph, Pattern pattern, NearSpellings near) {
    this.graph = graph;
    this.near = near;
    for (Pattern.Vertex vertex : pattern.vertices()) {
      noteKeywords(vertex, vertex.keywords());
      for (List<String> group : vertex.anyOf()) {
        noteKeywords(vertex, group);
      }
      noteKeywords(vertex, vertex.noneOf());
      for (Wish wish : vertex.wishes()) {
        noteKeywords(vertex, List.of(wish.keyword()));
      }
      for (Condition condition : vertex.conditions()) {
        noteProperty(condition.property());
      }
    }
    for (Pattern.Edge edge : pattern.edges()) {
      direction |= edge.directed() && !graph.directed();
      for (String type : edge.types()) {
        if (graph.typeOf(type) < 0) {
          types.add(type);
        }
      }
    }
  }

  void noteProperty(String name) {
    if (graph.properties().columnOf(name) < 0) {
      properties.add(name);
    }
  }

  private void noteKeywords(Pattern.Vertex vertex, List<String> named) {
    for (String keyword : named) {
      if (graph.keywordOf(keyword) < 0) {
        keywords.putIfAbsent(keyword, vertex.id());
      }
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (Map.Entry<String, String> named : keywords.entrySet()) {
      String keyword = named.getKey();
      String hint = OperatorHints.of(named.getValue(), keyword);
      warnings.add(
          "No vertex has the keyword "
              + Excerpt.of(keyword)
              + "."
              + (hint.isEmpty() ? near.keyword(keyword) : hint));
    }
    for (String name : properties) {
      warnings.add("No vertex has the property " + Excerpt.of(name) + "." + near.property(name));
    }
    for (String type : types) {
      warnings.add(
          "No edge has the type "
              + Excerpt.of(type)
              + "."
              + (graph.liveTypeCount() == 0
                  ? " The graph has no types: load it with --type-column."
                  : near.type(type)));
    }
    if (direction) {
      warnings.add(
          "The graph is undirected, so a directed edge of the pattern fits either way. To keep"
              + " directions, load it with --directed.");
    }
    return warnings;
  }
}
