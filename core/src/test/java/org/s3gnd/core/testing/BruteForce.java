package org.s3gnd.core.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.query.Wish;

/**
 * The definition of an answer, tried on every one-to-one mapping. It reads plain records, and
 * shares no code with the engine.
 */
public final class BruteForce {
  private final RichGraph graph;
  private final Query query;
  private final Map<String, Map<String, List<RichGraph.Edge>>> edgesOf = new HashMap<>();
  private final Map<List<String>, Double> answers = new HashMap<>();

  BruteForce(RichGraph graph, Query query) {
    this.graph = graph;
    this.query = query;
    for (RichGraph.Edge edge : graph.edges()) {
      note(edge.source(), edge.target(), edge);
      note(edge.target(), edge.source(), edge);
    }
  }

  /**
   * Each answer's vertex ids, in the pattern's order, with its score. No mode or thinning cuts any.
   */
  public static Map<List<String>, Double> answers(RichGraph graph, Query query) {
    BruteForce search = new BruteForce(graph, query);
    search.extend(new ArrayList<>());
    return search.answers;
  }

  public static Map<List<String>, Double> answers(PlainGraph graph, Query query) {
    return answers(RichGraph.of(graph), query);
  }

  /** The permutations of the roles that leave the pattern as it is written. */
  static List<List<Integer>> symmetries(Pattern pattern) {
    List<List<Integer>> found = new ArrayList<>();
    permute(pattern, new ArrayList<>(), found);
    return found;
  }

  double strength(List<String> mapping) {
    return query.pattern().edges().stream()
        .mapToDouble(edge -> Math.max(0, found(edge, mapping)))
        .sum();
  }

  private static void permute(Pattern pattern, List<Integer> to, List<List<Integer>> found) {
    int role = to.size();
    if (role == pattern.size()) {
      found.add(List.copyOf(to));
      return;
    }
    for (int image = 0; image < pattern.size(); image++) {
      boolean same =
          !to.contains(image)
              && written(pattern.vertices().get(role))
                  .equals(written(pattern.vertices().get(image)));
      for (int earlier = 0; same && earlier < role; earlier++) {
        same = written(pattern, earlier, role).equals(written(pattern, to.get(earlier), image));
      }
      if (same) {
        to.add(image);
        permute(pattern, to, found);
        to.remove(role);
      }
    }
  }

  private static Object written(Pattern.Vertex role) {
    return Arrays.asList(
        role.pin(),
        Set.copyOf(role.keywords()),
        role.anyOf().stream().map(Set::copyOf).collect(Collectors.toSet()),
        Set.copyOf(role.noneOf()),
        Set.copyOf(role.wishes()),
        Set.copyOf(role.conditions()));
  }

  private static Object written(Pattern pattern, int a, int b) {
    Set<Object> edges = new HashSet<>();
    for (Pattern.Edge edge : pattern.edges()) {
      int source = pattern.indexOf(edge.source());
      if (Set.of(source, pattern.indexOf(edge.target())).equals(Set.of(a, b))) {
        edges.add(
            List.of(
                edge.directed() ? source == a : "",
                edge.weight(),
                edge.required(),
                edge.forbidden(),
                Set.copyOf(edge.types()),
                edge.atMost()));
      }
    }
    return edges;
  }

  private void extend(List<String> mapping) {
    if (mapping.size() == query.pattern().size()) {
      judge(mapping);
      return;
    }
    Pattern.Vertex role = query.pattern().vertices().get(mapping.size());
    for (String id : graph.keywords().keySet()) {
      if (!mapping.contains(id) && !query.exclude().contains(id) && canFill(id, role)) {
        mapping.add(id);
        extend(mapping);
        mapping.remove(mapping.size() - 1);
      }
    }
  }

  private boolean canFill(String id, Pattern.Vertex role) {
    List<String> keywords = graph.keywords().get(id);
    return keywords.containsAll(role.keywords())
        && (role.pin() == null || role.pin().equals(id))
        && Collections.disjoint(keywords, role.noneOf())
        && role.anyOf().stream().noneMatch(group -> Collections.disjoint(keywords, group))
        && role.conditions().stream().allMatch(condition -> passes(id, condition));
  }

  private boolean passes(String id, Condition condition) {
    Object value = graph.properties().getOrDefault(id, Map.of()).get(condition.property());
    if (value == null || value.getClass() != condition.value().getClass()) {
      return false;
    }
    int order =
        value instanceof String text
            ? Arrays.compare(
                text.codePoints().toArray(), ((String) condition.value()).codePoints().toArray())
            : (int) Math.signum((Double) value - (Double) condition.value());
    return switch (condition.comparison()) {
      case EQUAL -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case AT_MOST -> order <= 0;
      case GREATER -> order > 0;
      case AT_LEAST -> order >= 0;
    };
  }

  private void judge(List<String> mapping) {
    if (!isConnected(mapping) || (query.induced() && !isInduced(mapping))) {
      return;
    }
    double[] differences = new double[mapping.size()];
    for (Pattern.Edge edge : query.pattern().edges()) {
      double found = found(edge, mapping);
      if (found < 0 ? edge.required() : edge.forbidden()) {
        return;
      }
      double shortfall = edge.forbidden() ? 0 : Math.max(edge.weight() - Math.max(found, 0), 0);
      differences[query.pattern().indexOf(edge.source())] += shortfall;
      differences[query.pattern().indexOf(edge.target())] += shortfall;
    }
    double sum = 0;
    double max = 0;
    for (int role = 0; role < differences.length; role++) {
      for (Wish wish : query.pattern().vertices().get(role).wishes()) {
        differences[role] +=
            graph.keywords().get(mapping.get(role)).contains(wish.keyword()) ? 0 : wish.weight();
      }
      sum += differences[role];
      max = Math.max(max, differences[role]);
    }
    double score =
        switch (query.aggregate()) {
          case MAX -> max;
          case SUM -> sum;
          case AVG -> sum / mapping.size();
        };
    boolean unbounded = query.mode().kind() == Mode.Kind.TOP && !query.strongest();
    double threshold = query.threshold().orElse(unbounded ? Double.POSITIVE_INFINITY : 0);
    if (score <= threshold + 1e-9 * Math.max(1, threshold)) {
      answers.put(List.copyOf(mapping), score);
    }
  }

  /** The largest weight that fits, or -1. */
  private double found(Pattern.Edge wanted, List<String> mapping) {
    double found = -1;
    for (RichGraph.Edge edge :
        between(image(wanted.source(), mapping), image(wanted.target(), mapping))) {
      found = fits(edge, wanted, mapping) ? Math.max(found, edge.weight()) : found;
    }
    return found;
  }

  private boolean fits(RichGraph.Edge edge, Pattern.Edge wanted, List<String> mapping) {
    String source = image(wanted.source(), mapping);
    String target = image(wanted.target(), mapping);
    boolean along = edge.source().equals(source) && edge.target().equals(target);
    boolean against = edge.source().equals(target) && edge.target().equals(source);
    return (along || (against && !(graph.directed() && wanted.directed())))
        && (wanted.types().isEmpty() || wanted.types().contains(edge.type()))
        && edge.weight() <= wanted.atMost().orElse(Double.POSITIVE_INFINITY);
  }

  private boolean isInduced(List<String> mapping) {
    return graph.edges().stream()
        .filter(edge -> mapping.contains(edge.source()) && mapping.contains(edge.target()))
        .allMatch(
            edge ->
                query.pattern().edges().stream().anyMatch(wanted -> fits(edge, wanted, mapping)));
  }

  private boolean isConnected(List<String> members) {
    List<String> reached = new ArrayList<>(members.subList(0, 1));
    for (int i = 0; i < reached.size(); i++) {
      for (String other : members) {
        if (!reached.contains(other) && !between(reached.get(i), other).isEmpty()) {
          reached.add(other);
        }
      }
    }
    return reached.size() == members.size();
  }

  private String image(String role, List<String> mapping) {
    return mapping.get(query.pattern().indexOf(role));
  }

  private List<RichGraph.Edge> between(String a, String b) {
    return edgesOf.getOrDefault(a, Map.of()).getOrDefault(b, List.of());
  }

  private void note(String a, String b, RichGraph.Edge edge) {
    edgesOf
        .computeIfAbsent(a, id -> new HashMap<>())
        .computeIfAbsent(b, id -> new ArrayList<>())
        .add(edge);
  }
}
