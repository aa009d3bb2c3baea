package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.generate.GenerateCommand;
import org.s3gnd.cli.graphs.DropCommand;
import org.s3gnd.cli.graphs.ExportCommand;
import org.s3gnd.cli.graphs.IndexCommand;
import org.s3gnd.cli.graphs.InfoCommand;
import org.s3gnd.cli.graphs.ListCommand;
import org.s3gnd.cli.graphs.LoadCommand;
import org.s3gnd.cli.graphs.ModelCommand;
import org.s3gnd.cli.graphs.TrainCommand;
import org.s3gnd.cli.live.UpdateCommand;
import org.s3gnd.cli.live.WatchCommand;
import org.s3gnd.cli.query.QueryCommand;
import org.s3gnd.cli.serve.HealthCommand;
import org.s3gnd.cli.serve.RestoreCommand;
import org.s3gnd.cli.serve.ServeCommand;
import org.s3gnd.cli.serve.SnapshotCommand;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.ui.UiCommand;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point of {@code s3gnd}. */
@Command(
    name = "s3gnd",
    synopsisSubcommandLabel = "COMMAND",
    description = "Exact subgraph similarity search over weighted keyword graphs.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd demo",
      "  s3gnd ui",
      "  s3gnd load staff staff.graphml",
      "  s3gnd query staff '(dev:java,sql) -3- (ux:design) -3- (rep:sales)'",
      "  s3gnd query --help",
      "",
      "Exit codes: 0 done, 1 failed, 2 bad input, 3 not found, 4 unavailable for now,",
      "5 not allowed, 6 over a limit, 7 the graph has moved on, 130 interrupted."
    })
public final class Main {
  private static final Map<String, Function<Terminal, Object>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("demo", DemoCommand::new);
    COMMANDS.put("ui", UiCommand::new);
    COMMANDS.put("load", LoadCommand::new);
    COMMANDS.put("query", QueryCommand::new);
    COMMANDS.put("update", UpdateCommand::new);
    COMMANDS.put("watch", WatchCommand::new);
    COMMANDS.put("info", InfoCommand::new);
    COMMANDS.put("list", ListCommand::new);
    COMMANDS.put("export", ExportCommand::new);
    COMMANDS.put("drop", DropCommand::new);
    COMMANDS.put("train", TrainCommand::new);
    COMMANDS.put("index", IndexCommand::new);
    COMMANDS.put("model", ModelCommand::withSubcommands);
    COMMANDS.put("serve", ServeCommand::new);
    COMMANDS.put("health", HealthCommand::new);
    COMMANDS.put("snapshot", SnapshotCommand::new);
    COMMANDS.put("restore", RestoreCommand::new);
    COMMANDS.put("generate", terminal -> new GenerateCommand());
    COMMANDS.put("completion", CompletionCommand::new);
  }

  private Main() {}

  public static void main(String[] args) {
    System.exit(run(Terminal.system(), args));
  }

  /** Runs one command, and gives its exit code. */
  static int run(Terminal terminal, String... args) {
    // picocli reads a command's flags by reflection, which is slow: spare it the other commands.
    boolean named = args.length > 0 && COMMANDS.containsKey(args[0]);
    CommandLine line = commandLine(terminal, named ? List.of(args[0]) : COMMANDS.keySet());
    line.setExecutionExceptionHandler((e, command, parsed) -> Failure.of(e).report(terminal));
    line.setParameterExceptionHandler((e, ignored) -> misuse(e).report(terminal));
    try {
      int code = line.execute(args.length == 0 ? new String[] {"--help"} : args);
      if (code == 0) {
        terminal.flush();
      }
      return code;
    } catch (IOException | OutOfMemoryError e) {
      return Failure.of(e).report(terminal);
    }
  }

  /** The command line with every command. */
  static CommandLine commandLine(Terminal terminal) {
    return commandLine(terminal, COMMANDS.keySet());
  }

  private static CommandLine commandLine(Terminal terminal, Iterable<String> names) {
    CommandLine line = new CommandLine(new Main());
    for (String name : names) {
      line.addSubcommand(name, Objects.requireNonNull(COMMANDS.get(name)).apply(terminal));
    }
    String version = Main.class.getPackage().getImplementationVersion();
    line.getCommandSpec()
        .version("s3gnd " + Objects.requireNonNullElse(version, "(unpackaged)"))
        .addOption(
            OptionSpec.builder("--version")
                .versionHelp(true)
                .description("Show the version.")
                .build());
    addHelp(line.getCommandSpec());
    boolean colour = terminal.screens().out() && terminal.screens().colour();
    return line.setOut(new PrintWriter(terminal.out(), true, UTF_8))
        .setErr(new PrintWriter(terminal.err(), true, UTF_8))
        .setColorScheme(CommandLine.Help.defaultColorScheme(colour ? Ansi.ON : Ansi.OFF))
        .setCaseInsensitiveEnumValuesAllowed(true)
        // An id may begin with @, and must not be taken for a file of arguments.
        .setExpandAtFiles(false);
  }

  private static void addHelp(CommandSpec command) {
    command.usageMessage().sortOptions(false).abbreviateSynopsis(true).longOptionsMaxWidth(24);
    if (command.findOption("--help") == null) {
      command.addOption(
          OptionSpec.builder("-h", "--help")
              .usageHelp(true)
              .order(Integer.MAX_VALUE)
              .description("Show this help.")
              .build());
    }
    command.subcommands().values().forEach(sub -> addHelp(sub.getCommandSpec()));
  }

  private static Failure misuse(ParameterException e) {
    String message = String.valueOf(e.getMessage()).replaceFirst("^Error: ", "");
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> near = unmatched.getSuggestions();
      message += near.isEmpty() ? "" : "\nDid you mean " + near.get(0) + "?";
    }
    String command = e.getCommandLine().getCommandSpec().qualifiedName();
    return Failure.badInput(message + "\nSee '" + command + " --help'.");
  }
}
