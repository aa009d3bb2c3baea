package org.s3gnd.bench.search;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run additions}. */
@Command(
    name = "additions",
    description = "What strongest, onePer, maxShared and a condition do to a query's time.")
public final class Additions extends Experiment {
  private static final String PROPERTY = "percentile";

  @Parameters(
      arity = "0..1",
      paramLabel = "CASE",
      description = "A folder as 's3gnd generate' writes it (default: Zipf, 50K vertices).")
  private @Nullable Path folder;

  @Override
  protected void run(Path scratch) throws IOException {
    Path path =
        folder != null ? folder : generate(scratch, recipe(50_000, Distribution.ZIPF)).path();
    Dataset data = Dataset.read(path);
    Map<String, UnaryOperator<Query>> steered = new LinkedHashMap<>();
    steered.put("strongest", query -> query.withStrongest(true));
    steered.put("onePer", query -> query.withOnePer(query.pattern().vertices().get(0).id()));
    steered.put("maxShared 0", query -> query.withMaxShared(0));
    steered.put("maxShared 1", query -> query.withMaxShared(1));
    Table table =
        table(
            "additions", "workload", "mode", "addition", "plain ms a query", "with it ms", "ratio");
    try (Index index = Index.build(withProperty(data.graph()), training())) {
      for (Workload workload : List.of(Workload.TEAM, Workload.HEAVY)) {
        List<Query> queries =
            Dataset.readQueries(new CaseFolder(path).queries(workload)).stream()
                .map(data::compile)
                .toList();
        List<Query> tops = queries.stream().map(query -> query.withMode(Mode.top(10))).toList();
        List<Query> counts = queries.stream().map(query -> query.withMode(Mode.count())).toList();
        compare(
            table,
            workload,
            "count",
            "a condition that 1% pass",
            index.searcher(),
            counts,
            Additions::withCondition);
        for (var addition : steered.entrySet()) {
          compare(
              table,
              workload,
              "top ten",
              addition.getKey(),
              index.searcher(),
              tops,
              addition.getValue());
        }
      }
    }
    table.print();
  }

  private void compare(
      Table table,
      Workload workload,
      String mode,
      String name,
      Searcher searcher,
      List<Query> queries,
      UnaryOperator<Query> addition)
      throws IOException {
    double with = millis(searcher, queries.stream().map(addition).toList());
    double plain = millis(searcher, queries);
    table.add(workload.label(), mode, name, plain, with, with / plain);
  }

  private double millis(Searcher searcher, List<Query> queries) {
    return Timing.meanOfBest(
        queries,
        seconds(1.5),
        query ->
            Timing.nanosOf(() -> searcher.search(query, SearchOptions.defaults(), batch -> {})));
  }

  private static Query withCondition(Query query) {
    List<Pattern.Vertex> roles = new ArrayList<>(query.pattern().vertices());
    Pattern.Vertex role = roles.get(0);
    roles.set(
        0,
        new Pattern.Vertex(
            role.id(),
            role.keywords(),
            role.pin(),
            role.anyOf(),
            role.noneOf(),
            role.wishes(),
            List.of(new Condition(PROPERTY, Condition.Comparison.LESS, 1))));
    return query.withPattern(new Pattern(roles, query.pattern().edges()));
  }

  private static Graph withProperty(Graph graph) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      builder.addVertex(graph.id(vertex), graph.keywordsOf(vertex), Map.of(PROPERTY, vertex % 100));
    }
    for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
      for (int arc = graph.firstArc(vertex); arc < graph.endArc(vertex); arc++) {
        if (vertex < graph.target(arc)) {
          builder.addEdge(graph.id(vertex), graph.id(graph.target(arc)), graph.weight(arc));
        }
      }
    }
    return builder.build();
  }
}
