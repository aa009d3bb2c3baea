package org.s3gnd.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.bench.kernels.KernelRun;
import org.s3gnd.bench.live.Live;
import org.s3gnd.bench.paper.Evaluation;
import org.s3gnd.bench.paper.TreeAgainstLists;
import org.s3gnd.bench.peers.Race;
import org.s3gnd.bench.search.Additions;
import org.s3gnd.bench.search.HardQueries;
import org.s3gnd.bench.serving.Offline;
import org.s3gnd.bench.serving.Printing;
import org.s3gnd.bench.serving.Serving;
import org.s3gnd.bench.serving.Startup;
import org.s3gnd.core.EngineException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** {@code bench/run}. */
@Command(
    name = "bench/run",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    synopsisSubcommandLabel = "BENCHMARK",
    description = "Measures S3GND. Prints tables, and writes them as CSV, with plots.",
    footer = "%n'bench/run all [--quick] [--out DIR]' runs each benchmark with its defaults.",
    subcommands = {
      HardQueries.class,
      Additions.class,
      Race.class,
      KernelRun.class,
      Serving.class,
      Printing.class,
      Live.class,
      Startup.class,
      Offline.class,
      TreeAgainstLists.class,
      Evaluation.class
    })
public final class Bench {
  private Bench() {}

  public static void main(String[] args) {
    System.exit(run(args));
  }

  static int run(String... args) {
    if (args.length == 0 || !args[0].equals("all")) {
      return commandLine().execute(args);
    }
    int worst = 0;
    for (String name : commandLine().getSubcommands().keySet()) {
      List<String> one = new ArrayList<>(List.of(args));
      one.set(0, name);
      worst = Math.max(worst, commandLine().execute(one.toArray(String[]::new)));
    }
    return worst;
  }

  private static CommandLine commandLine() {
    return new CommandLine(new Bench())
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setExecutionExceptionHandler(
            (e, command, parsed) -> {
              if (!(e instanceof EngineException || e instanceof IOException)) {
                throw e;
              }
              command.getErr().println("error: " + (e instanceof IOException ? e : e.getMessage()));
              return 1;
            });
  }
}
