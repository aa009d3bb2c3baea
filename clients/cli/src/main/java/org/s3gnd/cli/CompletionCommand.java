package org.s3gnd.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.s3gnd.cli.terminal.Terminal;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    name = "completion",
    description = "Print a tab-completion script for bash and zsh.",
    footerHeading = "%nExample:%n",
    footer = "  source <(s3gnd completion)")
final class CompletionCommand implements Callable<Integer> {
  private final Terminal terminal;

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public Integer call() throws IOException {
    terminal.write(AutoComplete.bash("s3gnd", Main.commandLine(terminal)));
    return 0;
  }
}
