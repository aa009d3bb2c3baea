package org.s3gnd.cli.graphs;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "list",
    description = "List the graphs.",
    footerHeading = "%nExample:%n",
    footer = "  s3gnd list --server localhost:50051")
public final class ListCommand implements Callable<Integer> {
  private final Terminal terminal;

  @Mixin private ReportOptions report;
  @Mixin private ConnectionOptions connections;

  public ListCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ true)) {
      report.on(terminal).list(connection.client().list());
    }
    return 0;
  }
}
