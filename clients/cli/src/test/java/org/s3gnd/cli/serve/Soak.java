package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Query;

/**
 * Thirty-two clients search, reload, cancel and stall against one server on loopback, while four
 * more update and watch. Its name keeps it out of the ordinary test run; CONTRIBUTING.md gives the
 * command.
 */
class Soak {
  private static final int CLIENTS = 32;
  private static final int GRAPHS = 4;
  private static final int WRITERS = 4;
  private static final int LOG_KB = 128;
  private static final int ROUNDS = 10;
  private static final int MAX_ACTIONS_A_ROUND = 10_000;
  private static final int SAMPLE_SIZE = 50;
  private static final int HEAP_MB = 512;
  private static final int SECONDS = Integer.getInteger("soak.seconds", 600);
  private static final List<Sample> SAMPLES = List.of(Sample.of(2000, 1), Sample.of(3000, 2));

  /** Loading, training and indexing each make a version. */
  private static final int VERSIONS_A_RELOAD = 3;

  private record Reading(
      long heapMb, long nativeMb, long threads, long handles, int files, long logKb) {}

  private final List<ReentrantLock> reloading =
      Stream.generate(ReentrantLock::new).limit(GRAPHS).toList();
  private final List<LiveLoad> writers =
      IntStream.range(0, WRITERS).mapToObj(i -> new LiveLoad(new Ledger("live", "w" + i))).toList();
  private final int[] reloads = new int[GRAPHS];
  private final Map<String, Integer> actions = new ConcurrentSkipListMap<>();

  @TempDir Path data;

  @Test
  void noAnswerIsWrongAndNothingGrows() throws Exception {
    // With the heap resident from the start, the rest of the resident set is native memory.
    Launch launch =
        new Launch()
            .jvmFlags("-Xms" + HEAP_MB + "m", "-Xmx" + HEAP_MB + "m", "-XX:+AlwaysPreTouch");
    ExecutorService clients = Executors.newFixedThreadPool(CLIENTS + WRITERS);
    try (ServerProcess server =
        launch.serve(
            data, "--metrics-port", 0, "--max-log-size", LOG_KB + "K", "--max-request-ids", 5000)) {
      for (int graph = 0; graph < GRAPHS; graph++) {
        reload(server.client(), graph);
      }
      SAMPLES.get(1).loadIndexed(server.client(), "live");
      List<Reading> readings = new ArrayList<>();
      for (int round = 0; round < ROUNDS; round++) {
        long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(SECONDS) / ROUNDS;
        List<Future<?>> running = new ArrayList<>();
        for (int client = 0; client < CLIENTS; client++) {
          Random random = new Random(round * CLIENTS + client);
          running.add(clients.submit(() -> act(server.address(), random, end)));
        }
        for (LiveLoad writer : writers) {
          Random random = new Random(round * CLIENTS + running.size());
          running.add(clients.submit(() -> write(server.address(), writer, random, end)));
        }
        for (Future<?> client : running) {
          client.get();
        }
        readings.add(read(server));
        System.out.println("round " + (round + 1) + ": " + readings.get(round) + " " + actions);
      }
      Reading warm = readings.get(2);
      Reading last = readings.get(ROUNDS - 1);
      assertThat(last.heapMb()).isLessThanOrEqualTo(warm.heapMb() + 8);
      assertThat(last.nativeMb()).isLessThanOrEqualTo(warm.nativeMb() * 115 / 100);
      assertThat(last.threads()).isLessThanOrEqualTo(warm.threads() + CLIENTS / 2);
      assertThat(last.handles()).isLessThanOrEqualTo(warm.handles() + 2);
      // The live graph has a log, request ids, and the base and log before its last compaction.
      assertThat(last.files()).isEqualTo(4 * GRAPHS + 8);
      assertThat(readings).allMatch(reading -> reading.logKb() <= LOG_KB);
      System.out.println("compactions: " + server.metric("s3gnd_compaction_seconds_count"));
      assertThat(server.log()).doesNotContain("\"error\"");
    } finally {
      clients.shutdownNow();
    }
  }

  /** Prints how long a cancelled search goes on, as seen through the metrics, so an upper bound. */
  @Test
  void aCancelledSearchStops() throws Exception {
    try (ServerProcess server =
        new Launch().jvmFlags("-Xmx512m").serve(data, "--metrics-port", 0)) {
      SAMPLES.get(1).load(server.client(), "g");
      List<Long> millis = new ArrayList<>();
      for (int i = 0; i < 10 + SAMPLE_SIZE; i++) {
        try (Search unused =
            server.client().search("g", i % 2 == 0 ? Sample.ENDLESS_COUNT : Sample.ENDLESS)) {
          server.awaitRunning("search", 1);
          Thread.sleep(50);
        }
        long start = System.nanoTime();
        server.awaitRunning("search", 0);
        millis.add(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
      }
      print("ms from cancel to rest", millis.subList(10, millis.size()));
    }
  }

  /** Prints how long a small query takes while endless ones hold every place. */
  @Test
  void aSmallQueryIsAnsweredAmongHugeOnes() throws Exception {
    try (ServerProcess server =
        new Launch().jvmFlags("-Xmx512m").serve(data, "--metrics-port", 0, "--max-searches", 16)) {
      S3gndClient client = server.client();
      SAMPLES.get(0).load(client, "g");
      for (int warmUp = 0; warmUp < 500; warmUp++) {
        client.count("g", Sample.PATH);
      }
      List<Search> huge =
          Stream.generate(() -> client.search("g", Sample.ENDLESS_COUNT)).limit(16).toList();
      server.awaitRunning("search", huge.size());
      List<Long> millis = new ArrayList<>();
      for (int i = 0; i < SAMPLE_SIZE; i++) {
        long start = System.nanoTime();
        assertThat(client.count("g", Sample.PATH)).isEqualTo(SAMPLES.get(0).answers().size());
        millis.add(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
      }
      print("ms for a small query among 16 endless ones", millis);
      huge.forEach(Search::close);
    }
  }

  private static void print(String what, List<Long> values) {
    List<Long> sorted = values.stream().sorted().toList();
    System.out.println(
        what
            + ": median "
            + sorted.get(sorted.size() / 2)
            + ", longest "
            + sorted.get(sorted.size() - 1));
  }

  private Void act(String address, Random random, long end) throws Exception {
    try (S3gndClient client = S3gndClient.connect(address)) {
      for (int i = 0; i < MAX_ACTIONS_A_ROUND && System.nanoTime() - end < 0; i++) {
        int graph = random.nextInt(GRAPHS);
        int dice = random.nextInt(100);
        String action;
        if (dice < 2) {
          action = reload(client, graph) ? "reloads" : "skipped reloads";
        } else if (dice < 7) {
          abandon(client, graph, Sample.ENDLESS_COUNT, random.nextInt(20));
          action = "cancels";
        } else if (dice < 10) {
          abandon(client, graph, Sample.ENDLESS, random.nextInt(3000));
          action = "stalls";
        } else {
          check(client, graph);
          action = "checked searches";
        }
        actions.merge(action, 1, Integer::sum);
        Thread.sleep(random.nextInt(400));
      }
    }
    return null;
  }

  private Void write(String address, LiveLoad writer, Random random, long end) throws Exception {
    try (S3gndClient client = S3gndClient.connect(address)) {
      for (int i = 0; i < MAX_ACTIONS_A_ROUND && System.nanoTime() - end < 0; i++) {
        boolean afresh = i == 0 || random.nextBoolean();
        actions.merge("batches", writer.session(client, random, afresh), Integer::sum);
        actions.merge(afresh ? "watches" : "resumed watches", 1, Integer::sum);
        Thread.sleep(random.nextInt(400));
      }
    }
    return null;
  }

  private static void check(S3gndClient client, int graph) {
    try (Search search = client.search("g" + graph, Sample.PATH)) {
      List<String> answers = Sample.read(search);
      long reload = (search.summary().getGraphVersion() - 1) / VERSIONS_A_RELOAD;
      assertThat(answers).isEqualTo(List.copyOf(SAMPLES.get((int) (reload % 2)).answers()));
    }
  }

  private static void abandon(S3gndClient client, int graph, Query query, int afterMillis)
      throws InterruptedException {
    try (Search unused = client.search("g" + graph, query)) {
      Thread.sleep(afterMillis);
    }
  }

  private boolean reload(S3gndClient client, int graph) throws IOException {
    if (!reloading.get(graph).tryLock()) {
      return false;
    }
    try {
      int reload = reloads[graph]++;
      String name = "g" + graph;
      SAMPLES.get(reload % 2).load(client, name);
      if (reload % 5 == 0) {
        client.train(name, Sample.BRIEFLY, progress -> {});
      } else {
        Sample.giveModel(client, name);
      }
      client.index(name);
      return true;
    } finally {
      reloading.get(graph).unlock();
    }
  }

  /** Reads the server once its clients have left and its heap has been collected. */
  private Reading read(ServerProcess server) throws Exception {
    server.awaitRunning("search", 0);
    Checks.eventually("no watch", () -> server.metric("s3gnd_watches ") == 0);
    Checks.eventually("no compaction", () -> server.metric("s3gnd_compactions_running") == 0);
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    assertThat(new ProcessBuilder(jcmd, Long.toString(server.pid()), "GC.run").start().waitFor())
        .isZero();
    return new Reading(
        (long) server.metric("jvm_memory_used_bytes{area=\"heap\"") >> 20,
        (status(server, "VmRSS:") >> 10) - HEAP_MB,
        status(server, "Threads:"),
        (long) server.metric("process_files_open_files"),
        Checks.files(data).size(),
        (long) server.metric("s3gnd_log_bytes") >> 10);
  }

  private static long status(ServerProcess server, String field) throws IOException {
    return Files.readAllLines(Path.of("/proc/" + server.pid() + "/status")).stream()
        .filter(line -> line.startsWith(field))
        .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
        .sum();
  }
}
