package org.s3gnd.cli.graphs;

import java.io.IOException;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;

@Command(
    name = "drop",
    description = "Delete a graph with its model and index.",
    footerHeading = "%nExample:%n",
    footer = "  s3gnd drop staff")
public final class DropCommand extends GraphCommand {

  public DropCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    try (Connection connection = connections.open(/* readOnly= */ false)) {
      connection.client().drop(graph);
      terminal.note("Dropped " + graph + ".");
    }
  }
}
