package org.s3gnd.core.testing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * The definition of an answer, tried on every one-to-one mapping. It reads plain records, and
 * shares no code with the engine.
 */
public final class BruteForce {
  private final PlainGraph graph;
  private final Query query;
  private final Map<List<String>, Double> answers = new HashMap<>();

  private BruteForce(PlainGraph graph, Query query) {
    this.graph = graph;
    this.query = query;
  }

  /**
   * Each answer's vertex ids, in the pattern's order, with its score. Top k, limit and distinct cut
   * none.
   */
  public static Map<List<String>, Double> answers(PlainGraph graph, Query query) {
    BruteForce search = new BruteForce(graph, query);
    search.extend(new ArrayList<>());
    return search.answers;
  }

  /** The lowest score of each vertex set. */
  public static Map<Set<String>, Double> bestOfEachSet(Map<List<String>, Double> answers) {
    Map<Set<String>, Double> best = new HashMap<>();
    answers.forEach((mapping, score) -> best.merge(Set.copyOf(mapping), score, Math::min));
    return best;
  }

  private void extend(List<String> mapping) {
    if (mapping.size() == query.pattern().size()) {
      judge(mapping);
      return;
    }
    Pattern.Vertex role = query.pattern().vertices().get(mapping.size());
    graph
        .keywords()
        .forEach(
            (id, keywords) -> {
              if (!mapping.contains(id)
                  && !query.exclude().contains(id)
                  && keywords.containsAll(role.keywords())
                  && (role.pin() == null || role.pin().equals(id))) {
                mapping.add(id);
                extend(mapping);
                mapping.remove(mapping.size() - 1);
              }
            });
  }

  private void judge(List<String> mapping) {
    double[] differences = new double[mapping.size()];
    for (Pattern.Edge edge : query.pattern().edges()) {
      int a = query.pattern().indexOf(edge.source());
      int b = query.pattern().indexOf(edge.target());
      Double found = graph.weights().get(Set.of(mapping.get(a), mapping.get(b)));
      if (found == null && edge.required()) {
        return;
      }
      double shortfall = Math.max(edge.weight() - (found == null ? 0 : found), 0);
      differences[a] += shortfall;
      differences[b] += shortfall;
    }
    double sum = 0;
    double max = 0;
    for (double difference : differences) {
      sum += difference;
      max = Math.max(max, difference);
    }
    double score =
        switch (query.aggregate()) {
          case MAX -> max;
          case SUM -> sum;
          case AVG -> sum / mapping.size();
        };
    boolean top = query.mode().kind() == Mode.Kind.TOP;
    double threshold = query.threshold().orElse(top ? Double.POSITIVE_INFINITY : 0);
    if (score <= threshold + 1e-9 * Math.max(1, threshold) && isConnected(mapping)) {
      answers.put(List.copyOf(mapping), score);
    }
  }

  private boolean isConnected(List<String> members) {
    List<String> reached = new ArrayList<>(members.subList(0, 1));
    Set<String> seen = new HashSet<>(reached);
    for (int i = 0; i < reached.size(); i++) {
      for (String other : members) {
        if (!seen.contains(other) && graph.weights().containsKey(Set.of(reached.get(i), other))) {
          seen.add(other);
          reached.add(other);
        }
      }
    }
    return reached.size() == members.size();
  }
}
