package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * A client's stream of messages, for a worker to pull. The client is held to a few messages ahead
 * of the worker, and to none while the call waits for its turn.
 */
final class Upload<T> implements StreamObserver<T> {
  private static final int MESSAGES_AHEAD = 3;

  private final Call<?> call;
  private final Queue<T> arrived = new ConcurrentLinkedQueue<>();
  private volatile boolean ended;
  private boolean started;

  Upload(Call<?> call) {
    this.call = call;
    call.responses.disableAutoRequest();
  }

  /** The next message, left in place, or null at the end. */
  @Nullable T peek() {
    if (!started) {
      started = true;
      call.responses.request(MESSAGES_AHEAD);
    }
    call.await(() -> ended || !arrived.isEmpty());
    return arrived.peek();
  }

  /** The next message, or null at the end. */
  @Nullable T next() {
    T message = peek();
    if (message != null) {
      arrived.remove();
      call.responses.request(1);
    }
    return message;
  }

  @Override
  public void onNext(T message) {
    arrived.add(message);
    call.wake();
  }

  @Override
  public void onError(Throwable cancellation) {
    // The call hears of this too. A broken stream must never look like one that ended.
  }

  @Override
  public void onCompleted() {
    ended = true;
    call.wake();
  }
}
