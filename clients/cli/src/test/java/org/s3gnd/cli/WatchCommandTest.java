package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.server.Limits;
import org.s3gnd.server.network.BearerTokens;
import org.s3gnd.server.network.JsonLog;
import org.s3gnd.server.network.Listener;
import org.s3gnd.server.network.NetworkServer;
import org.s3gnd.server.network.ServerSettings;
import org.s3gnd.v1.Device;

@Timeout(120)
class WatchCommandTest {
  private static final String HEAVIER =
      "{\"changes\": [{\"addWeight\": {\"source\": \"v2\", \"target\": \"v3\", \"weight\": 1}}]}";
  private static final String LEAVES = "{\"changes\": [{\"removeVertex\": {\"id\": \"v3\"}}]}";

  /** A watch command on a thread of its own, and its stdout. */
  private record Running(FutureTask<Integer> exit, BufferedReader lines) implements AutoCloseable {
    @Override
    public void close() throws IOException {
      exit.cancel(true);
      lines.close();
    }
  }

  @TempDir Path folder;
  private NetworkServer server;
  private Shell shell;

  @BeforeEach
  void serve() throws IOException {
    Shell.in(folder).loadTeam();
    server = listen(0);
    shell = Shell.in(folder).withFlags("--server", server.address());
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Test
  void showsThePresentMatchesAndGoesOnFromTheMarkThatItNames() {
    Shell.Result first = shell.ok("watch", "team", Shell.PATTERN, "--max", 1, "--until", 1);
    assertThat(first.out()).isEqualTo("version 1  added     score 1  dev=v1  ux=v2  rep=v3\n");
    assertThat(first.err()).startsWith("1 match now. Watching from ");
    String mark = first.err().strip().replaceFirst(".* (\\S+)\\.", "$1");

    shell.reading(HEAVIER + "\n" + LEAVES).ok("update", "team", "-");
    Shell.Result later =
        shell.ok("watch", "team", Shell.PATTERN, "--from", mark, "--until", 3, "--show-keywords");
    assertThat(later.out().lines())
        .containsExactly(
            "version 2  added     score 0  dev=v1 (java;sql)  ux=v2 (design)  rep=v3 (sales)",
            "version 3  removed   score 0  dev=v1 (java;sql)  ux=v2 (design)  rep=v3 (sales)");

    Shell.Result expired = shell.run("watch", "team", Shell.PATTERN, "--from", "another:1");
    assertThat(expired.exit()).isEqualTo(7);
    assertThat(expired.err()).contains("afresh");
  }

  @Test
  @Tag("slow")
  void goesOnByItselfAfterARestartAndMissesNothing() throws Exception {
    String address = server.address();
    try (Running watch = start(Shell.PATTERN, "--max=1", "--until=3", "--format=jsonl")) {
      BufferedReader lines = watch.lines;
      assertThat(lines.readLine()).isEqualTo(event("added", 1));
      assertThat(lines.readLine()).isEqualTo(mark(1));

      server.close();
      Shell.in(folder).reading(HEAVIER).ok("update", "team", "-");
      server = listen(Integer.parseInt(address.substring(address.lastIndexOf(':') + 1)));
      assertThat(lines.readLine()).as("where it goes on from").isEqualTo(mark(1));
      assertThat(lines.readLine()).isEqualTo(event("rescored", 0));
      assertThat(lines.readLine()).isEqualTo(mark(2));

      shell.reading(LEAVES).ok("update", "team", "-");
      assertThat(lines.readLine()).isEqualTo(event("removed", 0));
      assertThat(lines.readLine()).isEqualTo(mark(3));
      assertThat(watch.exit.get()).isZero();
    }
  }

  @Test
  @Tag("slow")
  void watchesMoreQueriesThanOneConnectionCarries() throws Exception {
    String queries = "{\"text\": \"(a:sql)\"}\n".repeat(300);
    // No watch ends before the update, and the update waits for every watch's first mark.
    String file = shell.write("q.jsonl", queries).toString();
    try (Running watch = start("--file", file, "--until=2")) {
      assertThat(watch.lines.lines().limit(300).distinct()).hasSize(300);
      shell.reading(LEAVES).ok("update", "team", "-");
      assertThat(watch.exit.get()).isZero();
    }
  }

  @Test
  void oneQueryThatCannotBeWatchedEndsTheCommandByName() {
    String good = "{\"name\": \"good\", \"text\": \"(a:java)\"}\n";
    Shell.Result top =
        shell
            .reading(good + "{\"name\": \"best\", \"text\": \"(a)\", \"topK\": 1}")
            .run("watch", "team", "--file", "-");
    assertThat(top.exit()).isEqualTo(2);
    assertThat(top.err()).contains("best: A watch takes no topK");

    assertThat(shell.reading(good + good).run("watch", "team", "--file", "-").err())
        .contains("Two queries are named 'good'");
    assertThat(shell.run("watch", "team", "(a:java) -x").err()).contains("^");
    Shell.Result local = Shell.in(folder).run("watch", "team", "(a)");
    assertThat(local.exit()).isEqualTo(2);
    assertThat(local.err()).contains("running server").doesNotContain("A fault");
  }

  private Running start(String... arguments) throws IOException {
    Pipe pipe = Pipe.open();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            Channels.newOutputStream(pipe.sink()),
            OutputStream.nullOutputStream(),
            Terminal.Screens.NONE);
    String[] words =
        Stream.concat(
                Stream.of("watch", "team", "--server", server.address()), Stream.of(arguments))
            .toArray(String[]::new);
    FutureTask<Integer> exit = new FutureTask<>(() -> Main.run(terminal, words));
    new Thread(exit).start();
    return new Running(exit, new BufferedReader(Channels.newReader(pipe.source(), UTF_8)));
  }

  private static String event(String change, double score) {
    return "{\"query\":\"q1\",\"change\":\"%s\",\"score\":%s,\"mapping\":%s}"
        .formatted(change, score, "{\"dev\":\"v1\",\"ux\":\"v2\",\"rep\":\"v3\"}");
  }

  private static String mark(int version) {
    return "{\"query\":\"q1\",\"version\":" + version + "}";
  }

  private NetworkServer listen(int port) {
    Listener listener =
        new Listener(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), port),
            new BearerTokens(List.of(), List.of()),
            null,
            /* insecure= */ false);
    Duration second = Duration.ofSeconds(1);
    return NetworkServer.start(
        new ServerSettings(
            folder.resolve("data"),
            /* readOnly= */ false,
            Device.DEVICE_CPU,
            Limits.defaults(),
            listener,
            null,
            second,
            second),
        new JsonLog(new PrintStream(OutputStream.nullOutputStream()), JsonLog.Severity.INFO));
  }
}
