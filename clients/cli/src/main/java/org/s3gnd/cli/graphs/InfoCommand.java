package org.s3gnd.cli.graphs;

import java.io.IOException;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "info",
    description = "Show the size, keywords, edge types, properties and weights of a graph.",
    footerHeading = "%nExamples:%n",
    footer = {"  s3gnd info staff", "  s3gnd info staff --format jsonl | jq .vertexCount"})
public final class InfoCommand extends GraphCommand {
  @Mixin private ReportOptions report;

  @Option(
      names = "--histograms",
      description = "Draw the weights, the degrees and each numeric property.")
  private boolean histograms;

  public InfoCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ true)) {
      report.on(terminal).info(connection.client().info(graph), histograms);
    }
  }
}
