package org.s3gnd.cli.graphs;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.command.Outputs;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.reports.Reports;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "model",
    synopsisSubcommandLabel = "COMMAND",
    description = "Move a trained model as one ONNX file, or measure it.",
    footerHeading = "%nExample:%n",
    footer = {
      "  s3gnd model export staff --server gpu-host:50051 --output staff.onnx",
      "  s3gnd model import staff staff.onnx"
    })
public final class ModelCommand {
  private ModelCommand() {}

  public static CommandLine withSubcommands(Terminal terminal) {
    return new CommandLine(new ModelCommand())
        .addSubcommand(new Export(terminal))
        .addSubcommand(new Import(terminal))
        .addSubcommand(new ModelCompareCommand(terminal));
  }

  @Command(
      name = "export",
      description = "Write a graph's model, with its vocabulary.",
      footerHeading = "%nExample:%n",
      footer = "  s3gnd model export staff --output staff.onnx")
  private static final class Export extends GraphCommand {
    @Option(
        names = {"-o", "--output"},
        order = 1,
        paramLabel = "FILE",
        description = "The file to write. Default: stdout.")
    private Path output = Path.of("-");

    Export(Terminal terminal) {
      super(terminal);
    }

    @Override
    protected void run() throws IOException {
      if (Input.isStandard(output) && terminal.screens().out()) {
        throw Failure.badInput("A model is not text. Give --output FILE, or redirect stdout.");
      }
      try (Connection connection = connections.open(/* readOnly= */ true);
          Outputs outputs = new Outputs(terminal)) {
        try (OutputStream out = outputs.open(output)) {
          connection.client().exportModel(graph, out);
        }
        outputs.publish();
      }
    }
  }

  @Command(
      name = "import",
      description = "Validate a model, make it the graph's, and index with it.",
      footerHeading = "%nExample:%n",
      footer = "  s3gnd model import staff staff.onnx")
  private static final class Import extends GraphCommand {
    @Parameters(index = "1", paramLabel = "FILE", description = "An exported model; - for stdin.")
    private Path file;

    @Option(names = "--no-index", order = 1, description = "Do not build the index.")
    private boolean noIndex;

    @Mixin private DeviceOption device;
    @Mixin private ReportOptions report;

    Import(Terminal terminal) {
      super(terminal);
    }

    @Override
    protected void run() throws IOException {
      try (InputStream in = Input.of(file, terminal).open();
          Connection connection = connections.open(/* readOnly= */ false)) {
        Reports reports = report.on(terminal);
        reports.imported(connection.client().importModel(graph, in));
        if (!noIndex) {
          new Pipeline(connection.client(), terminal, reports).index(graph, device.value());
        }
      }
    }
  }
}
