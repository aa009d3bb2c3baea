package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.UNAVAILABLE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.cli.serve.Checks.eventually;
import static org.s3gnd.cli.serve.Checks.failureOf;

import com.google.protobuf.Duration;
import com.google.protobuf.Struct;
import com.google.protobuf.util.JsonFormat;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.health.v1.HealthCheckRequest;
import io.grpc.health.v1.HealthCheckResponse;
import io.grpc.health.v1.HealthCheckResponse.ServingStatus;
import io.grpc.health.v1.HealthGrpc;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.server.Limits;
import org.s3gnd.server.network.BearerTokens;
import org.s3gnd.server.network.JsonLog;
import org.s3gnd.server.network.Listener;
import org.s3gnd.server.network.NetworkServer;
import org.s3gnd.server.network.ServerSettings;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.StopReason;

@Tag("slow")
class OperationTest {
  private static final Sample SAMPLE = Sample.of(3000, 1);

  @TempDir Path data;

  @Test
  void metricsCountCallsAndTheLogIsJsonWithALineForEachSlowQuery() throws Exception {
    try (ServerProcess server =
        new Launch().environment("S3GND_SLOW_QUERY", "300ms").serve(data, "--metrics-port", 0)) {
      SAMPLE.load(server.client(), "g");
      failureOf(() -> server.client().info("absent"));
      SearchRequest.Builder slow = lasting(400);
      slow.getQueryBuilder().setName("line\nbreak\"");
      try (Search search = server.client().search(slow.build())) {
        assertThat(search.summary().getStopReason()).isEqualTo(StopReason.STOP_REASON_TIMEOUT);
      }
      eventually("the slow-query line", () -> server.log().contains("slow_query"));

      assertThat(server.metric("s3gnd_graphs ")).isEqualTo(1);
      assertThat(server.metric("s3gnd_call_seconds_count{code=\"NOT_FOUND\",method=\"GetGraph\"}"))
          .isEqualTo(1);
      assertThat(server.metric("s3gnd_search_seconds_sum{path=\"posting_lists\"}"))
          .isGreaterThanOrEqualTo(0.4);
      assertThat(server.metric("jvm_memory_used_bytes")).isPositive();
      Struct slowLine = null;
      for (String line : server.log().lines().toList()) {
        Struct.Builder entry = Struct.newBuilder();
        JsonFormat.parser().merge(line, entry);
        assertThat(entry.getFieldsMap()).containsKeys("time", "level", "event");
        if (entry.getFieldsOrThrow("event").getStringValue().equals("slow_query")) {
          slowLine = entry.build();
        }
      }
      assertThat(slowLine.getFieldsOrThrow("graph").getStringValue()).isEqualTo("g");
      assertThat(slowLine.getFieldsOrThrow("query").getStringValue()).contains("(a) -1- (b)");
    }
  }

  @Test
  void sigtermRefusesNewCallsAndFinishesRunningOnes() throws Exception {
    try (ServerProcess server =
        new Launch().serve(data, "--metrics-port", 0, "--drain-time", "10m")) {
      S3gndClient client = server.client();
      SAMPLE.load(client, "g");
      Iterator<HealthCheckResponse> health =
          HealthGrpc.newBlockingStub(client.channel())
              .watch(HealthCheckRequest.getDefaultInstance());
      assertThat(health.next().getStatus()).isEqualTo(ServingStatus.SERVING);
      try (Search unread =
          client.search("g", Sample.ENDLESS.toBuilder().setLimit(100_000).build())) {
        server.awaitRunning("search", 1);
        server.sigterm();

        assertThat(health.next().getStatus()).isEqualTo(ServingStatus.NOT_SERVING);
        eventually("the drain", () -> server.log().contains("draining"));
        try (S3gndClient late = S3gndClient.connect(server.address()).withRetries(0)) {
          assertThat(failureOf(late::list).code()).isEqualTo(UNAVAILABLE);
        }
        assertThat(unread.stream().count()).isEqualTo(100_000);
      }
      assertThat(server.awaitExit()).isZero();

      assertThat(new Launch().run("health", "--server", server.address()).exit()).isEqualTo(1);
    }
  }

  @Test
  void aCallThatOutlastsTheDrainTimeIsCancelled() throws Exception {
    try (ServerProcess server =
        new Launch().serve(data, "--metrics-port", 0, "--drain-time", "200ms")) {
      SAMPLE.load(server.client(), "g");
      try (Search endless = server.client().search("g", Sample.ENDLESS_COUNT)) {
        server.awaitRunning("search", 1);
        server.sigterm();
        failureOf(endless::summary);
      }
      assertThat(server.awaitExit()).isZero();
      assertThat(server.log()).contains("\"calls_cancelled\":1");
    }
  }

  /** A server in this process, which can be looked at before it opens its graphs. */
  private NetworkServer unready() {
    InetSocketAddress address = new InetSocketAddress(InetAddress.getLoopbackAddress(), 0);
    Listener listener = new Listener(address, new BearerTokens(List.of(), List.of()), null, false);
    java.time.Duration second = java.time.Duration.ofSeconds(1);
    ServerSettings settings =
        new ServerSettings(
            data, false, Device.DEVICE_CPU, Limits.defaults(), listener, null, second, second);
    JsonLog log =
        new JsonLog(new PrintStream(OutputStream.nullOutputStream()), JsonLog.Severity.INFO);
    return NetworkServer.start(settings, log);
  }

  @Test
  void reflectionDescribesTheDetailsOfErrors() {
    try (NetworkServer server = unready();
        S3gndClient client = S3gndClient.connect(server.address())) {
      for (String symbol : List.of("google.rpc.ErrorInfo", "s3gnd.v1.Query")) {
        assertThat(
                reflect(
                        client.channel(),
                        ServerReflectionRequest.newBuilder().setFileContainingSymbol(symbol))
                    .hasFileDescriptorResponse())
            .as(symbol)
            .isTrue();
      }
    }
  }

  @Test
  void healthSaysReadyOnlyOnceTheGraphsAreOpen() {
    try (NetworkServer server = unready();
        S3gndClient client = S3gndClient.connect(server.address())) {
      HealthGrpc.HealthBlockingStub health = HealthGrpc.newBlockingStub(client.channel());
      HealthCheckRequest search =
          HealthCheckRequest.newBuilder().setService("s3gnd.v1.SearchService").build();
      assertThat(health.check(search).getStatus()).isEqualTo(ServingStatus.NOT_SERVING);
      server.openGraphs(() -> false);
      assertThat(health.check(search).getStatus()).isEqualTo(ServingStatus.SERVING);
    }
  }

  static List<String> reflectedServices(Channel channel) {
    return reflect(channel, ServerReflectionRequest.newBuilder().setListServices(""))
        .getListServicesResponse()
        .getServiceList()
        .stream()
        .map(ServiceResponse::getName)
        .toList();
  }

  private static ServerReflectionResponse reflect(
      Channel channel, ServerReflectionRequest.Builder request) {
    return ClientCalls.blockingUnaryCall(
        channel,
        ServerReflectionGrpc.getServerReflectionInfoMethod(),
        CallOptions.DEFAULT,
        request.build());
  }

  private static SearchRequest.Builder lasting(int millis) {
    return SearchRequest.newBuilder()
        .setGraph("g")
        .setQuery(Sample.ENDLESS_COUNT)
        .setTimeout(Duration.newBuilder().setNanos(millis * 1_000_000));
  }
}
