package org.s3gnd.client;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerServiceDefinition;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.ServerCalls;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class CallTest {
  /** The messages whose streams are open. Over Netty, each such stream holds a native buffer. */
  private final List<String> unreleased = new ArrayList<>();

  private final MethodDescriptor.Marshaller<String> tracking =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(String message) {
          unreleased.add(message);
          return new ByteArrayInputStream(new byte[0]) {
            @Override
            public void close() {
              unreleased.remove(message);
            }
          };
        }

        @Override
        public String parse(InputStream stream) {
          return "";
        }
      };

  @Test
  void closingEarlyReleasesTheMessagesThatWereNeverRead() throws IOException {
    var method =
        MethodDescriptor.newBuilder(tracking, tracking)
            .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
            .setFullMethodName("Test/List")
            .build();
    var service =
        ServerServiceDefinition.builder("Test")
            .addMethod(
                method,
                ServerCalls.asyncServerStreamingCall(
                    (request, out) -> List.of("first", "second", "third").forEach(out::onNext)))
            .build();
    String name = InProcessServerBuilder.generateName();
    Server server =
        InProcessServerBuilder.forName(name).directExecutor().addService(service).build().start();
    ManagedChannel channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    try {
      try (var call = Call.ask(channel, method, CallOptions.DEFAULT, "request")) {
        assertThat(call.next()).isNotNull();
        assertThat(unreleased).contains("third");
      }

      assertThat(unreleased).isEmpty();
    } finally {
      channel.shutdownNow();
      server.shutdownNow();
    }
  }
}
