package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.DEADLINE_EXCEEDED;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.s3gnd.cli.serve.Checks.eventually;
import static org.s3gnd.cli.serve.Checks.failureOf;
import static org.s3gnd.cli.serve.Checks.refused;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.Vertex;

/** One small server takes every kind of abuse in turn, and is idle and right after each. */
@Tag("slow")
class OverloadTest {
  private static final Sample BIG = Sample.of(3000, 1);
  private static final Sample SMALL = Sample.of(100, 2);
  private static final String QUEUED = "s3gnd_queued{kind=\"search\"}";

  @TempDir static Path data;
  private static ServerProcess server;
  private static S3gndClient client;

  @BeforeAll
  static void start() throws IOException {
    server =
        new Launch()
            .jvmFlags("-Xmx128m", "-XX:TieredStopAtLevel=1")
            .environment("S3GND_MAX_TOP_K", "50")
            .serve(
                data,
                "--metrics-port=0",
                "--max-searches=2",
                "--max-queued-searches=1",
                "--max-distinct-memory=1M",
                "--max-message-size=2M",
                "--max-model-size=1K",
                "--max-dimensions=64",
                "--max-training-time=10m");
    client = server.client();
    BIG.load(client, "big");
    SMALL.load(client, "small");
  }

  @AfterEach
  void theServerComesToRestAndStillAnswers() {
    eventually("rest", () -> server.metric("s3gnd_running") + server.metric("s3gnd_queued") == 0);
    SMALL.assertServed(client, "small");
  }

  @AfterAll
  static void stop() throws IOException {
    server.close();
  }

  @Test
  void cancellingStopsEveryThreadOfASearch() {
    try (Search unused = client.search("big", Sample.ENDLESS_COUNT)) {
      server.awaitRunning("search", 1);
    }
    server.awaitRunning("search", 0);
    eventually("an idle processor", OverloadTest::isIdle);
  }

  @Test
  void aDeadlineStopsASearch() {
    S3gndClient hurried = client.withDeadline(Duration.ofMillis(300));
    assertThat(failureOf(() -> hurried.count("big", Sample.ENDLESS)).code())
        .isEqualTo(DEADLINE_EXCEEDED);
  }

  @Test
  void aClientThatIsKilledStopsItsSearch(@TempDir Path scratch) throws IOException {
    Process doomed =
        new Launch()
            .start(
                scratch.resolve("log"),
                "query",
                "big",
                Sample.ENDLESS.getText(),
                "--max",
                1,
                "--count",
                "--server",
                server.address());
    try {
      server.awaitRunning("search", 1);
    } finally {
      doomed.destroyForcibly();
    }
  }

  @Test
  void aClientThatStopsReadingHoldsItsSearchBack() {
    try (Search search = client.search("big", Sample.ENDLESS)) {
      search.iterator().next();
      eventually("the search to wait", OverloadTest::isIdle);
      server.awaitRunning("search", 1);
      assertThat(search.stream().limit(200_000).count()).isEqualTo(200_000);
    }
  }

  @Test
  void withEveryPlaceTakenAHugeSearchIsRefusedAndASmallOneAnswered() {
    try (Search first = client.search("big", Sample.ENDLESS);
        Search unused = client.search("big", Sample.ENDLESS)) {
      server.awaitRunning("search", 2);
      try (Search third =
          client.search("big", Sample.ENDLESS.toBuilder().setLimit(20_000).build())) {
        eventually("a queue", () -> server.metric(QUEUED) == 1);
        refused(
            () -> client.count("big", Sample.ENDLESS),
            RESOURCE_EXHAUSTED,
            "SERVER_BUSY",
            "--max-searches",
            "--max-queued-searches");
        SMALL.assertServed(client.withRetries(3), "small");

        first.close();
        assertThat(Sample.read(third)).hasSize(20_000).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void aRequestPastALimitIsToldWhichLimit() {
    Query top = Sample.PATH.toBuilder().setTopK(51).build();
    overLimit(() -> client.search("small", top).summary(), "--max-top-k");
    overLimit(
        () -> client.count("big", Sample.ENDLESS.toBuilder().setDistinct(true).build()),
        "limit on its memory, 1048576 bytes");
    overLimit(
        () -> client.importModel("small", new ByteArrayInputStream(new byte[2000])),
        "--max-model-size");
    overLimit(() -> train(TrainOptions.newBuilder().setDimensions(65)), "--max-dimensions");
    overLimit(() -> train(TrainOptions.newBuilder().setLayers(-1)), "--max-layers");
    overLimit(() -> train(TrainOptions.newBuilder().setEpochs(10_001)), "--max-epochs");
    TrainOptions.Builder patient = TrainOptions.newBuilder();
    patient.getTimeBudgetBuilder().setSeconds(601);
    overLimit(() -> train(patient), "--max-training-time");
  }

  @Test
  void anOversizedMessageIsToldItsLimitAndLoggedWithoutATrace() {
    Query wordy = Sample.PATH.toBuilder().setName("x".repeat(3 << 20)).build();
    Vertex huge = Vertex.newBuilder().setId(wordy.getName()).build();

    for (S3gndException tooLong :
        List.of(
            failureOf(() -> client.count("small", wordy)),
            failureOf(() -> client.load("small", List.of(huge), List.of())))) {
      assertThat(tooLong.code()).isEqualTo(RESOURCE_EXHAUSTED);
      assertThat(tooLong).hasMessageContaining("maximum size " + (2 << 20));
    }
    assertThat(server.log())
        .contains("oversized_message", "--max-message-size")
        .doesNotContain("io.grpc");
  }

  @Test
  void aGraphThatCannotFitIsRefusedWithAdviceAndTheOldOneStays() {
    Iterable<Edge> edges =
        () ->
            IntStream.range(0, 20_000_000)
                .mapToObj(
                    i -> Edge.newBuilder().setSource("vertex-" + i).setTarget("other-" + i).build())
                .iterator();
    refused(
        () -> client.load("small", List.of(), edges),
        RESOURCE_EXHAUSTED,
        "OUT_OF_MEMORY",
        "S3GND_JAVA_OPTS=-Xmx");
  }

  @Test
  void aSearchKeepsItsVersionThroughAReloadAndADropAndThenItsFilesGo() throws IOException {
    long version = BIG.loadIndexed(client, "moving").getVersion();
    Path index = Checks.file(data, "moving", "index");
    Query many = Query.newBuilder().setText("(a) -1- (b) -1- (c)").setThreshold(0).build();
    long count = client.count("moving", many);
    try (Search search = client.search("moving", many)) {
      search.iterator().next();
      SMALL.load(client, "moving");
      SMALL.assertServed(client, "moving");
      client.drop("moving");
      refused(() -> client.info("moving"), NOT_FOUND, "GRAPH_NOT_FOUND");
      assertThat(index).exists();

      assertThat(search.stream().count()).isEqualTo(count - 1);
      assertThat(search.summary().getGraphVersion()).isEqualTo(version);
    }
    assertThat(Checks.files(data)).noneMatch(file -> file.toString().contains("moving"));
  }

  @Test
  void searchesGoOnDuringTrainingAndCancelledWorkLeavesWhatWasThere() throws IOException {
    Random random = new Random(4);
    List<Vertex> vertices =
        IntStream.range(0, 30_000)
            .mapToObj(
                v ->
                    Vertex.newBuilder()
                        .setId("v" + v)
                        .addAllKeywords(random.ints(5, 0, 500).mapToObj(k -> "k" + k).toList())
                        .build())
            .toList();
    client.load("wide", vertices, List.of());
    GraphInfo trained = client.train("wide", Sample.BRIEFLY, progress -> {}).getGraph();
    TrainOptions lengthy = TrainOptions.newBuilder().setEpochs(10_000).build();

    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(
            () ->
                client.train(
                    "wide",
                    lengthy,
                    progress -> {
                      SMALL.assertServed(client, "small");
                      throw new CancellationException();
                    }));
    server.awaitRunning("training", 0);
    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(
            () ->
                client.index(
                    "wide",
                    Device.DEVICE_CPU,
                    progress -> {
                      throw new CancellationException();
                    }));
    server.awaitRunning("job", 0);

    assertThat(client.list()).contains(trained);
    client.drop("wide");
  }

  private static void train(TrainOptions.Builder options) {
    client.train("small", options.build(), progress -> {});
  }

  private static void overLimit(ThrowingCallable call, String says) {
    refused(call, RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED", says);
  }

  /** Whether the server uses no processor time at all for a tenth of a second. */
  private static boolean isIdle() {
    ProcessHandle process = ProcessHandle.of(server.pid()).orElseThrow();
    Duration before = process.info().totalCpuDuration().orElseThrow();
    LockSupport.parkNanos(100_000_000);
    return process.info().totalCpuDuration().orElseThrow().equals(before);
  }
}
