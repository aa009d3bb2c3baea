package org.s3gnd.core.testing;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.query.Wish;

/**
 * Seeded cases with directions, types, properties and all that a role or an edge can say, at
 * weights of every scale. A pattern draws its roles and links from a few kinds, so it often has
 * symmetries.
 */
public final class RichCases {
  private static final List<String> TYPES = List.of("", "s", "t");
  private static final List<Object> VALUES = List.of(-0.0, 0.0, 2.0, "a", "\uFF5E", "\uD83D\uDE00");

  private final SplittableRandom random;
  private final double scale;
  private final int weightStyle;

  /** How often each addition is used. */
  private final double richness;

  public RichCases(long seed) {
    random = new SplittableRandom(seed);
    scale = List.of(1.0, 1.0, 1.0, 1e-7, 1e9, 1e-300, 1e300).get(random.nextInt(7));
    weightStyle = random.nextInt(5);
    richness = List.of(0.0, 0.0, 0.1, 0.25).get(random.nextInt(4));
  }

  public RichGraph graph(int size) {
    boolean directed = chance(2 * richness);
    int types = chance(2 * richness) ? TYPES.size() : 1;
    double density =
        Math.min(0.9, (2 + 5 * random.nextDouble()) / size) / (directed || types > 1 ? 1.5 : 1);
    int hub = random.nextInt(2 * size);
    Map<String, List<String>> keywords = new LinkedHashMap<>();
    Map<String, Map<String, Object>> properties = new LinkedHashMap<>();
    List<RichGraph.Edge> edges = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      keywords.put("v" + a, keywords(0.65));
      properties.put("v" + a, chance(0.9) ? Map.of("p", any(VALUES)) : Map.of());
      for (int b = 0; b < (directed ? size : a); b++) {
        for (String type : TYPES.subList(0, types)) {
          if (a != b && chance(a == hub || b == hub ? 0.9 : density)) {
            edges.add(new RichGraph.Edge("v" + a, "v" + b, type, weight()));
          }
        }
      }
    }
    return new RichGraph(keywords, properties, edges, directed);
  }

  public Query query(RichGraph graph, int size) {
    int kinds = 1 + random.nextInt(size);
    List<Pattern.Vertex> ofKind = IntStream.range(0, kinds).mapToObj(unused -> role()).toList();
    int[] kind = random.ints(size, 0, kinds).toArray();
    boolean ring = chance(0.2);
    double density = 0.3 + 0.7 * random.nextDouble();
    double required = List.of(0.0, 0.0, 0.4, 1.0).get(random.nextInt(4));
    Map<Integer, List<Pattern.Edge>> links = new LinkedHashMap<>();
    List<Pattern.Vertex> roles = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (int a = 0; a < size; a++) {
      Pattern.Vertex like = ofKind.get(ring ? 0 : kind[a]);
      String pin = chance(0.02) ? "v" + random.nextInt(graph.keywords().size()) : null;
      roles.add(
          new Pattern.Vertex(
              "q" + a,
              like.keywords(),
              pin,
              like.anyOf(),
              like.noneOf(),
              like.wishes(),
              like.conditions()));
      for (int b = 0; b < a; b++) {
        int key =
            ring
                ? Math.min(a - b, size - a + b)
                : Math.max(kind[a], kind[b]) * size + Math.min(kind[a], kind[b]);
        boolean forth = ring ? 2 * (a - b) < size : kind[a] < kind[b];
        for (Pattern.Edge edge : links.computeIfAbsent(key, unused -> link(density, required))) {
          boolean along = forth == edge.source().equals("a");
          edges.add(
              new Pattern.Edge(
                  "q" + (along ? a : b),
                  "q" + (along ? b : a),
                  edge.weight(),
                  edge.required(),
                  edge.directed(),
                  edge.types(),
                  edge.atMost(),
                  edge.forbidden()));
        }
      }
    }
    Aggregate aggregate = any(List.of(Aggregate.values()));
    double total = edges.stream().mapToDouble(Pattern.Edge::weight).sum();
    double share =
        chance(0.25) ? 0 : weightStyle < 2 ? random.nextInt(5) / 4.0 : random.nextDouble();
    return Query.of(new Pattern(roles, edges))
        .withAggregate(aggregate)
        .withThreshold(share * share * (aggregate == Aggregate.SUM ? 2 * total : 2 * total / size))
        .withInduced(chance(richness))
        .withExclude(chance(0.1) ? List.of("v0") : List.of());
  }

  private Pattern.Vertex role() {
    return new Pattern.Vertex(
        "q",
        keywords(0.12),
        null,
        chance(richness) ? List.of(List.of(keyword(), keyword(), "unknown")) : List.of(),
        chance(richness / 2) ? List.of(keyword()) : List.of(),
        chance(2 * richness)
            ? List.of(
                new Wish(keyword(), weight()), new Wish("unknown", chance(0.3) ? weight() : 0))
            : List.of(),
        chance(richness / 2)
            ? List.of(new Condition("p", any(List.of(Condition.Comparison.values())), any(VALUES)))
            : List.of());
  }

  /** The edges between two roles. They differ in their types. */
  private List<Pattern.Edge> link(double density, double required) {
    List<Pattern.Edge> edges = new ArrayList<>();
    for (List<String> types : List.of(List.<String>of(), List.of("s"), List.of("t", "unknown"))) {
      if (chance(types.isEmpty() ? density : richness / 2)) {
        boolean forbidden = chance(richness / 2);
        boolean forth = random.nextBoolean();
        OptionalDouble atMost =
            chance(richness) ? OptionalDouble.of(weight()) : OptionalDouble.empty();
        edges.add(
            new Pattern.Edge(
                forth ? "a" : "b",
                forth ? "b" : "a",
                weight(),
                !forbidden && chance(required),
                chance(2 * richness),
                types,
                atMost,
                forbidden));
      }
    }
    return edges;
  }

  private List<String> keywords(double share) {
    return IntStream.range(0, 3).filter(unused -> chance(share)).mapToObj(k -> "k" + k).toList();
  }

  private String keyword() {
    return "k" + random.nextInt(3);
  }

  private double weight() {
    return scale
        * switch (weightStyle) {
          case 0 -> 1;
          case 1 -> random.nextInt(4);
          case 2 -> Math.pow(1e-4, random.nextInt(4)) * random.nextDouble();
          default -> random.nextDouble();
        };
  }

  private <T> T any(List<T> values) {
    return values.get(random.nextInt(values.size()));
  }

  private boolean chance(double share) {
    return random.nextDouble() < share;
  }
}
