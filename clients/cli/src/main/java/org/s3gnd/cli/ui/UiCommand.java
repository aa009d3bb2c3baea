package org.s3gnd.cli.ui;

import java.io.IOException;
import java.net.BindException;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** Serves the workbench until it is interrupted. */
@Command(
    name = "ui",
    description = {
      "Draw patterns and explore their matches in a browser.",
      "Serves the workbench on loopback and prints its address, which holds this launch's secret."
    },
    footerHeading = "%nExamples:%n",
    footer = {"  s3gnd ui", "  s3gnd ui --server db.example:50051 --tls --token-file read.token"})
public final class UiCommand implements Callable<Integer> {
  /** Fixed, so that a saved link still leads to the workbench after the next launch. */
  private static final int USUAL_PORT = 8351;

  private static final int MAX_PORT = 65_535;

  @Spec private CommandSpec command;

  @Option(
      names = "--port",
      paramLabel = "PORT",
      description = "The page's port; 0 for any. Default: " + USUAL_PORT + " if free, else any.")
  private @Nullable Integer port;

  @Option(
      names = "--read-only",
      description = "Change nothing, so that other commands may read the data directory too.")
  private boolean readOnly;

  @Mixin private ConnectionOptions connections;

  private final Terminal terminal;

  public UiCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    if (port != null && (port < 0 || port > MAX_PORT)) {
      throw misuse("--port is 0 to " + MAX_PORT + ", not " + port + ".");
    }
    try (Connection connection = connections.open(readOnly);
        Workbench workbench = listen(Session.of(connection.client(), command, readOnly))) {
      terminal.write(workbench.address() + "\n");
      terminal.flush();
      terminal.note("Open that address in a browser on this machine. Ctrl-C stops the workbench.");
      Thread.sleep(Long.MAX_VALUE);
    } catch (InterruptedException stopped) {
      // Ctrl-C is how a workbench ends.
    }
    return 0;
  }

  private Workbench listen(Session session) throws IOException {
    try {
      return new Workbench(session, port == null ? USUAL_PORT : port);
    } catch (BindException taken) {
      if (port == null) {
        return new Workbench(session, 0);
      }
      throw misuse(
          "Cannot listen on port %d: %s. Choose another --port."
              .formatted(port, taken.getMessage()));
    }
  }

  private ParameterException misuse(String message) {
    return new ParameterException(command.commandLine(), message);
  }
}
