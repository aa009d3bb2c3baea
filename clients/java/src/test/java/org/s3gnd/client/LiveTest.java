package org.s3gnd.client;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.ManagedChannel;
import io.grpc.Server;
import io.grpc.Status;
import io.grpc.inprocess.InProcessChannelBuilder;
import io.grpc.inprocess.InProcessServerBuilder;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.Match;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.WatchEvent;
import org.s3gnd.v1.WatchEventBatch;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;
import org.s3gnd.v1.WatchServiceGrpc;

/** Watches and updates against a scripted server that loses calls. */
@Timeout(60)
class LiveTest {
  private static final Query QUERY = QueryBuilder.example("a").pin("a", "x").threshold(0).build();
  private static final Pattern PATTERN =
      Pattern.newBuilder().addVertices(PatternVertex.newBuilder().setId("a")).build();
  private static final UpdateRequest BATCH = UpdateRequest.getDefaultInstance();
  private static final int LOST_BATCH = 40;

  private final List<WatchRequest> watches = new ArrayList<>();
  private final List<String> applied = new ArrayList<>();
  private Consumer<StreamObserver<WatchResponse>> script;
  private int received;
  private Server server;
  private ManagedChannel channel;
  private S3gndClient client;

  @BeforeEach
  void start() throws IOException {
    String name = InProcessServerBuilder.generateName();
    server =
        InProcessServerBuilder.forName(name)
            .directExecutor()
            .addService(new Watches())
            .addService(new Updates())
            .build()
            .start();
    channel = InProcessChannelBuilder.forName(name).directExecutor().build();
    client = S3gndClient.over(channel).withRetries(1);
  }

  @AfterEach
  void stop() {
    channel.shutdownNow();
    server.shutdownNow();
  }

  @Test
  void aWatchOutlastsItsRetriesAndGivesEachEventOnce() {
    script =
        out -> {
          switch (watches.size()) {
            case 1 -> Stream.of(added("x"), mark(1), added("y")).forEach(out::onNext);
            case 3 -> Stream.of(added("z"), added("y"), mark(2)).forEach(out::onNext);
            default -> {}
          }
          out.onError(
              List.of(Status.UNAVAILABLE, Status.CANCELLED, Status.OUT_OF_RANGE)
                  .get(watches.size() - 1)
                  .asException());
        };
    List<String> seen = new ArrayList<>();
    try (Watch watch = client.watch("g", QUERY).onDisconnect(failure -> seen.add("lost"))) {
      assertThatThrownBy(
              () ->
                  watch.forEach(
                      delta ->
                          delta.events().forEach(event -> seen.add(event.answer().vertex("a")))))
          .hasMessage("OUT_OF_RANGE");
    }
    assertThat(seen).containsExactly("x", "lost", "z", "y");
    assertThat(watches.get(2).getResumeFrom().getVersion()).isEqualTo(1);
    assertThat(watches.get(2).getQuery())
        .isEqualTo(Query.newBuilder().setPattern(PATTERN).setThreshold(0).build());
  }

  @Test
  void closingAWatchEndsItsIterationAndClosingItsChannelFailsIt() {
    script = out -> out.onNext(mark(1));
    Watch closed = client.watch("g", QUERY);
    for (Delta delta : closed) {
      assertThat(delta.events()).isEmpty();
      new Thread(closed::close).start();
    }
    Watch cut = client.watch("g", QUERY);
    assertThatThrownBy(() -> cut.forEach(delta -> channel.shutdownNow()))
        .isInstanceOf(S3gndException.class);
    assertThat(watches).hasSize(2);
  }

  @Test
  void anUpdateWhoseAnswerIsLostIsAppliedOnce() {
    received = LOST_BATCH - 1;
    assertThat(client.update(BATCH).getRepeated()).isTrue();
    assertThat(client.update(BATCH).getVersion()).isEqualTo(1);
  }

  @Test
  void aStreamSendsAgainOnlyWhatWasNotAcknowledged() {
    List<Long> versions = new ArrayList<>();
    client.updateAll(
        Stream.generate(() -> BATCH).limit(100).toList(), done -> versions.add(done.getVersion()));
    assertThat(versions).isEqualTo(LongStream.range(0, 100).boxed().toList());
    assertThat(received).isEqualTo(102);
  }

  @Test
  void aBatchIsAcknowledgedWhileTheSourceWaitsAndTheSourceErrorFollows() {
    Semaphore acknowledged = new Semaphore(0);
    Iterable<UpdateRequest> source =
        () ->
            Stream.iterate(
                    BATCH,
                    batch -> {
                      acknowledged.acquireUninterruptibly();
                      throw new IllegalStateException("unplugged");
                    })
                .iterator();
    assertThatThrownBy(() -> client.updateAll(source, done -> acknowledged.release()))
        .hasMessage("unplugged");
    assertThat(applied).hasSize(1);
  }

  private static WatchResponse added(String vertex) {
    var event = WatchEvent.newBuilder().setMatch(Match.newBuilder().addVertexIds(vertex));
    return WatchResponse.newBuilder()
        .setPattern(PATTERN)
        .setBatch(WatchEventBatch.newBuilder().addPatternVertexIds("a").addEvents(event))
        .build();
  }

  private static WatchResponse mark(long version) {
    return WatchResponse.newBuilder().setMark(Mark.newBuilder().setVersion(version)).build();
  }

  private final class Watches extends WatchServiceGrpc.WatchServiceImplBase {
    @Override
    public void watch(WatchRequest request, StreamObserver<WatchResponse> out) {
      watches.add(request);
      script.accept(out);
    }
  }

  /** Applies each request id once, and now and then loses the answer. */
  private final class Updates extends UpdateServiceGrpc.UpdateServiceImplBase {
    @Override
    public void update(UpdateRequest request, StreamObserver<UpdateResponse> out) {
      if (answered(request, out, out::onNext)) {
        out.onCompleted();
      }
    }

    @Override
    public StreamObserver<StreamUpdatesRequest> streamUpdates(
        StreamObserver<StreamUpdatesResponse> out) {
      return new StreamObserver<>() {
        private boolean open = true;

        @Override
        public void onNext(StreamUpdatesRequest request) {
          open =
              open
                  && answered(
                      request.getUpdate(),
                      out,
                      done ->
                          out.onNext(StreamUpdatesResponse.newBuilder().setUpdate(done).build()));
        }

        @Override
        public void onError(Throwable t) {}

        @Override
        public void onCompleted() {
          if (open) {
            out.onCompleted();
          }
        }
      };
    }

    private boolean answered(
        UpdateRequest request, StreamObserver<?> out, Consumer<UpdateResponse> answer) {
      boolean repeated = applied.contains(request.getRequestId());
      if (!repeated) {
        applied.add(request.getRequestId());
      }
      if (++received % LOST_BATCH == 0) {
        out.onError(Status.UNAVAILABLE.asException());
        return false;
      }
      answer.accept(
          UpdateResponse.newBuilder()
              .setRepeated(repeated)
              .setVersion(applied.indexOf(request.getRequestId()))
              .build());
      return true;
    }
  }
}
