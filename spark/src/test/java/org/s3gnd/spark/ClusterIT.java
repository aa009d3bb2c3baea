package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the job jar on a cluster. {@code -Ds3gnd.case=DIR} names a {@link CaseFolder} in place of a
 * made one, {@code -Ds3gnd.flags=...} the job's flags, and {@code -Ds3gnd.kill=false} spares the
 * executor.
 */
class ClusterIT {
  /** On the made graph, this broadcasts some queries and cuts the others. */
  private static final String FLAGS = "--broadcast-edges 1000 --parts 6 --output answers";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path home;

  @Test
  void theCountsStayRightWhenAnExecutorIsKilledMidway() throws Exception {
    String given = System.getProperty("s3gnd.case");
    CaseFolder folder =
        given == null
            ? CaseFolder.make(home.resolve("case"))
            : new CaseFolder(Path.of(System.getProperty("s3gnd.root")).resolve(given));
    boolean kill = Boolean.parseBoolean(System.getProperty("s3gnd.kill", "true"));
    List<String> arguments =
        new ArrayList<>(List.of(System.getProperty("s3gnd.flags", FLAGS).split(" +", -1)));
    arguments.add("--vertices=" + folder.path().resolve("vertices.csv"));
    arguments.add("--edges=" + folder.path().resolve("edges.csv"));
    arguments.add("--queries=" + Files.write(home.resolve("queries.jsonl"), folder.queries()));

    try (LocalCluster cluster = new LocalCluster(home, arguments)) {
      List<String> log = new ArrayList<>();
      if (readUntil(cluster.log(), "searching for", log)
          && readUntil(cluster.log(), "Finished task", log)) {
        List<ProcessHandle> executors = cluster.executors();
        assertThat(executors).hasSize(2);
        if (kill) {
          executors.get(0).destroyForcibly();
        }
      }
      cluster.log().lines().forEach(log::add);
      Path kept = Files.write(home.resolve("driver.log"), log);
      log.stream().filter(line -> line.startsWith("s3gnd: ")).forEach(System.out::println);

      assertThat(cluster.exitCode()).as("the exit code; see %s", kept).isZero();
      assertThat(log.stream().anyMatch(line -> line.contains("Lost executor")))
          .as("an executor was lost; see %s", kept)
          .isEqualTo(kill);
      Map<String, Long> expected = folder.expectedCounts();
      assertThat(CaseFolder.counts(cluster.output(), "query")).isNotEmpty().isEqualTo(expected);
      if (given == null) {
        assertThat(String.join("", cluster.output())).contains("broadcast", "components");
      }
      System.out.println(expected.size() + " counts are as expected");
    }
  }

  @Test
  void theJobJarHasNoClassThatClashesWithSparksOrTheServers() throws IOException {
    try (ZipFile jar = new ZipFile(LocalCluster.JOB_JAR.toFile())) {
      assertThat(jar.stream().map(ZipEntry::getName).filter(name -> name.endsWith(".class")))
          .contains("org/s3gnd/spark/SearchJob.class")
          .allMatch(name -> name.matches("org/s3gnd/(spark|core|shaded)/.*"));
    }
  }

  private static boolean readUntil(BufferedReader reader, String text, List<String> log)
      throws IOException {
    for (String line = reader.readLine(); line != null; line = reader.readLine()) {
      log.add(line);
      if (line.contains(text)) {
        return true;
      }
    }
    return false;
  }
}
