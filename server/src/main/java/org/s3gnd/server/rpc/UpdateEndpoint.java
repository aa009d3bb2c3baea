package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.UpdateSequence;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;

/** UpdateService. A call holds no thread: it queues its batches, and the graph's writer answers. */
final class UpdateEndpoint extends UpdateServiceGrpc.UpdateServiceImplBase {
  private static final int MAX_REQUEST_ID_BYTES = 128;

  private final Catalog catalog;
  private final Limits limits;
  private final Set<UpdateStream> streams = ConcurrentHashMap.newKeySet();

  UpdateEndpoint(Catalog catalog, Limits limits) {
    this.catalog = catalog;
    this.limits = limits;
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // The call is the only one to hear of a failure.
  public void update(UpdateRequest request, StreamObserver<UpdateResponse> observer) {
    Call<UpdateResponse> call = new Call<>(observer, limits);
    UpdateSequence sequence = new UpdateSequence();
    call.whenCancelled(sequence::abandon);
    submit(request, sequence)
        .whenComplete(
            (response, failure) -> {
              if (failure != null) {
                call.fail(failure);
              } else {
                call.finish(response);
              }
            });
  }

  @Override
  public StreamObserver<StreamUpdatesRequest> streamUpdates(
      StreamObserver<StreamUpdatesResponse> observer) {
    UpdateStream stream =
        new UpdateStream(new Call<>(observer, limits), this::submit, streams::remove);
    streams.add(stream);
    stream.start();
    return stream;
  }

  /** Ends each stream once the batches that it has handed in are answered. */
  void drain() {
    streams.forEach(UpdateStream::drain);
  }

  private CompletableFuture<UpdateResponse> submit(UpdateRequest request, UpdateSequence sequence) {
    try {
      check(request);
      return catalog.update(request, sequence);
    } catch (RuntimeException e) {
      return CompletableFuture.failedFuture(e);
    }
  }

  private void check(UpdateRequest request) {
    int idBytes = request.getRequestIdBytes().size();
    if (idBytes > MAX_REQUEST_ID_BYTES) {
      throw Requests.invalid(
          "request_id has %d bytes, and may have %d.".formatted(idBytes, MAX_REQUEST_ID_BYTES));
    }
    long maxKeywords = limits.get(Limit.VERTEX_KEYWORDS);
    for (int i = 0; i < request.getChangesCount(); i++) {
      Change change = request.getChanges(i);
      int keywords =
          change.getPutVertex().getKeywordsCount() + change.getAddKeywords().getKeywordsCount();
      if (keywords > maxKeywords) {
        limits.check(Limit.VERTEX_KEYWORDS, keywords, "changes[" + i + "]: the number of keywords");
      }
    }
  }
}
