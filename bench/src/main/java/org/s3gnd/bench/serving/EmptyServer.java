package org.s3gnd.bench.serving;

import io.grpc.Server;
import io.grpc.netty.shaded.io.grpc.netty.NettyServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.SearchSummary;

/** The floor under a search's latency: gRPC with its defaults, streaming one empty summary. */
public final class EmptyServer extends SearchServiceGrpc.SearchServiceImplBase {
  private static final SearchResponse NOTHING =
      SearchResponse.newBuilder().setSummary(SearchSummary.getDefaultInstance()).build();

  public static void main(String[] args) throws IOException, InterruptedException {
    InetAddress host = InetAddress.getByAddress(new byte[] {127, 0, 0, 1});
    Server server =
        NettyServerBuilder.forAddress(new InetSocketAddress(host, 0))
            .addService(new EmptyServer())
            .build()
            .start();
    System.out.println(Child.READY + host.getHostAddress() + ":" + server.getPort());
    server.awaitTermination();
  }

  @Override
  public void search(SearchRequest request, StreamObserver<SearchResponse> responses) {
    responses.onNext(NOTHING);
    responses.onCompleted();
  }
}
