package org.s3gnd.bench.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Distribution;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.trainer.TrainingOptions;
import picocli.CommandLine.Option;

/** One benchmark: the flags that all have, and a scratch directory that goes when it ends. */
public abstract class Experiment implements Callable<Integer> {
  private static final int QUICK_VERTICES = 300;
  private static final int QUICK_SPEEDUP = 100;

  @Option(names = "--quick", description = "Tiny sizes, to see that it runs. The times are noise.")
  protected boolean quick;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      defaultValue = "${sys:s3gnd.results:-results}",
      description = "Where CSV files and plots go (default: ${DEFAULT-VALUE}).")
  protected Path out;

  protected abstract void run(Path scratch) throws Exception;

  @Override
  public final Integer call() throws Exception {
    Files.createDirectories(out);
    Path scratch = Files.createTempDirectory("s3gnd-bench");
    try {
      run(scratch);
    } finally {
      delete(scratch);
    }
    return 0;
  }

  /** Starts the table that goes to {@code NAME.csv}. */
  protected final Table table(String name, String... columns) {
    return new Table(out.resolve(name + ".csv"), columns);
  }

  /** How long to go on with something that a full run gives this many seconds. */
  protected final Duration seconds(double full) {
    return Duration.ofNanos((long) (full * 1e9 / (quick ? QUICK_SPEEDUP : 1)));
  }

  protected final TrainingOptions training() {
    return quick
        ? TrainingOptions.defaults().withEpochs(1).withDimensions(8)
        : TrainingOptions.defaults();
  }

  /** The paper's recipe, at this size in a full run. */
  protected final Recipe recipe(int vertices, Distribution distribution) {
    return Recipe.paper(quick ? QUICK_VERTICES : vertices, distribution);
  }

  /** Writes a graph and its workloads under the scratch directory. */
  protected static CaseFolder generate(Path scratch, Recipe recipe) throws IOException {
    CaseFolder folder = new CaseFolder(scratch.resolve(Dataset.name(recipe)));
    folder.write(recipe);
    return folder;
  }

  protected static void delete(Path directory) throws IOException {
    try (Stream<Path> files = Files.walk(directory)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
