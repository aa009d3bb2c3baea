package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.ListGraphsRequest;
import org.s3gnd.v1.ListGraphsResponse;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.SearchSummary;

class OlderServerTest {
  /** Lists a graph without an id, as the first release does. */
  private static final class Graphs extends GraphServiceGrpc.GraphServiceImplBase {
    @Override
    public void listGraphs(ListGraphsRequest request, StreamObserver<ListGraphsResponse> out) {
      out.onNext(
          ListGraphsResponse.newBuilder()
              .addGraphs(GraphInfo.newBuilder().setName("g").setVersion(1))
              .build());
      out.onCompleted();
    }
  }

  private static final class Searches extends SearchServiceGrpc.SearchServiceImplBase {
    @Override
    public void search(SearchRequest request, StreamObserver<SearchResponse> out) {
      out.onNext(
          SearchResponse.newBuilder()
              .setSummary(SearchSummary.newBuilder().setCount(7).setComplete(true))
              .build());
      out.onCompleted();
    }
  }

  @Test
  void aQueryIsRefusedOnlyIfTheServerWouldIgnorePartOfIt(@TempDir Path folder) throws IOException {
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
            .addService(new Graphs())
            .addService(new Searches())
            .build()
            .start();
    try {
      Shell shell = Shell.in(folder).withFlags("--server", "127.0.0.1:" + server.getPort());
      assertThat(shell.ok("query", "g", "(a @v1) -- (b)", "--count", "--exclude", "v2").out())
          .contains("7");
      assertRefused(shell.run("query", "g", "(a) -- (b)", "--pin", "a=v1"), "pins");
      assertRefused(shell.run("query", "g", "(a) -- (b)", "--show-keywords"), "vertexFields");
      String nested = "{\"pattern\": {\"vertices\": [{\"id\": \"a\", \"noneOf\": [\"bot\"]}]}}";
      assertRefused(shell.reading(nested).run("query", "g", "--file", "-"), "noneOf");
    } finally {
      server.shutdownNow();
    }
  }

  private static void assertRefused(Shell.Result result, String field) {
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).contains("older release", field);
  }
}
