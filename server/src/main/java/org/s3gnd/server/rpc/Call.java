package org.s3gnd.server.rpc;

import io.grpc.StatusRuntimeException;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;

/**
 * One RPC, as blocking code sees it. Made on the transport's thread, and then used by one worker at
 * a time; any thread may ask whether it is cancelled.
 */
final class Call<R> {
  /** Enough unsent bytes to keep a connection busy while the next batch is made. */
  private static final int WINDOW_BYTES = 256 * 1024;

  private static final int MAX_BACKLOG = 256;

  /** The body of a call, which returns its last message, if it has one left to send. */
  interface Work<R> {
    @Nullable R run() throws IOException;
  }

  final ServerCallStreamObserver<R> responses;
  private final Limits limits;
  private final Semaphore changes = new Semaphore(0);
  private long backlog;
  private volatile boolean cancelled;
  private volatile @Nullable Runnable onCancel;

  Call(StreamObserver<R> observer, Limits limits) {
    this.responses = (ServerCallStreamObserver<R>) observer;
    this.limits = limits;
    responses.setOnReadyThreshold(WINDOW_BYTES);
    responses.setOnReadyHandler(this::wake);
    responses.setOnCancelHandler(this::cancel);
  }

  /** True once the client has cancelled or vanished, or the deadline has passed. */
  boolean isCancelled() {
    return cancelled;
  }

  void checkpoint() {
    if (cancelled) {
      throw new EngineException(Reason.CANCELLED, "The call was cancelled.");
    }
  }

  /** Sends a message once the client has room for it. */
  void send(R message) {
    await(responses::isReady);
    responses.onNext(message);
  }

  /** Sends progress without waiting. A client that is far behind goes without. */
  void offer(R progress) {
    checkpoint();
    backlog = responses.isReady() ? 0 : backlog + 1;
    if (backlog <= MAX_BACKLOG) {
      responses.onNext(progress);
    }
  }

  /** Runs the work and ends the call, whatever the work throws. */
  void complete(Work<R> work) {
    try {
      checkpoint();
      finish(work.run());
    } catch (IOException | RuntimeException | Error e) {
      fail(e);
    }
  }

  void finish(@Nullable R last) {
    if (last != null) {
      responses.onNext(last);
    }
    responses.onCompleted();
  }

  /**
   * A cancelled call gets no status from here. gRPC cancels a call whose message is oversized and
   * then says why: a second status would hide that one, or break the connection.
   */
  void fail(Throwable failure) {
    StatusRuntimeException status = Statuses.of(failure);
    if (!cancelled) {
      responses.onError(status);
    }
  }

  /** Sets what to do on cancellation, which may have happened already; it may run twice. */
  void whenCancelled(Runnable action) {
    onCancel = action;
    if (cancelled) {
      action.run();
    }
  }

  /** Waits for something that only the client can bring about, and that {@link #wake} announces. */
  void await(BooleanSupplier condition) {
    long patience = TimeUnit.SECONDS.toNanos(limits.getInt(Limit.STALL_TIME));
    while (true) {
      changes.drainPermits();
      checkpoint();
      if (condition.getAsBoolean()) {
        return;
      }
      try {
        if (!changes.tryAcquire(patience, TimeUnit.NANOSECONDS)) {
          throw new EngineException(
              Reason.LIMIT_EXCEEDED,
              "The client neither read nor sent for " + limits.describe(Limit.STALL_TIME) + ".");
        }
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        throw new EngineException(Reason.CANCELLED, "The server is stopping.", e);
      }
    }
  }

  void wake() {
    changes.release();
  }

  private void cancel() {
    cancelled = true;
    wake();
    Runnable action = onCancel;
    if (action != null) {
      action.run();
    }
  }
}
