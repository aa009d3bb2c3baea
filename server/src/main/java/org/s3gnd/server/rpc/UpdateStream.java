package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.server.catalog.UpdateSequence;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.StreamUpdatesResponse;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/**
 * One StreamUpdates call. It hands in a window of batches ahead of their answers, so that they can
 * share a sync, and takes no more from a client that does not read. It may idle for any time.
 */
final class UpdateStream implements StreamObserver<StreamUpdatesRequest> {
  private static final int WINDOW_BATCHES = 128;
  private static final int WINDOW_BYTES = 1 << 18;

  private record HandedIn(CompletableFuture<UpdateResponse> answer, int bytes) {}

  private final Call<StreamUpdatesResponse> call;
  private final BiFunction<UpdateRequest, UpdateSequence, CompletableFuture<UpdateResponse>> submit;
  private final Consumer<UpdateStream> onEnd;

  // Guarded by this.
  private final Queue<HandedIn> window = new ArrayDeque<>();
  private long windowBytes;
  private UpdateSequence sequence = new UpdateSequence();
  private String graph = "";
  private @Nullable UpdateRequest arrived;
  private boolean requested;
  private boolean refused;
  private boolean halfClosed;
  private boolean draining;
  private boolean ended;
  private boolean advancing;

  UpdateStream(
      Call<StreamUpdatesResponse> call,
      BiFunction<UpdateRequest, UpdateSequence, CompletableFuture<UpdateResponse>> submit,
      Consumer<UpdateStream> onEnd) {
    this.call = call;
    this.submit = submit;
    this.onEnd = onEnd;
  }

  void start() {
    call.responses.disableAutoRequest();
    call.responses.setOnReadyHandler(this::advance);
    call.whenCancelled(this::end);
    advance();
  }

  synchronized void drain() {
    draining = true;
    advance();
  }

  @Override
  public synchronized void onNext(StreamUpdatesRequest message) {
    requested = false;
    arrived = message.getUpdate();
    advance();
  }

  @Override
  public void onError(Throwable cancellation) {
    end();
  }

  @Override
  public synchronized void onCompleted() {
    halfClosed = true;
    advance();
  }

  /** A step may call back into this on the same thread; the loop then sees what that changed. */
  private synchronized void advance() {
    if (advancing) {
      return;
    }
    advancing = true;
    try {
      boolean stepped = true;
      while (stepped && !ended) {
        stepped = answer() || handIn() || finish() || request();
      }
    } catch (RuntimeException | Error e) {
      end();
      call.fail(e);
    } finally {
      advancing = false;
    }
  }

  private boolean answer() {
    HandedIn first = window.peek();
    if (first == null || !first.answer().isDone()) {
      return false;
    }
    window.remove();
    windowBytes -= first.bytes();
    try {
      UpdateResponse response = first.answer().join();
      call.responses.onNext(StreamUpdatesResponse.newBuilder().setUpdate(response).build());
    } catch (CompletionException refusal) {
      end();
      call.fail(refusal);
    }
    return true;
  }

  /** Each graph has its own writer, so a batch for another waits until the window is empty. */
  @SuppressWarnings("FutureReturnValueIgnored") // answer() reads the outcome.
  private boolean handIn() {
    UpdateRequest batch = arrived;
    if (batch == null || refused || draining) {
      return false;
    }
    if (window.isEmpty()) {
      sequence = new UpdateSequence();
      graph = batch.getGraph();
    } else if (!batch.getGraph().equals(graph)) {
      return false;
    }
    arrived = null;
    CompletableFuture<UpdateResponse> answer = submit.apply(batch, sequence);
    refused = answer.isCompletedExceptionally();
    window.add(new HandedIn(answer, batch.getSerializedSize()));
    windowBytes += batch.getSerializedSize();
    answer.whenComplete((response, failure) -> advance());
    return true;
  }

  private boolean finish() {
    boolean complete = halfClosed && arrived == null;
    if (!window.isEmpty() || !(complete || draining)) {
      return false;
    }
    end();
    if (complete) {
      call.finish(null);
    } else {
      call.fail(Statuses.stopping("Only the answered batches were applied."));
    }
    return true;
  }

  private boolean request() {
    boolean room = window.size() < WINDOW_BATCHES && windowBytes < WINDOW_BYTES;
    if (requested || arrived != null || !room || !call.responses.isReady()) {
      return false;
    }
    requested = true;
    call.responses.request(1);
    return true;
  }

  private synchronized void end() {
    ended = true;
    sequence.abandon();
    onEnd.accept(this);
  }
}
