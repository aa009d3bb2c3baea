package org.s3gnd.spark;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Aggregate;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.query.Wish;

/**
 * A long, sparse graph with types and properties, and seeded queries that use all that Spark takes.
 * Their answers are those of one machine's search.
 */
final class RichCases {
  private static final int VERTICES = 36;
  private static final List<String> KEYWORDS = List.of("red", "Green", "blue", "GREEN", "absent");
  private static final List<String> TYPES = List.of("", "knows", "pays");
  private static final List<String> CITIES = List.of("Oslo", "Rome", "7");

  final List<ManyCases.Case> cases = new ArrayList<>();

  private final SplittableRandom random;
  private final BuildOptions build;
  private final List<Row> vertexRows = new ArrayList<>();
  private final List<Row> edgeRows = new ArrayList<>();

  RichCases(long seed, boolean directed, int count) {
    random = new SplittableRandom(seed);
    BuildOptions plain = BuildOptions.defaults();
    build = new BuildOptions(plain.mergeRule(), /* foldCase= */ true, false, directed);
    Graph graph = graph();
    while (cases.size() < count) {
      Query query = query();
      Map<List<String>, Double> answers = ManyCases.onOneMachine(graph, query);
      if (answers.size() <= ManyCases.MOST_ANSWERS && (!answers.isEmpty() || oneIn(10))) {
        cases.add(new ManyCases.Case(new NamedQuery("c" + cases.size(), query), answers));
      }
    }
  }

  SparkGraph load() {
    return SparkGraph.of(
        LocalSpark.table("id string, keywords array<string>, age int, city string", vertexRows),
        LocalSpark.table("src string, dst string, kind string, weight double", edgeRows),
        LoadOptions.defaults().withBuildOptions(build).withColumn(LoadOptions.Field.TYPE, "kind"));
  }

  /** Some vertices and edges have a second record. */
  private Graph graph() {
    GraphBuilder builder = new GraphBuilder(build);
    for (int record = 0; record < VERTICES + 8; record++) {
      String id = "v" + (record < VERTICES ? record : random.nextInt(VERTICES));
      List<String> keywords = KEYWORDS.subList(0, 3).stream().filter(k -> oneIn(2)).toList();
      Map<String, Object> values = new HashMap<>();
      values.compute("age", (name, none) -> oneIn(6) ? null : random.nextInt(4));
      values.compute("city", (name, none) -> oneIn(6) ? null : any(CITIES));
      builder.addVertex(id, keywords, values);
      vertexRows.add(
          RowFactory.create(id, keywords.toArray(), values.get("age"), values.get("city")));
    }
    for (int record = 0; record < 4 * VERTICES; record++) {
      int a = random.nextInt(VERTICES);
      int b = Math.floorMod(a + any(List.of(-2, -1, -1, 1, 1, 2)), VERTICES);
      String type = any(TYPES);
      double weight = random.nextInt(4);
      builder.addEdge("v" + a, "v" + b, type, weight);
      edgeRows.add(RowFactory.create("v" + a, "v" + b, type.isEmpty() ? null : type, weight));
    }
    return builder.build();
  }

  private Query query() {
    int size = any(List.of(1, 2, 3, 3, 4, 4));
    List<Pattern.Vertex> roles = new ArrayList<>();
    List<Pattern.Edge> edges = new ArrayList<>();
    for (int role = 0; role < size; role++) {
      roles.add(role("r" + role));
      for (int earlier = 0; earlier < role; earlier++) {
        if (earlier == role - 1 ? !oneIn(8) : oneIn(2)) {
          edges.add(edge("r" + earlier, "r" + role, oneIn(2)));
          if (oneIn(4)) {
            edges.add(edge("r" + role, "r" + earlier, !edges.get(edges.size() - 1).directed()));
          }
        }
      }
    }
    int n = 1 + random.nextInt(12);
    Query query =
        Query.of(new Pattern(roles, edges))
            .withAggregate(any(List.of(Aggregate.values())))
            .withThreshold(any(List.of(0.0, 0.5, 1.0, 2.0, 3.0)))
            .withInduced(oneIn(5))
            .withMode(
                any(
                    List.of(
                        Mode.all(),
                        Mode.all(),
                        Mode.count(),
                        Mode.count(n),
                        Mode.limit(n),
                        Mode.top(n))));
    return oneIn(4) ? query.withOnePer("r" + random.nextInt(size)) : query.withDistinct(oneIn(4));
  }

  private Pattern.Vertex role(String id) {
    Condition.Comparison comparison = any(List.of(Condition.Comparison.values()));
    Condition condition =
        new Condition(
            any(List.of("age", "city")),
            comparison,
            oneIn(2) ? (Object) random.nextInt(4) : any(CITIES));
    return new Pattern.Vertex(
        id,
        sometimes(any(KEYWORDS)),
        oneIn(25) ? "v" + random.nextInt(VERTICES) : null,
        sometimes(List.of(any(KEYWORDS), any(KEYWORDS))),
        sometimes(any(KEYWORDS)),
        KEYWORDS.stream()
            .filter(k -> oneIn(8))
            .map(k -> new Wish(k, any(List.of(0.5, 1.0, 2.0))))
            .toList(),
        sometimes(condition));
  }

  private Pattern.Edge edge(String source, String target, boolean directed) {
    boolean forbidden = oneIn(6);
    double weight = forbidden ? 1 : random.nextInt(4);
    return new Pattern.Edge(
        source,
        target,
        weight,
        !forbidden && oneIn(3),
        directed,
        TYPES.subList(1, 3).stream().filter(type -> oneIn(4)).toList(),
        oneIn(5) ? OptionalDouble.of(weight + random.nextInt(2)) : OptionalDouble.empty(),
        forbidden);
  }

  private <T> List<T> sometimes(T value) {
    return oneIn(4) ? List.of(value) : List.of();
  }

  private <T> T any(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private boolean oneIn(int n) {
    return random.nextInt(n) == 0;
  }
}
