package org.s3gnd.server.advice;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchResult;

/** The warnings of a search's summary: what was unknown, and what might help an empty result. */
public final class SearchAdvice {
  /** Each suggestion is a pass over the vocabulary or the ids, so only the first few get one. */
  private static final int MOST_SUGGESTED = 5;

  private SearchAdvice() {}

  /** Sentences for a person. It does no work for a search that knew every name and had answers. */
  public static List<String> warnings(Graph graph, Query query, SearchResult result) {
    if (result.unknownKeywords().isEmpty() && result.unknownIds().isEmpty() && result.count() > 0) {
      return List.of();
    }
    List<String> warnings = new ArrayList<>();
    for (String keyword : result.unknownKeywords()) {
      String near = warnings.size() < MOST_SUGGESTED ? NearSpellings.ofKeyword(graph, keyword) : "";
      warnings.add("No vertex has the keyword " + Excerpt.of(keyword) + "." + near);
    }
    boolean explained = !warnings.isEmpty();
    List<String> excluded = new ArrayList<>(result.unknownIds());
    for (Pattern.Vertex vertex : query.pattern().vertices()) {
      String pin = vertex.pin();
      if (pin != null && graph.vertexOf(pin) < 0) {
        excluded.remove(pin);
        explained = true;
        warnings.add(
            Excerpt.of(vertex.id())
                + " is pinned to "
                + Excerpt.of(pin)
                + ", which is no vertex of the graph."
                + (warnings.size() < MOST_SUGGESTED ? NearSpellings.ofId(graph, pin) : ""));
      } else if (result.withoutCandidates().contains(vertex.id())) {
        explained = true;
        warnings.add(withoutCandidates(graph, vertex));
      }
    }
    if (!excluded.isEmpty()) {
      warnings.add(
          "Excluding "
              + Excerpt.of(excluded)
              + " changes nothing: the graph has no such vertex."
              + (excluded.size() == 1 ? NearSpellings.ofId(graph, excluded.get(0)) : ""));
    }
    if (result.count() == 0 && result.complete() && !explained) {
      warnings.add(whatToLoosen(graph, query));
    }
    return warnings;
  }

  private static String withoutCandidates(Graph graph, Pattern.Vertex vertex) {
    String start = "Pattern vertex " + Excerpt.of(vertex.id()) + " has no candidates";
    if (vertex.keywords().stream().anyMatch(keyword -> graph.keywordOf(keyword) < 0)) {
      return start + ".";
    }
    String pin = vertex.pin();
    if (pin == null) {
      return vertex.keywords().isEmpty()
          ? start + "."
          : start
              + ": no vertex has all of "
              + Excerpt.of(vertex.keywords())
              + ". Drop one of them.";
    }
    int set = graph.keywordSetOf(graph.vertexOf(pin));
    List<String> lacking =
        vertex.keywords().stream()
            .filter(keyword -> !graph.keywordSets().contains(set, graph.keywordOf(keyword)))
            .toList();
    return start
        + ": its pin "
        + Excerpt.of(pin)
        + (lacking.isEmpty() ? " is excluded." : " lacks " + Excerpt.of(lacking) + ".");
  }

  private static String whatToLoosen(Graph graph, Query query) {
    Pattern pattern = query.pattern();
    List<String> ways = new ArrayList<>();
    if (pattern.vertices().stream().anyMatch(vertex -> !vertex.keywords().isEmpty())) {
      ways.add("keywords");
    }
    if (pattern.edges().stream().anyMatch(Pattern.Edge::required)) {
      ways.add("required edges");
    }
    if (pattern.vertices().stream().anyMatch(vertex -> vertex.pin() != null)) {
      ways.add("pins");
    }
    if (!query.exclude().isEmpty()) {
      ways.add("exclusions");
    }
    ways.add("vertices");
    boolean bounded = query.threshold().isPresent() || query.mode().kind() != Mode.Kind.TOP;
    if (bounded && !pattern.edges().isEmpty() && graph.edgeCount() > 0) {
      return "Nothing scores within the threshold. A larger one may help (--max, --sum or --avg),"
          + " or top k without one (--top 10).";
    }
    return "No connected group of vertices fits, at any score. Try fewer "
        + String.join(", or fewer ", ways)
        + ".";
  }
}
