package org.s3gnd.cli.graphs;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Table.Cell;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.server.formats.GraphFiles;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.trainer.PruningComparison;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;
import picocli.CommandLine.Command;

@Command(
    name = "compare",
    description = {
      "Measure a model's false positives beside a random table and two Bloom filters.",
      "A rate is the share of keyword sets, or of unions of 16 similar sets, that let through a keyword which they lack. It fetches the graph and the model, and measures on this machine."
    },
    footerHeading = "%nExample:%n",
    footer = "  s3gnd model compare staff")
final class ModelCompareCommand extends GraphCommand {
  ModelCompareCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    ByteArrayOutputStream onnx = new ByteArrayOutputStream();
    Graph fetched;
    try (Connection connection = connections.open(/* readOnly= */ true)) {
      connection.client().exportModel(graph, onnx);
      fetched = fetchGraph(connection);
    }
    Table table = new Table(terminal);
    table.header(
        List.of(
            Cell.of("filter"), Cell.number("bytes"), Cell.number("sets"), Cell.number("unions")));
    for (PruningComparison.Row row :
        PruningComparison.of(fetched, ModelFile.read(onnx.toByteArray()))) {
      table.row(
          List.of(
              Cell.of(row.filter()),
              Cell.number(Integer.toString(row.bytes())),
              percent(row.sets()),
              percent(row.unions())));
    }
    table.print();
  }

  private Graph fetchGraph(Connection connection) throws IOException {
    Path export = Files.createTempFile("s3gnd-compare", ".jsonl");
    try {
      connection
          .client()
          .export(
              graph, FileFormat.FILE_FORMAT_JSONL, (name, role) -> Files.newOutputStream(export));
      GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
      ReadOptions options =
          ReadOptions.newBuilder().setFormat(FileFormat.FILE_FORMAT_JSONL).build();
      try (InputStream in = Files.newInputStream(export)) {
        new GraphFiles(builder, options, ReadLimits.defaults())
            .read(graph, FileRole.FILE_ROLE_UNSPECIFIED, in);
      }
      return builder.build();
    } finally {
      Files.delete(export);
    }
  }

  private static Cell percent(double share) {
    return Cell.number(String.format(Locale.ROOT, "%.5f%%", 100 * share));
  }
}
