package org.s3gnd.cli.generate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;

/**
 * Cuts patterns out of a graph as the paper does: the subgraph among the vertices of a random walk,
 * with 70% of its edges or as few more as keep it connected, and some of its keywords. So each
 * pattern has an answer that scores 0.
 */
public final class QuerySampler {
  private static final double EDGES_KEPT = 0.7;
  private static final double KEYWORDS_KEPT = 0.9;
  private static final int MOST_WALKS = 10_000;
  private static final int STEPS_PER_VERTEX = 20;

  /** Apart from the purposes of a {@link SyntheticGraph}, which may have the same seed. */
  private static final int FOR_QUERIES = -1;

  private record Edge(int a, int b, double weight) {}

  private final Walkable graph;
  private final SplitMix64 random;

  /** Samplers that differ in seed or in stream give unrelated patterns. */
  public QuerySampler(Walkable graph, long seed, int stream) {
    this.graph = graph;
    random = new SplitMix64(seed, FOR_QUERIES, stream);
  }

  /**
   * The paper's pattern. A vertex keeps each keyword nine times in ten, and at least one.
   *
   * @throws EngineException INVALID_REQUEST if no walk finds so many connected vertices
   */
  public Pattern detailed(int size) {
    return pattern(size, (position, keywords) -> Math.max(1, mostOf(keywords)));
  }

  /** A pattern in which {@code blanks} vertices have no keyword, and the others have one. */
  Pattern vague(int size, int blanks) {
    return pattern(size, (position, keywords) -> position < blanks ? 0 : 1);
  }

  /** A pattern whose vertices have one keyword or, one time in four, two. */
  Pattern brief(int size) {
    return pattern(size, (position, keywords) -> random.nextInt(4) == 0 ? 2 : 1);
  }

  private int mostOf(int keywords) {
    int kept = 0;
    for (int i = 0; i < keywords; i++) {
      kept += random.nextDouble() < KEYWORDS_KEPT ? 1 : 0;
    }
    return kept;
  }

  /** {@code keeping} gives, of a vertex's position and number of keywords, how many it keeps. */
  private Pattern pattern(int size, IntBinaryOperator keeping) {
    List<Integer> vertices = walk(size);
    random.shuffle(vertices);
    Pattern.Builder pattern = Pattern.newBuilder();
    for (int position = 0; position < size; position++) {
      List<String> keywords = new ArrayList<>(graph.keywords(vertices.get(position)));
      random.shuffle(keywords);
      int kept = Math.min(keywords.size(), keeping.applyAsInt(position, keywords.size()));
      pattern.addVertices(
          PatternVertex.newBuilder().setId(id(position)).addAllKeywords(keywords.subList(0, kept)));
    }
    for (Edge edge : thinned(edges(vertices), size)) {
      pattern.addEdges(
          PatternEdge.newBuilder()
              .setSource(id(edge.a))
              .setTarget(id(edge.b))
              .setWeight(edge.weight));
    }
    return pattern.build();
  }

  private List<Integer> walk(int size) {
    for (int attempt = 0; attempt < MOST_WALKS && size <= graph.vertexCount(); attempt++) {
      int at = random.nextInt(graph.vertexCount());
      List<Integer> seen = new ArrayList<>(List.of(at));
      for (int step = 0; step < STEPS_PER_VERTEX * size && seen.size() < size; step++) {
        int[] steps = graph.steps(at);
        at = steps.length == 0 ? at : steps[random.nextInt(steps.length)];
        if (!seen.contains(at)) {
          seen.add(at);
        }
      }
      if (seen.size() == size) {
        return seen;
      }
    }
    throw new EngineException(
        Reason.INVALID_REQUEST,
        "No random walk found " + size + " connected vertices to make a pattern of.");
  }

  private List<Edge> edges(List<Integer> vertices) {
    List<Edge> edges = new ArrayList<>();
    for (int b = 0; b < vertices.size(); b++) {
      for (int a = 0; a < b; a++) {
        double weight = graph.weightBetween(vertices.get(a), vertices.get(b));
        if (weight >= 0) {
          edges.add(new Edge(a, b, weight));
        }
      }
    }
    return edges;
  }

  /** A random spanning tree, then random others up to the share that is kept. */
  private List<Edge> thinned(List<Edge> edges, int size) {
    random.shuffle(edges);
    long spare = Math.round(EDGES_KEPT * edges.size()) - (size - 1);
    List<Integer> component = new ArrayList<>();
    for (int position = 0; position < size; position++) {
      component.add(position);
    }
    List<Edge> kept = new ArrayList<>();
    for (Edge edge : edges) {
      int from = component.get(edge.a);
      int to = component.get(edge.b);
      if (from != to || spare-- > 0) {
        kept.add(edge);
        component.replaceAll(label -> label == from ? to : label);
      }
    }
    return kept;
  }

  private static String id(int position) {
    return "q" + position;
  }
}
