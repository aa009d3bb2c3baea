package org.s3gnd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.google.protobuf.Any;
import com.google.rpc.ErrorInfo;
import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.protobuf.StatusProto;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.v1.DeleteGraphRequest;
import org.s3gnd.v1.DeleteGraphResponse;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.ErrorReason;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.MatchBatch;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StopReason;

/** The client against a scripted server, which shows what a real one cannot be made to do. */
class S3gndClientTest {
  private static final Query QUERY = QueryBuilder.text("(a)").build();
  private static final SearchResponse BATCH =
      SearchResponse.newBuilder()
          .setBatch(
              MatchBatch.newBuilder()
                  .addPatternVertexIds("a")
                  .addMatches(Match.newBuilder().addVertexIds("v1")))
          .build();

  private final List<LoadGraphRequest> uploaded = new ArrayList<>();
  private Consumer<ServerCallStreamObserver<SearchResponse>> script;
  private int calls;
  private boolean cancelled;
  private Server server;
  private ManagedChannel channel;
  private S3gndClient client;

  @BeforeEach
  void start() throws IOException {
    String name = InProcessServerBuilder.generateName();
    server =
        InProcessServerBuilder.forName(name)
            .directExecutor()
            .addService(new Searches())
            .addService(new Graphs())
            .build()
            .start();
    channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    client = S3gndClient.over(channel);
  }

  @AfterEach
  void stop() {
    channel.shutdownNow();
    server.shutdownNow();
  }

  @ParameterizedTest
  @EnumSource(value = ErrorReason.class, mode = EnumSource.Mode.EXCLUDE, names = "UNRECOGNIZED")
  void everyReasonReachesTheCaller(ErrorReason reason) {
    script = out -> out.onError(error(reason.name()));
    S3gndException e = failureOf(client.withRetries(0));
    assertThat(e.reason()).isEqualTo(reason);
    assertThat(e).hasMessage("what to do");
  }

  @Test
  void aReasonFromALaterReleaseLeavesTheCodeAndIsNotRetried() {
    script = out -> out.onError(error("ERROR_REASON_NEW"));
    S3gndException e = failureOf(client);
    assertThat(e.reason()).isEqualTo(ErrorReason.ERROR_REASON_UNSPECIFIED);
    assertThat(e.code()).isEqualTo(Status.Code.RESOURCE_EXHAUSTED);
    assertThat(calls).isEqualTo(1);
  }

  @Test
  void aBusyServerIsAskedAgain() {
    script =
        out -> {
          if (calls == 1) {
            out.onError(error("ERROR_REASON_SERVER_BUSY"));
          } else {
            end(out, SearchSummary.newBuilder().setComplete(true).setCount(7));
          }
        };
    assertThat(client.count("g", QUERY)).isEqualTo(7);
    assertThat(calls).isEqualTo(2);
  }

  @Test
  void retriesAreBounded() {
    script = out -> out.onError(Status.UNAVAILABLE.asException());
    assertThat(failureOf(client.withRetries(2)).code()).isEqualTo(Status.Code.UNAVAILABLE);
    assertThat(calls).isEqualTo(3);
  }

  @Test
  void aStreamThatHasBegunIsNeverReplayed() {
    script =
        out -> {
          out.onNext(BATCH);
          out.onError(Status.UNAVAILABLE.asException());
        };
    List<String> seen = new ArrayList<>();
    try (Search search = client.search("g", QUERY)) {
      assertThatThrownBy(() -> search.forEach(answer -> seen.add(answer.vertex("a"))))
          .isInstanceOf(S3gndException.class);
    }
    assertThat(seen).containsExactly("v1");
    assertThat(calls).isEqualTo(1);
  }

  @Test
  void aDropIsNeverRetried() {
    assertThatThrownBy(() -> client.drop("g")).isInstanceOf(S3gndException.class);
    assertThat(calls).isEqualTo(1);
  }

  @Test
  void closingAStreamEarlyCancelsTheSearch() {
    script = out -> out.onNext(BATCH);
    try (var answers = client.search("g", QUERY).stream()) {
      assertThat(answers.findFirst().orElseThrow().mapping()).containsEntry("a", "v1");
      assertThat(cancelled).isFalse();
    }
    assertThat(cancelled).isTrue();
  }

  @Test
  void anInterruptCancelsTheCallAndStaysSet() {
    script = out -> Thread.currentThread().interrupt();
    S3gndException e = failureOf(client);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(e.code()).isEqualTo(Status.Code.CANCELLED);
    assertThat(cancelled).isTrue();
  }

  @Test
  void aDeadlineEndsACallThatHangs() {
    script = out -> {};
    assertThat(failureOf(client.withDeadline(Duration.ofMillis(50))).code())
        .isEqualTo(Status.Code.DEADLINE_EXCEEDED);
  }

  @Test
  void aPartialCountNeverPassesForTheExactOne() {
    script =
        out ->
            end(
                out,
                SearchSummary.newBuilder()
                    .setCount(3)
                    .setStopReason(StopReason.STOP_REASON_TIMEOUT));
    assertThatThrownBy(() -> client.count("g", QUERY))
        .isInstanceOf(IncompleteSearchException.class);
    assertThatThrownBy(() -> client.top("g", QUERY, 1))
        .isInstanceOf(IncompleteSearchException.class);
    assertThatThrownBy(() -> client.tally("g", QUERY))
        .isInstanceOf(IncompleteSearchException.class);

    List<String> logged = new ArrayList<>();
    Logger logger = Logger.getLogger(Search.class.getName());
    logger.setFilter(record -> !logged.add(record.getMessage()));
    try (var answers = client.search("g", QUERY).stream()) {
      assertThat(answers.count()).isZero();
    }
    logger.setFilter(null);
    assertThat(logged).singleElement().asString().contains("partial");
  }

  @Test
  void answersWithoutASummaryAreAnError() {
    script =
        out -> {
          out.onNext(BATCH);
          out.onCompleted();
        };
    assertThatThrownBy(() -> client.search("g", QUERY).stream().toList())
        .hasMessageContaining("a summary");
  }

  @Test
  void filesAndRecordsGoUpWholeInSmallMessages() throws IOException {
    byte[] content = new byte[3_000_000];
    client.load(
        LoadHeader.getDefaultInstance(),
        List.of(
            new GraphFile(
                "big", FileRole.FILE_ROLE_EDGES, () -> new ByteArrayInputStream(content))));
    Edge edge = Edge.newBuilder().setSource("a".repeat(50)).setTarget("b").build();
    client.load("g", List.of(), Collections.nCopies(50_000, edge));

    assertThat(uploaded).allMatch(request -> request.getSerializedSize() < 1 << 20);
    assertThat(uploaded.stream().mapToInt(request -> request.getChunk().getData().size()).sum())
        .isEqualTo(content.length);
    assertThat(uploaded.stream().mapToInt(request -> request.getRecords().getEdgesCount()).sum())
        .isEqualTo(50_000);
  }

  @Test
  void filesOfOneNameAreNotJoinedIntoOne() throws IOException {
    GraphFile file = new GraphFile("e.csv", FileRole.FILE_ROLE_EDGES, InputStream::nullInputStream);

    client.load(LoadHeader.getDefaultInstance(), List.of(file, file, file));

    assertThat(uploaded.stream().skip(1).map(request -> request.getChunk().getName()))
        .containsExactly("e.csv", "(2) e.csv", "e.csv");
  }

  @Test
  void aLoadWhoseFileFailsIsCancelledAndNotEnded() {
    GraphFile.Content failing =
        () -> {
          throw new IOException("unplugged");
        };
    List<GraphFile> files = List.of(new GraphFile("f", FileRole.FILE_ROLE_EDGES, failing));
    assertThatThrownBy(() -> client.load(LoadHeader.getDefaultInstance(), files))
        .hasMessage("unplugged");
    assertThat(cancelled).isTrue();
  }

  @Test
  void theBuilderRefusesWhatTheContractWouldMisread() {
    assertThatThrownBy(() -> QueryBuilder.pattern().top(-1))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> QueryBuilder.text("(a)").vertex("b"))
        .isInstanceOf(IllegalStateException.class);
    assertThatThrownBy(() -> S3gndClient.builder("localhost:1").token("two\nlines"))
        .isInstanceOf(IllegalArgumentException.class);
  }

  private static S3gndException failureOf(S3gndClient client) {
    return catchThrowableOfType(S3gndException.class, () -> client.count("g", QUERY));
  }

  private static void end(StreamObserver<SearchResponse> out, SearchSummary.Builder summary) {
    out.onNext(SearchResponse.newBuilder().setSummary(summary).build());
    out.onCompleted();
  }

  private static RuntimeException error(String reason) {
    return StatusProto.toStatusRuntimeException(
        com.google.rpc.Status.newBuilder()
            .setCode(Status.Code.RESOURCE_EXHAUSTED.value())
            .setMessage("what to do")
            .addDetails(
                Any.pack(ErrorInfo.newBuilder().setDomain("s3gnd").setReason(reason).build()))
            .build());
  }

  private final class Searches extends SearchServiceGrpc.SearchServiceImplBase {
    @Override
    public void search(SearchRequest request, StreamObserver<SearchResponse> responses) {
      calls++;
      var out = (ServerCallStreamObserver<SearchResponse>) responses;
      out.setOnCancelHandler(() -> cancelled = true);
      script.accept(out);
    }
  }

  private final class Graphs extends GraphServiceGrpc.GraphServiceImplBase {
    @Override
    public void deleteGraph(DeleteGraphRequest request, StreamObserver<DeleteGraphResponse> out) {
      calls++;
      out.onError(Status.UNAVAILABLE.asException());
    }

    @Override
    public StreamObserver<LoadGraphRequest> loadGraph(StreamObserver<LoadGraphResponse> out) {
      return new StreamObserver<>() {
        @Override
        public void onNext(LoadGraphRequest request) {
          uploaded.add(request);
        }

        @Override
        public void onError(Throwable t) {
          cancelled = true;
        }

        @Override
        public void onCompleted() {
          out.onNext(LoadGraphResponse.getDefaultInstance());
          out.onCompleted();
        }
      };
    }
  }
}
