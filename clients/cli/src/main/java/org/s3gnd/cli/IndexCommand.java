package org.s3gnd.cli;

import java.io.IOException;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "index",
    description = "Build the tree index from a trained model.",
    footerHeading = "%nExample:%n",
    footer = "  s3gnd index staff")
final class IndexCommand extends GraphCommand {
  @Mixin private DeviceOption device;
  @Mixin private ReportOptions report;

  IndexCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      new Pipeline(connection.client(), terminal, report.on(terminal)).index(graph, device.value());
    }
  }
}
