package org.s3gnd.bench.serving;

import static org.s3gnd.bench.harness.Plot.Scale.LOG_BOTH;

import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Plot;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Count;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.cli.generate.Workload;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.TrainReport;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code bench/run offline}. */
@Command(
    name = "offline",
    description = "Time and weigh 's3gnd load' by size, then restart a server and query it.",
    footer = "%nWithout sizes, it takes --sizes 10K,50K,250K,1M --wide-sizes 100K,1M.")
public final class Offline extends Experiment {
  private static final int WIDE_VOCABULARY = 50_000;

  @Option(
      names = "--sizes",
      split = ",",
      paramLabel = "N",
      converter = Count.class,
      description = "Vertices, by the paper's Zipf recipe.")
  private List<Integer> sizes = new ArrayList<>();

  @Option(
      names = "--wide-sizes",
      split = ",",
      paramLabel = "N",
      converter = Count.class,
      description = "The same with 50,000 keywords.")
  private List<Integer> wideSizes = new ArrayList<>();

  @Option(
      names = "--heap",
      paramLabel = "SIZE",
      defaultValue = "4g",
      description = "The most heap for s3gnd (default: ${DEFAULT-VALUE}).")
  private String heap;

  @Override
  protected void run(Path scratch) throws IOException, InterruptedException, ExecutionException {
    Table table =
        table(
            "offline",
            "vocabulary",
            "vertices",
            "keyword sets",
            "command s",
            "train s",
            "index s",
            "peak MB",
            "restart s",
            "server MB",
            "first query ms",
            "query ms, median",
            "query ms, p99");
    if (sizes.isEmpty() && wideSizes.isEmpty()) {
      sizes = quick ? List.of(10_000) : List.of(10_000, 50_000, 250_000, 1_000_000);
      wideSizes = quick ? List.of() : List.of(100_000, 1_000_000);
    }
    for (int vertices : wideSizes) {
      Recipe recipe = recipe(vertices, Distribution.ZIPF);
      measure(scratch, table, recipe.withKeywords(WIDE_VOCABULARY, 2, 4));
    }
    for (int vertices : sizes) {
      measure(scratch, table, recipe(vertices, Distribution.ZIPF));
    }
    table.print();
  }

  private void measure(Path parent, Table table, Recipe recipe)
      throws IOException, InterruptedException, ExecutionException {
    System.err.println(
        "Loading " + Dataset.name(recipe) + ", " + recipe.vocabulary() + " keywords");
    Path scratch = Files.createTempDirectory(parent, "size");
    CaseFolder folder = generate(scratch, recipe);
    List<Query> queries = Dataset.readQueries(folder.queries(Workload.PAPER));
    Child.Ended load = Child.load(scratch, heap, folder, quick);
    TrainReport.Builder trained = TrainReport.newBuilder();
    IndexReport.Builder indexed = IndexReport.newBuilder();
    JsonFormat.parser().merge(load.output().get(1), trained);
    JsonFormat.parser().merge(load.output().get(2), indexed);

    try (Child server = Child.serve(scratch, heap);
        Callers client = new Callers(server.address(), 1, queries, 1)) {
      double restart = server.seconds();
      double first = client.call(Duration.ZERO)[0];
      client.call(seconds(1));
      double[] millis = client.call(seconds(2));
      table.add(
          recipe.vocabulary() + " keywords",
          recipe.vertices(),
          indexed.getGraph().getKeywordSetCount(),
          load.seconds(),
          trained.getMillis() / 1e3,
          indexed.getMillis() / 1e3,
          load.peakMegabytes(),
          restart,
          server.peakMegabytes(),
          first,
          Timing.percentile(millis, 0.5),
          Timing.percentile(millis, 0.99));
    }
    delete(scratch);
    Plot plot = new Plot();
    plot.lines(
        "Load, train and index", table.rows(), "vocabulary", "vertices", "command s", LOG_BOTH);
    if (Double.isFinite(load.peakMegabytes())) {
      plot.lines("Resident memory", table.rows(), "vocabulary", "vertices", "peak MB", LOG_BOTH);
    }
    plot.write(out.resolve("offline.png"));
  }
}
