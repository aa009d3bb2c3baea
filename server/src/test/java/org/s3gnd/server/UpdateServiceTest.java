package org.s3gnd.server;

import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.RESOURCE_EXHAUSTED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.Batches.batch;
import static org.s3gnd.server.Calls.PEOPLE;
import static org.s3gnd.server.Calls.TEAM;
import static org.s3gnd.server.Calls.header;
import static org.s3gnd.server.Calls.refused;
import static org.s3gnd.server.Calls.request;

import io.grpc.stub.StreamObserver;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.graph.Change;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;

class UpdateServiceTest {
  private static final Change STRONGER = new Change.AddWeight("bo", "cy", "", 0.25);
  private static final Change LOOP = new Change.PutEdge("ann", "ann", "", 1);

  @TempDir Path data;
  private Calls calls;

  @BeforeEach
  void load() {
    Limits limits = Limits.defaults().with(Limit.VERTEX_KEYWORDS, 2);
    calls = new Calls(EmbeddedServer.open(data, false, limits, Device.DEVICE_CPU));
    calls.load(header("g"), PEOPLE);
  }

  @AfterEach
  void close() {
    calls.close();
  }

  @Test
  void aBatchIsOneVersionThatSearchesAndARestartSee() {
    UpdateResponse response =
        calls.update(batch("g", STRONGER, STRONGER, new Change.RemoveVertex("di")));
    assertThat(response.getVersion()).isEqualTo(2);
    assertThat(best()).isEqualTo("ann bo cy 0.5");
    GraphInfo info = calls.info("g");
    assertThat(info.getGraphId()).isNotEmpty().isEqualTo(response.getGraphId());
    assertThat(List.of(info.getVertexCount(), info.getEdgeCount())).containsExactly(3L, 2L);

    reopen(true);
    assertThat(calls.info("g")).isEqualTo(info);
    assertThat(best()).isEqualTo("ann bo cy 0.5");
  }

  @Test
  void aBadChangeRefusesItsWholeBatchByPosition() throws Exception {
    for (UpdateRequest.Builder bad :
        List.of(
            batch("g", STRONGER, LOOP),
            batch("g", STRONGER, new Change.AddWeight("bo", "cy", "", -9)),
            batch("g", STRONGER, new Change.PutVertex("x", List.of(), Map.of("on", true))),
            batch("g", STRONGER).addChanges(org.s3gnd.v1.Change.getDefaultInstance()))) {
      refused(() -> calls.update(bad), INVALID_ARGUMENT, "INVALID_CHANGE", "changes[1]");
    }
    Change wordy = new Change.AddKeywords("bo", List.of("a", "b", "c"));
    refused(
        () -> calls.update(batch("g", wordy)), RESOURCE_EXHAUSTED, "LIMIT_EXCEEDED", "changes[0]");
    refused(
        () -> calls.update(batch("g", STRONGER).setRequestId("x".repeat(129))),
        INVALID_ARGUMENT,
        "INVALID_REQUEST",
        "request_id");
    refused(() -> calls.update(batch("h", STRONGER)), NOT_FOUND, "GRAPH_NOT_FOUND", "'h'");
    assertThat(calls.info("g").getVersion()).isEqualTo(1);
    assertThat(best()).isEqualTo("ann bo cy 1.0");
  }

  @Test
  void aRetryWithTheSameIdIsAnsweredAndNotAppliedAlsoAfterARestart() {
    UpdateRequest.Builder once = batch("g", STRONGER).setRequestId("a").setExpectedVersion(1);
    UpdateResponse repeated = calls.update(once).toBuilder().setRepeated(true).build();
    calls.update(batch("g", STRONGER));
    assertThat(calls.update(once)).isEqualTo(repeated);
    reopen(false);
    assertThat(calls.update(once)).isEqualTo(repeated);
    assertThat(best()).isEqualTo("ann bo cy 0.5");
  }

  @Test
  void aBatchThatExpectsAnotherVersionOrGraphIsRefused() throws Exception {
    String id = calls.info("g").getGraphId();
    calls.update(batch("g", STRONGER).setExpectedVersion(1).setExpectedGraphId(id));
    refused(
        () -> calls.update(batch("g", STRONGER).setExpectedVersion(1)),
        ABORTED,
        "VERSION_MISMATCH",
        "version 2, not 1");
    calls.load(header("g"), PEOPLE);
    refused(
        () -> calls.update(batch("g", STRONGER).setExpectedGraphId(id)),
        ABORTED,
        "VERSION_MISMATCH",
        id);
    assertThat(best()).isEqualTo("ann bo cy 1.0");
  }

  @Test
  void aReadOnlyServerRefusesBatches() throws Exception {
    reopen(true);
    refused(() -> calls.update(batch("g", STRONGER)), FAILED_PRECONDITION, "READ_ONLY", "writes");
  }

  @Test
  void aStreamIsAnsweredInOrderUpToItsFirstRefusal() throws Exception {
    List<UpdateRequest.Builder> batches =
        new ArrayList<>(Collections.nCopies(900, batch("g", STRONGER)));
    batches.set(700, batch("g", LOOP));
    List<Long> versions = new ArrayList<>();
    refused(() -> stream(batches, versions), INVALID_ARGUMENT, "INVALID_CHANGE", "changes[0]");
    assertThat(versions).isEqualTo(LongStream.range(2, 702).boxed().toList());
    assertThat(calls.update(batch("g")).getVersion()).isEqualTo(702);
  }

  @Test
  void aStreamMayChangeSeveralGraphsAndRepeatAnId() throws Exception {
    calls.load(header("h"), PEOPLE);
    UpdateRequest.Builder g = batch("g", STRONGER);
    UpdateRequest.Builder h = batch("h", STRONGER).setRequestId("once");
    List<Long> versions = new ArrayList<>();
    stream(List.of(g, g, h, h, g), versions);
    refused(
        () -> stream(List.of(g, batch("absent"), g), versions),
        NOT_FOUND,
        "GRAPH_NOT_FOUND",
        "absent");
    assertThat(versions).containsExactly(2L, 3L, 2L, 2L, 4L, 5L);
    assertThat(calls.info("g").getVersion()).isEqualTo(5);
  }

  private void stream(List<UpdateRequest.Builder> batches, List<Long> versions) {
    CompletableFuture<Void> end = new CompletableFuture<>();
    StreamObserver<StreamUpdatesRequest> requests =
        UpdateServiceGrpc.newStub(calls.server().channel())
            .streamUpdates(
                new StreamObserver<>() {
                  @Override
                  public void onNext(StreamUpdatesResponse response) {
                    versions.add(response.getUpdate().getVersion());
                  }

                  @Override
                  public void onError(Throwable failure) {
                    end.completeExceptionally(failure);
                  }

                  @Override
                  public void onCompleted() {
                    end.complete(null);
                  }
                });
    batches.forEach(b -> requests.onNext(StreamUpdatesRequest.newBuilder().setUpdate(b).build()));
    requests.onCompleted();
    end.join();
  }

  private String best() {
    return calls.search(request("g", TEAM)).rows().get(0);
  }

  private void reopen(boolean readOnly) {
    calls.close();
    calls = new Calls(EmbeddedServer.open(data, readOnly));
  }
}
