package org.s3gnd.cli.graphs;

import java.io.IOException;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "index",
    description = "Build the tree index from a trained model.",
    footerHeading = "%nExample:%n",
    footer = "  s3gnd index staff")
public final class IndexCommand extends GraphCommand {
  @Mixin private DeviceOption device;
  @Mixin private ReportOptions report;

  public IndexCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      new Pipeline(connection.client(), terminal, report.on(terminal)).index(graph, device.value());
    }
  }
}
