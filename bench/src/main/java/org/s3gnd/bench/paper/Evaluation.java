package org.s3gnd.bench.paper;

import static org.s3gnd.bench.harness.Plot.Scale.LOG_BOTH;
import static org.s3gnd.bench.harness.Plot.Scale.LOG_Y;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Plot;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Table.Row;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.trainer.TrainingObjective;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/**
 * {@code bench/run evaluate}. Each sweep varies one parameter, and leaves the others at default.
 */
@Command(
    name = "evaluate",
    description = "Repeat the paper's evaluation: ablation, baselines, sweeps, time and size.")
public final class Evaluation extends Experiment {
  private static final int DEFAULT_VERTICES = 50_000;
  private static final String VERTICES = "vertices";

  @Parameters(
      paramLabel = "GRAPH",
      description =
          "Graph files, or folders with vertices.csv and edges.csv (default: the paper's three"
              + " synthetic graphs, with the sweeps that change the graph).")
  private List<Path> paths = new ArrayList<>();

  @Override
  protected void run(Path scratch) throws IOException {
    Findings findings =
        new Findings(
            table("pruning", Findings.PRUNING),
            table("sweeps", Findings.SWEEPS),
            table("indexes", Findings.INDEXES),
            quick ? 5 : 50,
            seconds(0.4));
    warmUp(scratch);
    for (Path path : paths) {
      evaluate(findings, Dataset.read(path));
    }
    if (paths.isEmpty()) {
      for (Distribution distribution :
          quick ? List.of(Distribution.ZIPF) : List.of(Distribution.values())) {
        Recipe recipe = recipe(DEFAULT_VERTICES, distribution);
        String name = distribution.name().toLowerCase(Locale.ROOT);
        evaluate(findings, new Dataset(name, Dataset.of(recipe).graph()));
        sweepGraphs(findings, name, recipe);
      }
    }
    findings.pruning().print();
    findings.sweeps().print();
    findings.indexes().print();
    plotFilters(findings);
    plotSweeps(findings);
  }

  /** Loads the native libraries and warms the JIT, so that the first rows are like the rest. */
  private void warmUp(Path scratch) throws IOException {
    Dataset data = Dataset.of(recipe(10_000, Distribution.ZIPF));
    Findings discarded =
        new Findings(
            new Table(scratch.resolve("pruning"), Findings.PRUNING),
            new Table(scratch.resolve("sweeps"), Findings.SWEEPS),
            new Table(scratch.resolve("indexes"), Findings.INDEXES),
            20,
            seconds(1.5));
    try (Index index = Index.build(data.graph(), training())) {
      discarded.addFilters(data, Setting.MAX, filters(index, index));
      discarded.addPoint("", "", 0, index, Setting.MAX);
    }
  }

  /** All that needs only one graph. */
  private void evaluate(Findings findings, Dataset data) throws IOException {
    String name = data.name();
    System.err.println("Evaluating " + name);
    try (Index index = Index.build(data.graph(), training());
        Index paper =
            Index.build(data.graph(), training().withObjective(TrainingObjective.PAPER))) {
      List<Filter> filters = filters(index, paper);
      findings.addFilters(data, Setting.MAX, filters);
      findings.addFilters(data, Setting.SUM, filters);
      findings.addIndex(name, index);
      for (int threshold : values(1, 2, 3, 4)) {
        findings.addPoint("δ, MAX", name, threshold, index, Setting.MAX.withThreshold(threshold));
      }
      for (int threshold : values(2, 3, 4, 5)) {
        findings.addPoint("δ, SUM", name, threshold, index, Setting.SUM.withThreshold(threshold));
      }
      for (int size : values(3, 5, 8, 10)) {
        try {
          findings.addPoint("pattern size", name, size, index, Setting.MAX.withPatternSize(size));
        } catch (EngineException e) {
          System.err.println("warning: " + name + ": " + e.getMessage());
        }
      }
    }
  }

  private static List<Filter> filters(Index index, Index paper) {
    Graph graph = index.graph();
    int bits = 2 * index.model().dimensions();
    return List.of(
        Filter.boxes("boxes", index),
        Filter.boxes("paper's loss", paper),
        Filter.bloom(graph, bits),
        Filter.s3and(graph, bits),
        Filter.postingLists(graph));
  }

  private void sweepGraphs(Findings findings, String name, Recipe base) throws IOException {
    for (int mean : values(1, 2, 3, 4, 5)) {
      int spread = Math.min(1, mean - 1);
      Recipe recipe = base.withKeywords(base.vocabulary(), mean - spread, mean + spread);
      addGraph(findings, "keywords a vertex", name, mean, recipe);
    }
    for (int vocabulary : values(10, 20, 50, 80)) {
      Recipe recipe = base.withKeywords(vocabulary, base.minKeywords(), base.maxKeywords());
      addGraph(findings, "vocabulary", name, vocabulary, recipe);
    }
    for (int vertices : quick ? List.of(200, 400) : List.of(10_000, 50_000, 250_000, 1_000_000)) {
      addGraph(findings, VERTICES, name, vertices, Recipe.paper(vertices, base.distribution()));
    }
  }

  private void addGraph(Findings findings, String sweep, String name, int value, Recipe recipe)
      throws IOException {
    System.err.println("Evaluating " + name + " with " + sweep + " " + value);
    try (Index index = Index.build(Dataset.of(recipe).graph(), training())) {
      findings.addPoint(sweep, name, value, index, Setting.MAX);
      if (sweep.equals(VERTICES) && value != DEFAULT_VERTICES) {
        findings.addIndex(name, index);
      }
    }
  }

  private void plotFilters(Findings findings) throws IOException {
    List<Row> rows = findings.pruning().where("query", Setting.MAX.label());
    new Plot()
        .bars("Candidates left for a pattern vertex", rows, "filter", "graph", "candidates")
        .bars("Time to find all candidates", rows, "filter", "graph", "µs")
        .write(out.resolve("pruning.png"));
  }

  private void plotSweeps(Findings findings) throws IOException {
    Plot plot = new Plot();
    for (String sweep :
        findings.sweeps().rows().stream().map(row -> row.text("sweep")).distinct().toList()) {
      List<Row> rows = findings.sweeps().where("sweep", sweep);
      plot.lines(
          sweep, rows, "graph", "value", "query µs", sweep.equals(VERTICES) ? LOG_BOTH : LOG_Y);
    }
    plot.write(out.resolve("sweeps.png"));
    if (paths.isEmpty()) {
      List<Row> rows = findings.indexes().rows();
      new Plot()
          .lines("Building the tree", rows, "graph", VERTICES, "tree s", LOG_BOTH)
          .lines("Tree and model", rows, "graph", VERTICES, "index MB", LOG_BOTH)
          .write(out.resolve("indexes.png"));
    }
  }

  /** A quick run takes the first two alone. */
  private List<Integer> values(Integer... all) {
    return List.of(all).subList(0, quick ? 2 : all.length);
  }
}
