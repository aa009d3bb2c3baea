package org.s3gnd.cli.generate;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code s3gnd generate}. */
@Command(
    name = "generate",
    description = {
      "Write a synthetic graph, and queries for it.",
      "The graph follows the paper's recipe. The folder gets vertices.csv, edges.csv and three"
          + " workloads: paper.jsonl, team.jsonl and heavy.jsonl. Equal flags give equal bytes."
    },
    abbreviateSynopsis = true,
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd generate syn --vertices 1M --distribution uniform",
      "  s3gnd load syn --vertices syn/vertices.csv --edges syn/edges.csv",
      "  s3gnd query syn --file syn/team.jsonl --count"
    })
public final class GenerateCommand implements Callable<Integer> {
  @Spec private CommandSpec command;

  @Parameters(paramLabel = "DIR", description = "The folder to write. It is made if need be.")
  private Path directory;

  @Option(
      names = "--vertices",
      paramLabel = "N",
      defaultValue = "50K",
      converter = Count.class,
      description = "The number of vertices, such as 2500 or 30M (default: ${DEFAULT-VALUE}).")
  private int vertices;

  @Option(
      names = "--distribution",
      paramLabel = "NAME",
      defaultValue = "zipf",
      description = "Of keywords: uniform, gaussian or zipf (default: ${DEFAULT-VALUE}).")
  private Distribution distribution;

  @Option(
      names = "--vocabulary",
      paramLabel = "N",
      defaultValue = "50",
      converter = Count.class,
      description = "The number of keywords to draw from (default: ${DEFAULT-VALUE}).")
  private int vocabulary;

  @Option(
      names = "--min-keywords",
      paramLabel = "N",
      defaultValue = "2",
      description = "The fewest keywords of a vertex (default: ${DEFAULT-VALUE}).")
  private int minKeywords;

  @Option(
      names = "--max-keywords",
      paramLabel = "N",
      defaultValue = "4",
      description = "The most keywords of a vertex (default: ${DEFAULT-VALUE}).")
  private int maxKeywords;

  @Option(
      names = "--seed",
      paramLabel = "N",
      defaultValue = "0",
      description = "Seeds the graph and the queries (default: ${DEFAULT-VALUE}).")
  private long seed;

  @Option(names = "--force", description = "Replace files that are there.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    Recipe recipe = new Recipe(vertices, distribution, vocabulary, minKeywords, maxKeywords, seed);
    CaseFolder folder = new CaseFolder(directory);
    for (Path file : folder.files()) {
      if (Files.exists(file) && !force) {
        throw new ParameterException(
            command.commandLine(), file + " exists. Name another folder, or give --force.");
      }
    }
    long edges = folder.write(recipe);
    command
        .commandLine()
        .getErr()
        .printf(
            Locale.ROOT,
            "Wrote %,d vertices, %,d edges and %d workloads to %s%n",
            vertices,
            edges,
            Workload.values().length,
            directory);
    return 0;
  }
}
