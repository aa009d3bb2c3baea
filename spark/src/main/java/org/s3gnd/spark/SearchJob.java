package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkConf;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildReport;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The {@code spark-submit} job. Counts go to stdout, and progress and errors to stderr. */
public final class SearchJob {
  private static final int BAD_INPUT = 2;

  private final JobOptions options;
  private final PrintWriter out;
  private final PrintWriter log;
  private final long began = System.nanoTime();

  SearchJob(JobOptions options, PrintWriter out, PrintWriter log) {
    this.options = options;
    this.out = out;
    this.log = log;
  }

  public static void main(String[] arguments) throws IOException {
    PrintWriter out = new PrintWriter(System.out, /* autoFlush= */ true, UTF_8);
    PrintWriter log = new PrintWriter(System.err, /* autoFlush= */ true, UTF_8);
    try {
      JobOptions options = parse(arguments);
      if (options.help) {
        new CommandLine(options).usage(out);
      } else {
        new SearchJob(options, out, log).runInNewSession();
      }
    } catch (ParameterException | EngineException e) {
      log.println("s3gnd: error: " + e.getMessage());
      System.exit(BAD_INPUT);
    }
  }

  static JobOptions parse(String... arguments) {
    JobOptions options = new JobOptions();
    new CommandLine(options).setCaseInsensitiveEnumValuesAllowed(true).parseArgs(arguments);
    return options;
  }

  /** Checks the queries and the output's place before it reads the graph. */
  void run(SparkSession spark) throws IOException {
    Configuration hadoop = spark.sparkContext().hadoopConfiguration();
    BatchOptions batch = options.batch();
    String json = text(options.queries, hadoop);
    QueryJson.check(options.queries, json);
    String output = options.output;
    if (output != null) {
      tryOut(new Path(output), hadoop);
    }
    try (SparkGraph graph =
        SparkGraph.read(spark, options.vertices, options.edges, options.load())) {
      describe(graph);
      List<NamedQuery> queries = QueryJson.parse(options.queries, json, graph);
      try (BatchSearch search = graph.search(queries, batch)) {
        progress("searching for %d queries", queries.size());
        Dataset<Row> counts = output == null ? search.counts() : search.write(output);
        counts.toJSON().collectAsList().forEach(out::println);
      }
    }
  }

  private void runInNewSession() throws IOException {
    LongAdder shuffled = new LongAdder();
    try (SparkSession spark = SparkSession.builder().config(configuration()).getOrCreate()) {
      spark
          .sparkContext()
          .addSparkListener(
              new SparkListener() {
                @Override
                public void onTaskEnd(SparkListenerTaskEnd task) {
                  if (task.taskMetrics() != null) {
                    shuffled.add(task.taskMetrics().shuffleWriteMetrics().bytesWritten());
                  }
                }
              });
      run(spark);
    }
    progress("done, with %.1f MB of shuffle", shuffled.sum() / 1e6);
  }

  /** What spark-submit was given wins over all of these. */
  private static SparkConf configuration() {
    SparkConf conf =
        new SparkConf()
            .setIfMissing("spark.log.level", "WARN")
            // Lets Spark join a cached table's small partitions, as it does any other's.
            .setIfMissing("spark.sql.optimizer.canChangeCachedPlanOutputPartitioning", "true");
    if (conf.get("spark.master", "").startsWith("local")) {
      conf.setIfMissing("spark.driver.host", "127.0.0.1")
          .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
          .setIfMissing("spark.ui.enabled", "false");
    }
    return conf;
  }

  /** Leaves no directory behind, so that a run that stops at a bad row can be repeated. */
  private static void tryOut(Path output, Configuration hadoop) {
    try {
      FileSystem files = output.getFileSystem(hadoop);
      if (files.exists(output)) {
        throw invalid(output + " exists already; name a new directory with --output");
      }
      if (!files.mkdirs(output) || !files.delete(output, /* recursive= */ false)) {
        throw invalid("cannot make the directory " + output);
      }
    } catch (IOException e) {
      throw invalid("cannot make the directory " + output + ": " + e.getMessage());
    }
  }

  private static String text(String location, Configuration hadoop) throws IOException {
    Path path = new Path(location);
    try (InputStream in = path.getFileSystem(hadoop).open(path)) {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(in.readAllBytes())).toString();
    } catch (FileNotFoundException e) {
      throw invalid("cannot read the queries: " + e.getMessage());
    } catch (CharacterCodingException e) {
      throw invalid(location + " is not UTF-8 text; save it as UTF-8");
    }
  }

  private void describe(SparkGraph graph) {
    BuildReport report = graph.report();
    progress(
        "loaded %d vertices (%d repeats merged, %d known only from edges)"
            + " and %d edges (%d repeats merged, %d self-loops dropped)",
        report.vertexRecords() - report.verticesMerged() + report.verticesCreated(),
        report.verticesMerged(),
        report.verticesCreated(),
        report.edgeRecords() - report.edgesMerged() - report.selfLoopsDropped(),
        report.edgesMerged(),
        report.selfLoopsDropped());
    if (graph.edgesBothWays() > 0) {
      progress(
          "%d edges are listed both ways; --directed keeps their directions",
          graph.edgesBothWays());
    }
    if (!graph.properties().isEmpty()) {
      progress("properties: %s", Excerpt.of(graph.properties()));
    }
    if (!graph.unusedColumns().isEmpty()) {
      progress("columns not used: %s", Excerpt.of(graph.unusedColumns()));
    }
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the job's class path.
  private void progress(String format, Object... values) {
    String message = String.format(Locale.ROOT, format, values);
    log.printf(Locale.ROOT, "s3gnd: %.1f s: %s%n", (System.nanoTime() - began) / 1e9, message);
  }

  private static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }
}
