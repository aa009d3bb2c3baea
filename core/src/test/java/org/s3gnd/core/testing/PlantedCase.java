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
 * A seeded case with a larger pattern than {@link RandomCases} can afford. Each pattern vertex has
 * a keyword of its own, which so few vertices carry that {@link BruteForce} gets through them. The
 * graph has hubs, weights of any magnitude, and a likeness of the pattern on its first vertices.
 */
public final class PlantedCase {
  private static final int GRAPH_SIZE = 40;
  private static final double[] SCALES = {1, 1, 1, 1e-7, 1e-300, 1e15, 1e300};

  /** The edges that may be missing, roughly. The search takes time exponential in them. */
  private static final double OPTIONAL_EDGES = 10;

  private final SplittableRandom random;
  private final double scale;
  private final int weightStyle;
  private final PlainGraph graph = new PlainGraph(new LinkedHashMap<>(), new LinkedHashMap<>());
  private final Query query;

  /** A pattern of {@code size} vertices, with at most so many mappings that fit by keywords. */
  public PlantedCase(long seed, int size, int mappings) {
    random = new SplittableRandom(seed);
    scale = SCALES[random.nextInt(SCALES.length)];
    weightStyle = random.nextInt(4);
    addKeywords(size, mappings);
    addEdges();
    Query unbounded =
        Query.of(plant(size))
            .withAggregate(List.of(Aggregate.values()).get(random.nextInt(3)))
            .withThreshold(Double.MAX_VALUE)
            .withExclude(random.nextInt(4) == 0 ? List.of(anyId()) : List.of());
    // Some answer's own score, which thus lies on the boundary.
    List<Double> scores = BruteForce.answers(graph, unbounded).values().stream().sorted().toList();
    int rank = (int) (scores.size() * Math.pow(random.nextDouble(), 2));
    query = scores.isEmpty() ? unbounded : unbounded.withThreshold(scores.get(rank));
  }

  public PlainGraph graph() {
    return graph;
  }

  public Query query() {
    return query;
  }

  private void addKeywords(int size, int mappings) {
    Map<String, List<String>> keywords = graph.keywords();
    for (int v = 0; v < GRAPH_SIZE; v++) {
      keywords.put("v" + v, new ArrayList<>(v < size ? List.of("k" + v) : List.of()));
    }
    int[] others = new int[size];
    for (double product = 1; 2 * product <= mappings; ) {
      int u = random.nextBoolean() ? size - 1 - random.nextInt(3) : random.nextInt(size);
      product *= (others[u] + 2.0) / (others[u] + 1);
      others[u]++;
      keywords.get(random.nextBoolean() ? "v" + random.nextInt(size) : anyId()).add("k" + u);
    }
  }

  private void addEdges() {
    double[] reach = random.doubles(GRAPH_SIZE).map(r -> r < 0.2 ? 0.8 : 0.08).toArray();
    for (int a = 0; a < GRAPH_SIZE; a++) {
      for (int b = 0; b < a; b++) {
        if (random.nextDouble() < Math.max(reach[a], reach[b])) {
          graph.weights().put(Set.of("v" + a, "v" + b), weight());
        }
      }
    }
  }

  private Pattern plant(int size) {
    List<Pattern.Vertex> vertices = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    double density = 2 * random.nextDouble() / size;
    for (int a = 0; a < size; a++) {
      String pin = random.nextInt(4 * size) == 0 ? "v" + a : null;
      vertices.add(new Pattern.Vertex("q" + a, List.of("k" + a), pin));
      int parent = a == 0 || random.nextInt(2 * size) == 0 ? -1 : random.nextInt(a);
      for (int b = 0; b < a; b++) {
        if (b == parent || random.nextDouble() < density) {
          boolean required = random.nextDouble() > Math.min(0.9, OPTIONAL_EDGES / (2 * size));
          edges.add(new Pattern.Edge("q" + a, "q" + b, weight(), required));
          if (required || random.nextInt(5) > 0) {
            graph.weights().put(Set.of("v" + a, "v" + b), weight());
          }
        }
      }
    }
    return new Pattern(vertices, edges);
  }

  private String anyId() {
    return "v" + random.nextInt(GRAPH_SIZE);
  }

  private double weight() {
    return scale
        * switch (weightStyle) {
          case 0 -> random.nextInt(4);
          case 1 -> random.nextInt(8) / 10.0;
          case 2 -> random.nextDouble();
          default -> random.nextDouble() * Math.pow(1e-6, random.nextInt(4));
        };
  }
}
