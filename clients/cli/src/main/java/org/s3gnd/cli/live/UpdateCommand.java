package org.s3gnd.cli.live;

import static org.s3gnd.cli.terminal.Text.counted;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Amounts;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.graphs.ReadFlags;
import org.s3gnd.cli.live.BatchLines.Line;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.server.formats.GraphFiles;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.v1.ErrorReason;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.ReadOptions;
import org.s3gnd.v1.UpdateRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "update",
    customSynopsis = {
      "s3gnd update NAME FILE [OPTIONS]",
      "       s3gnd update NAME [--vertices FILE] [--edges FILE] [OPTIONS]"
    },
    description = {
      "Change a graph without loading it again.",
      "Each line of FILE is a batch, applied all or none and durable once reported:",
      "  {\"changes\": [{\"putEdge\": {\"source\": \"v1\", \"target\": \"v3\", \"weight\": 4}}]}",
      "A change is putVertex, addKeywords, removeKeywords, removeVertex, putEdge, addWeight or"
          + " removeEdge. The first bad batch ends the command; those before it stay."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd update staff changes.jsonl",
      "  tail -f changes.jsonl | s3gnd update staff - --server localhost:50051",
      "  s3gnd update staff --vertices hires.csv --edges projects.csv"
    })
public final class UpdateCommand extends GraphCommand {
  private static final int DEFAULT_BATCH_SIZE = 1000;

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "FILE",
      description = "Batches in JSON, one a line; - for stdin.")
  private @Nullable Path file;

  @Option(
      names = "--vertices",
      order = 1,
      paramLabel = "FILE",
      description = "A table of vertices to make, or to give new keywords and properties.")
  private @Nullable Path vertices;

  @Option(
      names = "--edges",
      order = 2,
      paramLabel = "FILE",
      description = "A table of edges to make, or to give new weights.")
  private @Nullable Path edges;

  @Option(
      names = "--batch-size",
      order = 3,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "The most rows of a table in one batch. Default: " + DEFAULT_BATCH_SIZE + ".")
  private @Nullable Integer batchSize;

  @Mixin private ReadFlags reading;
  @Mixin private ReportOptions reports;

  public UpdateCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    checkFlags();
    Input batches = file == null ? null : Input.of(file, terminal);
    Map<FileRole, Input> tables = tables();
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      S3gndClient client = connection.client();
      GraphInfo info = describe(client);
      UpdateReport report = new UpdateReport(reports.on(terminal), info);
      try {
        if (batches != null) {
          apply(batches, client, report);
        } else {
          put(tables, info.getDirected(), client, report);
        }
      } catch (IOException | RuntimeException e) {
        throw Failure.of(e).followedBy(report.end());
      }
      report.printEnd();
    }
  }

  private void checkFlags() {
    if ((file == null) == (vertices == null && edges == null)) {
      throw Failure.badInput(
          "Give the graph's name and a file of batches, as in 's3gnd update NAME FILE',\n"
              + "or tables to put, as in 's3gnd update NAME --vertices FILE --edges FILE'.");
    }
    if (file != null
        && (batchSize != null || !reading.value().equals(ReadOptions.getDefaultInstance()))) {
      throw Failure.badInput(
          "--batch-size and the flags for reading tables go with --vertices or --edges.");
    }
    if (batchSize != null && batchSize == 0) {
      throw Failure.badInput("--batch-size must be at least 1.");
    }
    if (vertices != null && Input.isStandard(vertices) && vertices.equals(edges)) {
      throw Failure.badInput("Only one of --vertices and --edges can be stdin.");
    }
  }

  /** In the order of their roles, which puts vertices before edges. */
  private Map<FileRole, Input> tables() throws IOException {
    Map<FileRole, Input> tables = new EnumMap<>(FileRole.class);
    if (vertices != null) {
      tables.put(FileRole.FILE_ROLE_VERTICES, Input.of(vertices, terminal));
    }
    if (edges != null) {
      tables.put(FileRole.FILE_ROLE_EDGES, Input.of(edges, terminal));
    }
    return tables;
  }

  /** The list costs the server no pass over the graph; asking by name explains an absent one. */
  private GraphInfo describe(S3gndClient client) {
    return client.list().stream()
        .filter(info -> info.getName().equals(graph))
        .findAny()
        .orElseGet(() -> client.info(graph));
  }

  @SuppressWarnings("StreamToIterable") // The client iterates once, as a pipe demands.
  private void apply(Input input, S3gndClient client, UpdateReport report) throws IOException {
    Queue<Line> unacknowledged = new ConcurrentLinkedQueue<>();
    try (InputStream in = input.open()) {
      Stream<UpdateRequest> batches =
          BatchLines.read(input.name(), in, graph)
              .map(
                  line -> {
                    unacknowledged.add(line);
                    return line.batch();
                  });
      client.updateAll(
          batches::iterator,
          response -> report.acknowledged(unacknowledged.remove().batch(), response));
    } catch (S3gndException e) {
      Line first = unacknowledged.peek();
      if (first == null) {
        throw e;
      }
      Failure failure = Failure.of(e).at(input.name() + ", line " + first.number());
      // Only the server's own refusal proves that nothing more was applied.
      throw e.reason() != ErrorReason.ERROR_REASON_UNSPECIFIED
          ? failure
          : failure.followedBy("That batch, and a few after it, may have been applied too.");
    }
  }

  private void put(
      Map<FileRole, Input> tables, boolean directed, S3gndClient client, UpdateReport report)
      throws IOException {
    TableChanges changes =
        new TableChanges(
            graph,
            batchSize == null ? DEFAULT_BATCH_SIZE : batchSize,
            batch -> report.acknowledged(batch, client.update(batch)));
    LoadOptions use = LoadOptions.newBuilder().setDirected(directed).build();
    GraphFiles files = new GraphFiles(changes, use, reading.value(), ReadLimits.defaults());
    for (Map.Entry<FileRole, Input> table : tables.entrySet()) {
      try (InputStream in = table.getValue().open()) {
        files.read(table.getValue().name(), table.getKey(), in);
      }
    }
    for (FileReport read : files.finish()) {
      read.getNotesList().forEach(note -> report.note(read.getName() + ": " + note));
    }
    changes.finish();
    if (changes.selfLoops() > 0) {
      report.note("Dropped " + counted(changes.selfLoops(), "self-loop", "self-loops") + ".");
    }
  }
}
