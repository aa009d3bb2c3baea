package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Watches the product's socket calls inside a network namespace that has only loopback. */
@Tag("slow")
class NetworkSilenceTest {
  /** Its arguments are a folder, then the command line's own command. */
  private static final String SCRIPT =
      """
      set -e
      cd "$0"
      ip link set lo up
      watch="strace -f -qq --seccomp-bpf -e trace=connect,listen,sendto,sendmsg,sendmmsg -o"
      mkfifo ready
      $watch server.trace sh -c 'echo $$ >pid; exec "$@"' sh "$@" serve --host 0.0.0.0 --insecure \\
        --metrics-port 9090 --data data >ready &
      read -r line <ready
      trap 'kill "$(cat pid)"' EXIT
      echo "$line" >listening
      $watch client.trace "$@" load g graph.jsonl --server 127.0.0.1:50051
      "$@" query g '(a) -1- (b)' --server 127.0.0.1:50051
      trap - EXIT
      kill "$(cat pid)"
      wait
      $watch embedded.trace "$@" train g --data data
      """;

  @TempDir static Path folder;

  @BeforeAll
  static void loadTrainIndexAndSearch() throws Exception {
    Launch.requireWorking(
        "unshare",
        "-rn",
        "strace",
        "-f",
        "--seccomp-bpf",
        "-e",
        "trace=listen",
        "ip",
        "link",
        "set",
        "lo",
        "up");
    Files.writeString(
        folder.resolve("graph.jsonl"),
        """
        {"id": "a", "keywords": ["x", "y"]}
        {"id": "b", "keywords": ["y", "z"]}
        {"source": "a", "target": "b"}
        """);
    Launch.Outcome outcome =
        new Launch().inside("unshare", "-rn", "sh", "-c", SCRIPT, folder.toString()).run();
    assertThat(outcome.exit()).as(outcome.stderr()).isZero();
  }

  @Test
  void aServerThatLoadsTrainsIndexesAndSearchesCallsNobody() throws Exception {
    assertThat(outbound("client")).as("the watch sees a connection").isNotEmpty();
    assertThat(folder.resolve("server.trace")).content().contains("listen(");
    assertThat(outbound("server")).isEmpty();
  }

  @Test
  void theEmbeddedModeOpensNoPortAndCallsNobody() throws Exception {
    assertThat(folder.resolve("embedded.trace")).content().doesNotContain("listen(");
    assertThat(outbound("embedded")).isEmpty();
  }

  @Test
  void theInsecureFlagAllowsListeningBeyondLoopback() {
    assertThat(folder.resolve("listening")).content().contains("0.0.0.0:50051");
  }

  /** The calls that name an internet address. */
  private static List<String> outbound(String process) throws Exception {
    return Files.readAllLines(folder.resolve(process + ".trace")).stream()
        .filter(line -> line.contains("sa_family=AF_INET"))
        .toList();
  }
}
