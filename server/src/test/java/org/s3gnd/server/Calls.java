package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.google.common.collect.ImmutableList;
import com.google.protobuf.ByteString;
import com.google.rpc.ErrorInfo;
import io.grpc.CallOptions;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.FileChunk;
import org.s3gnd.v1.GetGraphRequest;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.Vertex;

/** The contract's calls, message by message, on an embedded server. */
record Calls(EmbeddedServer server) implements AutoCloseable {
  static final String TEAM = "(dev:java) -3- (ux:design) -3- (rep:sales)";

  /** {@link #TEAM} has ann, bo, cy with score 1, and ann, bo, di, tied through ann, with 3. */
  static final LoadGraphRequest PEOPLE =
      records(
          RecordBatch.newBuilder()
              .addVertices(vertex("ann", "java"))
              .addVertices(vertex("bo", "design"))
              .addVertices(vertex("cy", "sales"))
              .addVertices(vertex("di", "sales"))
              .addEdges(edge("ann", "bo", 5))
              .addEdges(edge("bo", "cy", 2))
              .addEdges(edge("ann", "di", 4)));

  record Found(List<Match> matches, SearchSummary summary) {
    List<String> rows() {
      return matches.stream()
          .map(match -> String.join(" ", match.getVertexIdsList()) + " " + match.getScore())
          .toList();
    }
  }

  /** An upload that is still open. */
  record Sending<Q, R>(ClientCallStreamObserver<Q> requests, CompletableFuture<R> response) {}

  static Vertex vertex(String id, String keyword) {
    return Vertex.newBuilder().setId(id).addKeywords(keyword).build();
  }

  static Edge edge(String source, String target, double weight) {
    return Edge.newBuilder().setSource(source).setTarget(target).setWeight(weight).build();
  }

  static LoadGraphRequest header(String name) {
    return LoadGraphRequest.newBuilder().setHeader(LoadHeader.newBuilder().setGraph(name)).build();
  }

  static LoadGraphRequest records(RecordBatch.Builder records) {
    return LoadGraphRequest.newBuilder().setRecords(records).build();
  }

  static LoadGraphRequest chunk(String name, ByteString data) {
    return LoadGraphRequest.newBuilder()
        .setChunk(FileChunk.newBuilder().setName(name).setData(data))
        .build();
  }

  static SearchRequest.Builder request(String graph, String pattern) {
    return SearchRequest.newBuilder().setGraph(graph).setQuery(Query.newBuilder().setText(pattern));
  }

  static void refused(ThrowingCallable call, Status.Code code, String reason, String... says)
      throws Exception {
    Throwable thrown = catchThrowable(call);
    assertThat(thrown).as("the call's failure").isNotNull();
    com.google.rpc.Status status = StatusProto.fromThrowable(thrown);
    ErrorInfo info = status.getDetails(0).unpack(ErrorInfo.class);
    assertThat(info.getReason()).as(status.getMessage()).isEqualTo("ERROR_REASON_" + reason);
    assertThat(info.getDomain()).isEqualTo("s3gnd");
    assertThat(status.getCode()).isEqualTo(code.value());
    assertThat(status.getMessage()).contains(says);
  }

  <Q, R> List<R> ask(MethodDescriptor<Q, R> method, Q request) {
    return ImmutableList.copyOf(
        ClientCalls.blockingServerStreamingCall(
            server.channel(), method, CallOptions.DEFAULT, request));
  }

  <Q, R> Sending<Q, R> begin(MethodDescriptor<Q, R> method, List<Q> messages) {
    CompletableFuture<R> response = new CompletableFuture<>();
    StreamObserver<Q> requests =
        ClientCalls.asyncClientStreamingCall(
            server.channel().newCall(method, CallOptions.DEFAULT),
            new StreamObserver<R>() {
              @Override
              public void onNext(R value) {
                response.complete(value);
              }

              @Override
              public void onError(Throwable failure) {
                response.completeExceptionally(failure);
              }

              @Override
              public void onCompleted() {}
            });
    messages.forEach(requests::onNext);
    return new Sending<>((ClientCallStreamObserver<Q>) requests, response);
  }

  <Q, R> R upload(MethodDescriptor<Q, R> method, List<Q> messages) {
    Sending<Q, R> sending = begin(method, messages);
    sending.requests().onCompleted();
    return sending.response().join();
  }

  LoadGraphResponse load(LoadGraphRequest... messages) {
    return upload(GraphServiceGrpc.getLoadGraphMethod(), List.of(messages));
  }

  GraphInfo info(String name) {
    GetGraphRequest request = GetGraphRequest.newBuilder().setGraph(name).build();
    return ask(GraphServiceGrpc.getGetGraphMethod(), request).get(0).getGraph();
  }

  UpdateResponse update(UpdateRequest.Builder batch) {
    return ask(UpdateServiceGrpc.getUpdateMethod(), batch.build()).get(0);
  }

  Found search(SearchRequest.Builder request) {
    List<SearchResponse> responses = ask(SearchServiceGrpc.getSearchMethod(), request.build());
    return new Found(
        responses.stream().flatMap(next -> next.getBatch().getMatchesList().stream()).toList(),
        responses.get(responses.size() - 1).getSummary());
  }

  @Override
  public void close() {
    server.close();
  }
}
