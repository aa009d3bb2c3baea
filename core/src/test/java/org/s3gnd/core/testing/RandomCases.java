package org.s3gnd.core.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * Seeded graphs and queries small enough for {@link BruteForce}, rich in what trips a matcher:
 * hubs, ties, zero weights, missing and required edges, patterns in pieces, pins and exclusions.
 */
public final class RandomCases {
  private final SplittableRandom random;
  private final int vocabulary;
  private final int weightStyle;

  public RandomCases(long seed) {
    random = new SplittableRandom(seed);
    vocabulary = 1 + random.nextInt(4);
    weightStyle = random.nextInt(3);
  }

  /** A graph of 1 to 9 vertices. */
  public PlainGraph graph() {
    return graph(random.nextInt(8) == 0 ? 1 + random.nextInt(5) : 6 + random.nextInt(4));
  }

  public PlainGraph graph(int size) {
    Map<String, List<String>> keywords = new LinkedHashMap<>();
    Map<Set<String>, Double> weights = new LinkedHashMap<>();
    double density = Math.min(1, (1 + 6 * random.nextDouble()) / size);
    int hub = random.nextBoolean() ? random.nextInt(size) : -1;
    for (int a = 0; a < size; a++) {
      keywords.put("v" + a, keywords(0.6));
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < (a == hub || b == hub ? 0.9 : density)) {
          weights.put(Set.of("v" + a, "v" + b), weight());
        }
      }
    }
    return new PlainGraph(keywords, weights);
  }

  /** A query for every answer, of 1 to 6 pattern vertices. */
  public Query query(PlainGraph graph) {
    return query(graph, random.nextInt(10) == 0 ? 1 + random.nextInt(6) : 3 + random.nextInt(3));
  }

  public Query query(PlainGraph graph, int size) {
    List<Pattern.Vertex> vertices = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    double density = random.nextDouble();
    double required = random.nextInt(3) == 0 ? 0.4 : 0;
    double total = 0;
    for (int a = 0; a < size; a++) {
      String pin = random.nextInt(25) == 0 ? anyId(graph) : null;
      vertices.add(new Pattern.Vertex("q" + a, keywords(0.4 / vocabulary), pin));
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < density) {
          edges.add(new Pattern.Edge("q" + a, "q" + b, weight(), random.nextDouble() < required));
          total += edges.get(edges.size() - 1).weight();
        }
      }
    }
    Aggregate aggregate = List.of(Aggregate.values()).get(random.nextInt(3));
    double worst = aggregate == Aggregate.SUM ? 2 * total : 3 * total / size;
    double threshold = random.nextInt(8) == 0 ? 0 : worst * random.nextDouble();
    return Query.of(new Pattern(vertices, edges))
        .withAggregate(aggregate)
        // Round thresholds put scores exactly on the boundary.
        .withThreshold(weightStyle == 2 ? threshold : Math.round(threshold * 10) / 10.0)
        .withExclude(random.nextInt(8) == 0 ? List.of(anyId(graph)) : List.of());
  }

  private String anyId(PlainGraph graph) {
    return "v" + random.nextInt(graph.keywords().size());
  }

  private List<String> keywords(double share) {
    List<String> keywords = new ArrayList<>();
    for (int keyword = 0; keyword < vocabulary; keyword++) {
      if (random.nextDouble() < share) {
        keywords.add("k" + keyword);
      }
    }
    return keywords;
  }

  private double weight() {
    return switch (weightStyle) {
      case 0 -> random.nextInt(4);
      case 1 -> random.nextInt(8) / 10.0;
      default -> random.nextDouble();
    };
  }
}
