package org.s3gnd.bench.search;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;

/**
 * Seeded queries of three hard kinds, for any graph; and a graph with hubs and triangles to ask
 * them of.
 */
final class HardWorkloads {
  private static final int EDGES_A_VERTEX = 8;
  private static final int KEYWORDS = 24;
  private static final double TRIANGLE_CHANCE = 0.7;

  private static final List<String> MOTIFS =
      List.of(
          "(a) =0= (b) =0= (c) =0= (a)",
          "(a) =0= (b) =0= (c) =0= (d)",
          "(a) =0= (b) =0= (c) =0= (d) =0= (a)",
          "(a) =0= (b) =0= (c) =0= (a) =0= (d)",
          "(a) =0= (b) =0= (c) =0= (d) =0= (a) =0= (c)",
          "(a) =0= (b) =0= (c) =0= (d) =0= (a) =0= (c) (b) =0= (d)",
          "(a) =0= (b) (a) =0= (c) (a) =0= (d) (a) =0= (e)",
          "(a) =0= (b) =0= (c) =0= (d) =0= (e) =0= (a) =0= (c) =0= (e) =0= (b) =0= (d) =0= (a)");

  private final Graph graph;
  private final SplittableRandom random = new SplittableRandom(1);

  HardWorkloads(Graph graph) {
    this.graph = graph;
  }

  /**
   * Preferential attachment with triad formation (Holme and Kim, 2002), and one keyword a vertex.
   */
  static Graph clusteredGraph(int vertices) {
    SplittableRandom random = new SplittableRandom(0);
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    List<IntArrayList> neighbors = new ArrayList<>();
    IntArrayList ends = IntArrayList.newListWith(0);
    for (int vertex = 0; vertex < vertices; vertex++) {
      builder.addVertex(
          "v" + vertex, List.of("k" + (int) (KEYWORDS * Math.pow(random.nextDouble(), 2))));
      IntArrayList own = new IntArrayList();
      for (int i = 0; i < Math.min(vertex, EDGES_A_VERTEX); i++) {
        IntArrayList near =
            own.isEmpty() || random.nextDouble() >= TRIANGLE_CHANCE
                ? ends
                : neighbors.get(own.getLast());
        int other = near.isEmpty() ? 0 : near.get(random.nextInt(near.size()));
        if (!own.contains(other)) {
          own.add(other);
          builder.addEdge("v" + vertex, "v" + other, random.nextDouble());
        }
      }
      for (int other : own.toArray()) {
        neighbors.get(other).add(vertex);
        ends.addAll(other, vertex);
      }
      neighbors.add(own);
    }
    return builder.build();
  }

  /**
   * The best ten of a pattern drawn blind: a tree and a few more edges, each a little too heavy.
   */
  List<Query> ranked(int count) {
    List<Query> queries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int size = 5 + i / 2 % 8;
      List<Pattern.Vertex> roles = new ArrayList<>();
      Set<List<Integer>> pairs = new LinkedHashSet<>();
      for (int role = 0; role < size; role++) {
        roles.add(role(role, random.nextInt(graph.vertexCount())));
        for (int edge = 0; role > 0 && edge < (random.nextInt(3) == 0 ? 2 : 1); edge++) {
          pairs.add(List.of(random.nextInt(role), role));
        }
      }
      List<Pattern.Edge> edges =
          pairs.stream()
              .map(
                  pair ->
                      new Pattern.Edge(
                          "q" + pair.get(0), "q" + pair.get(1), 1.1 * heavyWeight(), false))
              .toList();
      queries.add(
          Query.of(new Pattern(roles, edges))
              .withAggregate(i % 2 == 0 ? Aggregate.MAX : Aggregate.SUM)
              .withMode(Mode.top(10)));
    }
    return queries;
  }

  /** The first 100,000 matches of the subgraph among 12 to 32 vertices of a random walk. */
  List<Query> large(int count) {
    List<Query> queries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Integer> members = walk(12 + 4 * (i % 6));
      List<Pattern.Vertex> roles = new ArrayList<>();
      List<Pattern.Edge> edges = new ArrayList<>();
      for (int role = 0; role < members.size(); role++) {
        roles.add(role(role, members.get(role)));
        for (int other = 0; other < role; other++) {
          if (graph.arcBetween(members.get(other), members.get(role)) >= 0) {
            edges.add(new Pattern.Edge("q" + other, "q" + role, 0, true));
          }
        }
      }
      queries.add(Query.of(new Pattern(roles, edges)).withMode(Mode.count(100_000)));
    }
    return queries;
  }

  /** The number of each of some shapes of three to five vertices, up to symmetry. */
  static List<Query> motifs() {
    return MOTIFS.stream()
        .map(
            text -> Query.of(PatternText.parse(text)).withMode(Mode.count()).withUpToSymmetry(true))
        .toList();
  }

  private Pattern.Vertex role(int number, int like) {
    List<String> keywords = graph.keywordsOf(like);
    return new Pattern.Vertex(
        "q" + number,
        keywords.isEmpty() ? keywords : List.of(keywords.get(random.nextInt(keywords.size()))));
  }

  private double heavyWeight() {
    int vertex = random.nextInt(graph.vertexCount());
    return graph.degree(vertex) == 0 ? 1 : graph.weight(graph.firstArc(vertex));
  }

  /** Fewer, if the walk is shut in. */
  private List<Integer> walk(int size) {
    int vertex = random.nextInt(graph.vertexCount());
    Set<Integer> members = new LinkedHashSet<>(List.of(vertex));
    for (int step = 0;
        members.size() < size && graph.degree(vertex) > 0 && step < 100 * size;
        step++) {
      vertex = graph.target(graph.firstArc(vertex) + random.nextInt(graph.degree(vertex)));
      members.add(vertex);
    }
    return List.copyOf(members);
  }
}
