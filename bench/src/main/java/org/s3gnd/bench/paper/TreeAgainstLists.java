package org.s3gnd.bench.paper;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.core.search.Searcher;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code bench/run tree}. It times the stages of real searches, as their summaries give them. */
@Command(
    name = "tree",
    description = "Find candidates through the tree, and through posting lists.")
public final class TreeAgainstLists extends Experiment {
  @Parameters(
      paramLabel = "CASE",
      description = "Folders as 's3gnd generate' writes them (default: Zipf, 50K vertices).")
  private List<Path> folders = new ArrayList<>();

  @Option(
      names = "--workloads",
      split = ",",
      paramLabel = "NAME",
      defaultValue = "paper,team",
      description = "Of paper, team and heavy (default: ${DEFAULT-VALUE}).")
  private List<Workload> workloads;

  @Override
  protected void run(Path scratch) throws IOException {
    if (folders.isEmpty()) {
      folders = List.of(generate(scratch, recipe(50_000, Distribution.ZIPF)).path());
    }
    Table table =
        table(
            "tree",
            "graph",
            "workload",
            "lists µs",
            "tree µs",
            "inference µs",
            "ratio",
            "search by lists µs",
            "search by tree µs",
            "nodes",
            "visited by level");
    for (Path folder : folders) {
      Dataset data = Dataset.read(folder);
      try (Index index = Index.build(data.graph(), training())) {
        for (Workload workload : workloads) {
          List<Query> queries =
              Dataset.readQueries(new CaseFolder(folder).queries(workload)).stream()
                  .map(query -> data.compile(query).withMode(Mode.count()))
                  .toList();
          compare(table, data.name(), workload, index, queries);
        }
      }
    }
    table.print();
  }

  private void compare(
      Table table, String name, Workload workload, Index index, List<Query> queries)
      throws IOException {
    Searcher tree = index.searcher();
    Searcher lists = Searcher.overPostingLists(index.graph());
    double[] visited = new double[index.tree().height()];
    for (Query query : queries) {
      SearchResult result = search(tree, query);
      if (result.count() != search(lists, query).count()) {
        throw new IllegalStateException("The tree and the posting lists disagree on " + query);
      }
      List<Long> levels = result.work().nodesVisited();
      for (int level = 0; level < levels.size(); level++) {
        visited[level] += (double) levels.get(level) / queries.size();
      }
    }
    // Candidates are found in full before any answer, so the first answer may end these.
    List<Query> brief = queries.stream().map(query -> query.withMode(Mode.limit(1))).toList();
    Timing.meanOfBest(brief, seconds(2), q -> finding(search(tree, q)) + finding(search(lists, q)));
    double byLists = micros(brief, query -> finding(search(lists, query)));
    double byTree = micros(brief, query -> finding(search(tree, query)));
    table.add(
        name,
        workload.label(),
        byLists,
        byTree,
        micros(brief, query -> search(tree, query).work().inferenceNanos()),
        byTree / byLists,
        micros(queries, query -> Timing.nanosOf(() -> search(lists, query))),
        micros(queries, query -> Timing.nanosOf(() -> search(tree, query))),
        index.tree().nodeCount(),
        Arrays.stream(visited)
            .mapToObj(mean -> String.format(Locale.ROOT, "%.1f", mean))
            .collect(Collectors.joining(" / ")));
  }

  private double micros(List<Query> queries, ToLongFunction<Query> nanos) {
    return 1e3 * Timing.meanOfBest(queries, seconds(1), nanos);
  }

  private static long finding(SearchResult result) {
    return result.work().inferenceNanos() + result.work().candidateNanos();
  }

  private static SearchResult search(Searcher searcher, Query query) {
    return searcher.search(query, SearchOptions.defaults(), batch -> {});
  }
}
