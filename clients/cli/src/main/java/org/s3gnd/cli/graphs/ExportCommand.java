package org.s3gnd.cli.graphs;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Choices;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.command.Outputs;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.GraphInfo;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "export",
    description = "Write a graph as files that load back to the same graph.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd export staff > staff.jsonl",
      "  s3gnd export staff --output staff.graphml.gz",
      "  s3gnd export staff --format csv --output staff-tables"
    })
public final class ExportCommand extends GraphCommand {
  @Option(
      names = "--format",
      order = 1,
      paramLabel = "FORMAT",
      converter = Choices.ExportFormats.class,
      completionCandidates = Choices.ExportFormats.class,
      description = "jsonl, graphml or csv. Default: by the output's ending, else jsonl.")
  private @Nullable FileFormat format;

  @Option(
      names = {"-o", "--output"},
      order = 2,
      paramLabel = "PATH",
      description =
          "The file to write, gzipped if it ends in .gz; for csv, the directory of vertices.csv"
              + " and edges.csv. Default: stdout.")
  private Path output = Path.of("-");

  public ExportCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    FileFormat chosen = format != null ? format : formatByEnding();
    boolean tables = chosen == FileFormat.FILE_FORMAT_CSV;
    if (tables && (Input.isStandard(output) || endsIn(".csv"))) {
      throw Failure.badInput(
          "CSV is two tables, vertices.csv and edges.csv. Name a directory for them:"
              + " --format csv --output DIR.");
    }
    try (Connection connection = connections.open(/* readOnly= */ true);
        Outputs outputs = new Outputs(terminal)) {
      connection
          .client()
          .export(graph, chosen, (name, role) -> tables ? table(outputs, role) : file(outputs));
      outputs.publish();
      noteFlags(connection.client().list());
    }
  }

  /** No file can turn on what is opt-in, so the way to load it back is said. */
  private void noteFlags(List<GraphInfo> graphs) {
    for (GraphInfo info : graphs) {
      String flags =
          (info.getDirected() ? " --directed" : "")
              + (info.getTypeCount() > 0 ? " --type-column type" : "")
              + (info.getFoldCase() ? " --fold-case" : "");
      if (info.getName().equals(graph) && !flags.isEmpty()) {
        terminal.note("To load it back the same, pass" + flags + ".");
      }
    }
  }

  /** Names the table by its role, and never by what a server suggests. */
  private OutputStream table(Outputs outputs, FileRole role) throws IOException {
    Files.createDirectories(output);
    return outputs.open(
        output.resolve(role == FileRole.FILE_ROLE_VERTICES ? "vertices.csv" : "edges.csv"));
  }

  private OutputStream file(Outputs outputs) throws IOException {
    OutputStream out = outputs.open(output);
    return endsIn(".gz") ? new GZIPOutputStream(out, 1 << 16) : out;
  }

  private FileFormat formatByEnding() {
    if (endsIn(".graphml")) {
      return FileFormat.FILE_FORMAT_GRAPHML;
    }
    if (endsIn(".csv")) {
      return FileFormat.FILE_FORMAT_CSV;
    }
    if (!endsIn(".jsonl") && String.valueOf(output.getFileName()).contains(".")) {
      terminal.warning(
          output
              + " will hold JSON Lines, whatever its ending. --format also offers graphml and csv.");
    }
    return FileFormat.FILE_FORMAT_JSONL;
  }

  private boolean endsIn(String ending) {
    String name = output.toString().toLowerCase(Locale.ROOT);
    return name.endsWith(ending) || name.endsWith(ending + ".gz");
  }
}
