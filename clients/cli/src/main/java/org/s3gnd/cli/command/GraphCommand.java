package org.s3gnd.cli.command;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.s3gnd.cli.connect.ConnectionOptions;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** A command on one named graph. */
public abstract class GraphCommand implements Callable<Integer> {
  protected final Terminal terminal;

  @Parameters(index = "0", paramLabel = "NAME", description = "The graph's name.")
  protected String graph;

  @Mixin protected ConnectionOptions connections;

  protected GraphCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public final Integer call() throws IOException {
    run();
    return 0;
  }

  /** Does the work, or throws what {@link Failure} can explain. */
  protected abstract void run() throws IOException;
}
