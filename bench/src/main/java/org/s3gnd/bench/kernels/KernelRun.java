package org.s3gnd.bench.kernels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.NoBenchmarksException;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.s3gnd.bench.harness.Experiment;
import org.s3gnd.bench.harness.Table;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bench/run kernels}. */
@Command(name = "kernels", description = "Run the JMH benchmarks of the hot kernels.")
public final class KernelRun extends Experiment {
  @Parameters(
      arity = "0..1",
      paramLabel = "REGEX",
      defaultValue = "",
      description = "Only the kernels whose names hold this.")
  private Pattern only;

  @Override
  protected void run(Path scratch) throws IOException, RunnerException {
    TimeValue iteration = TimeValue.nanoseconds(seconds(0.5).toNanos());
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include(Kernels.class.getName() + ".*(" + only + ")")
            .warmupTime(iteration)
            .measurementTime(iteration)
            .warmupIterations(quick ? 0 : 6)
            .measurementIterations(quick ? 1 : 6)
            .forks(quick ? 0 : 1)
            .output(out.resolve("kernels.log").toString())
            .shouldFailOnError(true);
    if (quick) {
      options.param("vertices", "300").param("epochs", "1");
    }
    Table table = table("kernels", "kernel", "µs", "error µs");
    try {
      for (RunResult run : new Runner(options.build()).run()) {
        Result<?> result = run.getPrimaryResult();
        table.add(result.getLabel(), result.getScore(), result.getScoreError());
      }
    } catch (NoBenchmarksException e) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "No kernel's name holds '" + only + "'. Leave it out for all.",
          e);
    }
    table.print();
  }
}
