package org.s3gnd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import io.grpc.Status;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class ReconnectsTest {
  private static final Duration SHORT = Duration.ofMillis(50);
  private static final Duration LONG = Duration.ofSeconds(30);

  @Test
  void aCallToAServerThatNeverGreetsFails() throws IOException {
    try (ServerSocket frozen = listen();
        S3gndClient client = connect(frozen, LONG, SHORT)) {
      S3gndException e = catchThrowableOfType(S3gndException.class, client::list);
      assertThat(e.code()).isEqualTo(Status.Code.UNAVAILABLE);
      assertThat(e).hasMessage("The server did not answer within 0 s of connecting");
    }
  }

  /** Left to gRPC, the pause before the last of these connections would be over a minute. */
  @Test
  void thePauseBetweenConnectionsDoesNotGrow() throws IOException {
    try (ServerSocket failing = listen();
        S3gndClient client = connect(failing, SHORT, LONG)) {
      ((ManagedChannel) client.channel()).getState(true);
      for (int connection = 0; connection < 12; connection++) {
        failing.accept().close();
      }
      assertThat(catchThrowableOfType(S3gndException.class, client::list).code())
          .isEqualTo(Status.Code.UNAVAILABLE);
    }
  }

  private static ServerSocket listen() throws IOException {
    ServerSocket socket = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
    socket.setSoTimeout((int) LONG.toMillis());
    return socket;
  }

  private static S3gndClient connect(ServerSocket server, Duration pause, Duration timeout) {
    var builder =
        Grpc.newChannelBuilderForAddress(
                server.getInetAddress().getHostAddress(),
                server.getLocalPort(),
                InsecureChannelCredentials.create())
            .defaultLoadBalancingPolicy("round_robin");
    return S3gndClient.owning(Reconnects.bounded(builder, pause, timeout))
        .withRetries(0)
        .withDeadline(LONG);
  }
}
