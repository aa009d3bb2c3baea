package org.s3gnd.bench.serving;

import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.s3gnd.bench.harness.Dataset;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.bench.harness.Timing;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Workload;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run startup}. */
@Command(name = "startup", description = "Time a load and a query, from command to exit.")
public final class Startup extends Experiment {
  private static final String HEAP = "4g";

  @Parameters(
      arity = "0..1",
      paramLabel = "CASE",
      description = "A folder as 's3gnd generate' writes it (default: one of Cora's size).")
  private @Nullable Path given;

  @Override
  protected void run(Path scratch) throws IOException, InterruptedException {
    CaseFolder folder =
        given == null
            ? generate(scratch, recipe(2_708, Distribution.ZIPF).withKeywords(1_433, 10, 26))
            : new CaseFolder(given);
    Path query = scratch.resolve("query.jsonl");
    Files.writeString(
        query,
        JsonFormat.printer().print(Dataset.readQueries(folder.queries(Workload.PAPER)).get(0)));
    double load = Child.load(scratch, HEAP, folder, quick).seconds();
    double[] seconds = new double[quick ? 1 : 7];
    for (int i = 0; i < seconds.length; i++) {
      try (Child child = Child.s3gnd(scratch, HEAP, "query", Child.GRAPH, "--file", query)) {
        seconds[i] = child.finish().seconds();
      }
    }
    Table table = table("startup", "graph", "load s", "query s, median", "query s, worst");
    table.add(
        Dataset.name(folder.path()),
        load,
        Timing.percentile(seconds, 0.5),
        Timing.percentile(seconds, 1));
    table.print();
  }
}
