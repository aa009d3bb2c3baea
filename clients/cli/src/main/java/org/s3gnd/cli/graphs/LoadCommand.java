package org.s3gnd.cli.graphs;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.GraphFile;
import org.s3gnd.client.S3gndException;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.TrainOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "load",
    customSynopsis = {
      "s3gnd load NAME FILE [OPTIONS]",
      "       s3gnd load NAME --vertices FILE --edges FILE [OPTIONS]"
    },
    description = {
      "Load a graph from files, then train and index it.",
      "The format, encoding, separators and columns are detected, and reported; the flags settle"
          + " what is ambiguous. An earlier graph of the name stays until the new one is whole."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd load papers papers.gml.gz",
      "  s3gnd load staff --vertices people.csv --edges ties.csv",
      "  s3gnd load staff staff.graphml --keyword-column skills --keyword-column city",
      "  s3gnd load routes routes.csv --directed --type-column airline --dry-run",
      "  cat edges.txt | s3gnd load web - --no-index"
    })
public final class LoadCommand extends GraphCommand {
  @Parameters(
      index = "1..*",
      paramLabel = "FILE",
      description = "A whole graph, perhaps gzipped; - for stdin.")
  private List<Path> whole = new ArrayList<>();

  @Option(names = "--vertices", order = 1, paramLabel = "FILE", description = "The vertex table.")
  private @Nullable Path vertices;

  @Option(names = "--edges", order = 2, paramLabel = "FILE", description = "The edge table.")
  private @Nullable Path edges;

  @Option(
      names = "--no-index",
      order = 3,
      description = "Neither train nor index. Searches give the same answers.")
  private boolean noIndex;

  @Option(
      names = "--dry-run",
      order = 4,
      description =
          "Show how the files are read, with a few vertices and edges, and store nothing.")
  private boolean dryRun;

  @Mixin private ReaderOptions reader;
  @Mixin private TrainingOptions training;
  @Mixin private ReportOptions report;

  public LoadCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    TrainOptions options = noIndex || dryRun ? null : training.value();
    List<GraphFile> files = new ArrayList<>();
    long bytes = 0;
    for (Map.Entry<FileRole, Path> file : paths().entrySet()) {
      Input input = Input.of(file.getValue(), terminal);
      files.add(new GraphFile(input.name(), file.getKey(), input.content()));
      bytes += input.bytes();
    }
    try (Connection connection = connections.open(/* readOnly= */ dryRun)) {
      Pipeline pipeline = new Pipeline(connection.client(), terminal, report.on(terminal));
      GraphInfo loaded =
          pipeline.load(reader.header(graph).toBuilder().setDryRun(dryRun).build(), files, bytes);
      if (options != null && loaded.getKeywordCount() == 0) {
        terminal.note(
            "The graph has no keywords, so there is nothing to train or index. Searches work without.");
      } else if (options != null) {
        trainAndIndex(pipeline, options);
      }
    }
  }

  private void trainAndIndex(Pipeline pipeline, TrainOptions options) throws IOException {
    try {
      pipeline.train(graph, options);
      pipeline.index(graph, options.getDevice());
    } catch (S3gndException e) {
      throw Failure.of(e)
          .followedBy(
              ("The graph is loaded, and answers without an index."
                      + " To add one, run 's3gnd train %1$s', then 's3gnd index %1$s'.")
                  .formatted(graph));
    }
  }

  /** The files in the order of their roles, which puts vertices before edges. */
  private Map<FileRole, Path> paths() {
    Map<FileRole, Path> paths = new EnumMap<>(FileRole.class);
    if (vertices != null) {
      paths.put(FileRole.FILE_ROLE_VERTICES, vertices);
    }
    if (edges != null) {
      paths.put(FileRole.FILE_ROLE_EDGES, edges);
    }
    if (whole.size() != (paths.isEmpty() ? 1 : 0)) {
      throw Failure.badInput(
          "Give the graph's name and one file, as in 's3gnd load NAME FILE',\n"
              + "or two tables, as in 's3gnd load NAME --vertices FILE --edges FILE'.");
    }
    whole.forEach(file -> paths.put(FileRole.FILE_ROLE_UNSPECIFIED, file));
    if (paths.values().stream().filter(Input::isStandard).count() > 1) {
      throw Failure.badInput("Only one of --vertices and --edges can be stdin.");
    }
    return paths;
  }
}
