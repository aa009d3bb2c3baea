package org.s3gnd.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command on one named graph. */
abstract class GraphCommand implements Callable<Integer> {
  final Terminal terminal;

  @Parameters(index = "0", paramLabel = "NAME", description = "The graph's name.")
  String graph;

  @Mixin ConnectionOptions connections;

  GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public final Integer call() throws IOException {
    run();
    return 0;
  }

  /** Does the work, or throws what {@link Failure} can explain. */
  abstract void run() throws IOException;
}
