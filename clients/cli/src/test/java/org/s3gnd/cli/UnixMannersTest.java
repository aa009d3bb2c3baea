package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.nio.file.StandardWatchEventKinds;
import java.nio.file.WatchService;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.cli.Shell.Result;
import org.s3gnd.cli.serve.Launch;
import org.s3gnd.cli.serve.ServerProcess;

/** The command as a process of its own, against a real server. */
@Tag("slow")
class UnixMannersTest {
  /** On a clique of 60, a search that no test could wait for. */
  private static final String ENDLESS = "()" + " -- ()".repeat(11);

  private static ServerProcess server;
  private static Shell shell;
  private static Path stderr;

  @BeforeAll
  static void serve(@TempDir Path folder) throws IOException {
    server = new Launch().serve(folder.resolve("data"), "--metrics-port", 0);
    shell = Shell.in(folder).withFlags("--server", server.address()).loadTeam();
    stderr = folder.resolve("stderr");
    StringBuilder clique = new StringBuilder();
    for (int a = 0; a < 60; a++) {
      for (int b = 0; b < a; b++) {
        clique.append("v" + a + " v" + b + "\n");
      }
    }
    shell.reading(clique.toString()).ok("load", "clique", "-", "--no-index");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void aClosedPipeEndsTheSearchQuietly() throws Exception {
    Process query = start(new Launch(), "query", "clique", ENDLESS, "--all");
    assertThat(query.inputReader(UTF_8).readLine()).contains("score");
    query.getInputStream().close();
    assertThat(exitOf(query)).isZero();
    assertThat(stderr).isEmptyFile();
    server.awaitRunning("search", 0);
  }

  @Test
  void aClosedPipeDoesNotKeepALoadFromIndexing() throws Exception {
    Process load = start(new Launch(), "load", "unread", "-");
    load.getInputStream().close();
    try (OutputStream file = load.getOutputStream()) {
      String gml =
          """
          graph [ node [ id 1 keywords "x" ] node [ id 2 keywords "y" ] edge [ source 1 target 2 ] ]
          """;
      file.write(gml.getBytes(UTF_8));
    }

    assertThat(exitOf(load)).isZero();
    assertThat(shell.ok("query", "unread", "(a)").out()).contains("through the tree index");
  }

  @Test
  void aFullDiskIsNotTakenForAClosedPipe() throws Exception {
    Launch.requireWorking("test", "-c", "/dev/full");
    Launch full = new Launch().inside("sh", "-c", "exec \"$@\" >/dev/full", "sh");
    assertThat(exitOf(start(full, "export", "team"))).isEqualTo(1);
    assertThat(stderr).content().startsWith("error: ");
  }

  @Test
  void ctrlCCancelsTheSearchOnTheServer() throws Exception {
    Process query = start(interruptible(), "query", "clique", ENDLESS, "--count");
    server.awaitRunning("search", 1);
    assertThat(interrupt(query)).isEqualTo(130);
    assertThat(stderr).content().doesNotContain("Exception");
    server.awaitRunning("search", 0);
  }

  @Test
  void ctrlCDuringALoadLeavesTheEarlierGraph() throws Exception {
    Process load = start(interruptible(), "load", "team", "-");
    load.getOutputStream().write("a b 1\n".repeat(100_000).getBytes(UTF_8));
    load.getOutputStream().flush();
    server.awaitRunning("job", 1);
    assertThat(interrupt(load)).isEqualTo(130);
    server.awaitRunning("job", 0);
    assertThat(shell.ok("info", "team").out()).startsWith("team: 5 vertices");
  }

  @Test
  void ctrlCDuringGenerateLeavesNoHalfFile(@TempDir Path folder) throws Exception {
    try (WatchService watcher = folder.getFileSystem().newWatchService()) {
      folder.register(watcher, StandardWatchEventKinds.ENTRY_CREATE);
      Process generate = start(interruptible(), "generate", folder, "--vertices", "30M");
      boolean begun = watcher.poll(1, TimeUnit.MINUTES) != null;

      assertThat(interrupt(generate)).isEqualTo(130);
      assertThat(begun).isTrue();
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aTimeoutKeepsWhatWasFoundAndSaysSo() {
    assertThat(shell.ok("query", "clique", ENDLESS, "--count", "--timeout", "50ms").out())
        .contains("incomplete (timed out)");
  }

  @Test
  void aServerThatDoesNotSpeakTlsIsAnErrorWithAHint() {
    Result result = shell.run("drop", "absent", "--tls");
    assertThat(result.exit()).isEqualTo(4);
    assertThat(result.err()).hasLineCount(1).contains("Cannot reach the server", "--tls");
  }

  /** A test run in the background would otherwise pass on its own deafness to SIGINT. */
  private static Launch interruptible() throws InterruptedException {
    Launch.requireWorking("env", "--default-signal=INT", "true");
    return new Launch().inside("env", "--default-signal=INT");
  }

  private static Process start(Launch launch, Object... arguments) throws IOException {
    return launch.environment("S3GND_SERVER", server.address()).start(stderr, arguments);
  }

  private static int interrupt(Process process) throws Exception {
    assertThat(exitOf(new ProcessBuilder("sh", "-c", "kill -INT " + process.pid()).start()))
        .isZero();
    return exitOf(process);
  }

  private static int exitOf(Process process) throws InterruptedException {
    try {
      assertThat(process.waitFor(1, TimeUnit.MINUTES)).as("the command ends").isTrue();
      return process.exitValue();
    } finally {
      process.destroyForcibly();
    }
  }
}
