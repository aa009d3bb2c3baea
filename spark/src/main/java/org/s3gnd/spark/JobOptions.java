package org.s3gnd.spark;

import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.MergeRule;
import org.s3gnd.spark.LoadOptions.Field;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The flags of {@link SearchJob}. Those that {@code s3gnd load} has too are named alike. */
@Command(
    name = "spark-submit s3gnd-spark-job.jar",
    description = "Answers a file of queries exactly, and prints each one's count as JSON.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class JobOptions {
  @Option(
      names = "--vertices",
      required = true,
      paramLabel = "PATH",
      description = "CSV or Parquet, with the columns id, keywords and any properties.")
  String vertices;

  @Option(
      names = "--edges",
      required = true,
      paramLabel = "PATH",
      description = "CSV or Parquet, with source or src, target or dst, and perhaps weight.")
  String edges;

  @Option(
      names = "--queries",
      required = true,
      paramLabel = "FILE",
      description = "Queries in JSON, one a line.")
  String queries;

  @Option(
      names = "--output",
      paramLabel = "DIR",
      description = "A new directory for matches and counts, in Parquet. Without it, only count.")
  @Nullable String output;

  @Option(
      names = "--strategy",
      paramLabel = "NAME",
      description = "auto (the default), broadcast, components or neighborhoods.")
  private Strategy strategy = Strategy.AUTO;

  @Option(
      names = "--broadcast-edges",
      paramLabel = "N",
      description = "The largest candidate graph that auto broadcasts. Default: ${DEFAULT-VALUE}.")
  private long broadcastEdges = BatchOptions.BROADCAST_EDGES;

  @Option(
      names = "--parts",
      paramLabel = "N",
      description = "How many tasks share each query. Default: by the cores and the edges.")
  private int parts;

  @Option(
      names = "--merge",
      paramLabel = "RULE",
      description = "For an edge listed twice: max (the default), sum, mean or refuse.")
  private MergeRule merge = MergeRule.MAX;

  @Option(names = "--fold-case", description = "Ignore the case of keywords.")
  private boolean foldCase;

  @Option(names = "--jaccard", description = "Weigh edges by their ends' shared keywords.")
  private boolean jaccard;

  @Option(names = "--directed", description = "Edges run from their source to their target.")
  private boolean directed;

  @Option(names = "--no-properties", description = "Leave the other vertex columns out.")
  private boolean noProperties;

  private LoadOptions load = LoadOptions.defaults();

  @Option(names = "--separator", paramLabel = "TEXT", description = "Between CSV fields, or tab.")
  void separator(String text) {
    load = load.withSeparator(text.equals("tab") ? "\t" : text);
  }

  @Option(names = "--keyword-separator", paramLabel = "TEXT", description = "Default: ';'.")
  void keywordSeparator(String text) {
    load = load.withKeywordSeparator(text);
  }

  @Option(names = "--id-column", paramLabel = "NAME", description = "In place of id.")
  void idColumn(String name) {
    load = load.withColumn(Field.ID, name);
  }

  @Option(names = "--keyword-column", paramLabel = "NAME", description = "In place of keywords.")
  void keywordColumn(String name) {
    load = load.withColumn(Field.KEYWORDS, name);
  }

  @Option(names = "--source-column", paramLabel = "NAME", description = "In place of source.")
  void sourceColumn(String name) {
    load = load.withColumn(Field.SOURCE, name);
  }

  @Option(names = "--target-column", paramLabel = "NAME", description = "In place of target.")
  void targetColumn(String name) {
    load = load.withColumn(Field.TARGET, name);
  }

  @Option(names = "--weight-column", paramLabel = "NAME", description = "In place of weight.")
  void weightColumn(String name) {
    load = load.withColumn(Field.WEIGHT, name);
  }

  @Option(names = "--type-column", paramLabel = "NAME", description = "Holds each edge's type.")
  void typeColumn(String name) {
    load = load.withColumn(Field.TYPE, name);
  }

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  LoadOptions load() {
    return load.withBuildOptions(new BuildOptions(merge, foldCase, jaccard, directed))
        .withProperties(!noProperties);
  }

  BatchOptions batch() {
    return BatchOptions.defaults()
        .withStrategy(strategy)
        .withBroadcastEdges(broadcastEdges)
        .withParts(parts);
  }
}
