package org.s3gnd.cli.serve;

import static io.grpc.Status.Code.UNAVAILABLE;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.cli.serve.Checks.eventually;
import static org.s3gnd.cli.serve.Checks.failureOf;

import com.google.common.io.Closer;
import io.grpc.stub.BlockingClientCall;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.util.Iterator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.client.Delta;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Watch;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;
import org.s3gnd.v1.WatchServiceGrpc;

@Tag("slow")
@Timeout(120)
class LiveOperationTest {
  private static final Ledger LEDGER = new Ledger("g", "w");

  @TempDir Path data;

  @Test
  void metricsTellOfUpdatesAndWatchesAndNeitherHoldsUpAStop() throws Exception {
    try (ServerProcess server =
        new Launch()
            .serve(data, "--metrics-port", 0, "--max-log-size", "4K", "--drain-time", "10m")) {
      S3gndClient client = server.client();
      Sample.of(100, 1).load(client, "g");
      try (Watch watch = client.watch("g", LEDGER.entries())) {
        Iterator<Delta> deltas = watch.iterator();
        deltas.next();
        BlockingClientCall<StreamUpdatesRequest, StreamUpdatesResponse> stream =
            UpdateServiceGrpc.newBlockingV2Stub(client.channel()).streamUpdates();
        for (int i = 1; i <= 50; i++) {
          stream.write(StreamUpdatesRequest.newBuilder().setUpdate(LEDGER.batch(i)).build());
          assertThat(stream.read().getUpdate().getVersion()).isEqualTo(1 + i);
          assertThat(deltas.next().mark().getVersion()).isEqualTo(1 + i);
        }
        assertThat(server.metric("s3gnd_update_batches_total")).isEqualTo(50);
        assertThat(server.metric("s3gnd_update_changes_total")).isEqualTo(250);
        assertThat(server.metric("s3gnd_log_sync_seconds_count")).isEqualTo(50);
        assertThat(server.metric("s3gnd_log_bytes")).isPositive();
        assertThat(server.metrics()).contains("s3gnd_watch_lag_versions{watch=\"1\"}");
        eventually("a compaction", () -> server.metric("s3gnd_compaction_seconds_count") > 0);

        // The client's own watch would resume, and hide how the call ended.
        Iterator<WatchResponse> plain =
            WatchServiceGrpc.newBlockingStub(client.channel())
                .watch(
                    WatchRequest.newBuilder()
                        .setGraph("g")
                        .setQuery(LEDGER.entries())
                        .setChangesOnly(true)
                        .build());
        assertThat(plain.next().hasMark()).isTrue();
        server.sigterm();
        assertThat(failureOf(stream::read).code()).isEqualTo(UNAVAILABLE);
        assertThat(server.awaitExit()).isZero();
        assertThat(failureOf(plain::next).code()).isEqualTo(UNAVAILABLE);
      }
    }
  }

  @Test
  void halfSentRequestsDoNotBlockTheMetrics() throws Exception {
    try (ServerProcess server = new Launch().serve(data, "--metrics-port", 0);
        Closer stalled = Closer.create()) {
      URI metrics = server.metricsUri();
      for (int i = 0; i < 40; i++) {
        Socket socket = stalled.register(new Socket(metrics.getHost(), metrics.getPort()));
        socket.getOutputStream().write("GET /metrics HTTP/1.1\r\nHo".getBytes(US_ASCII));
      }
      assertThat(server.metrics()).contains("s3gnd_graphs 0");
    }
  }
}
