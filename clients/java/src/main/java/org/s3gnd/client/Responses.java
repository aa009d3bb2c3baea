package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.Deadline;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.ErrorReason;

/**
 * The responses to one request. The request is repeated only where the contract marks its RPC free
 * of side effects, and only until the first response, so nothing is ever delivered twice.
 */
final class Responses<R> implements AutoCloseable {
  private static final long FIRST_PAUSE_MILLIS = 200;
  private static final long LONGEST_PAUSE_MILLIS = 5_000;

  private final Supplier<Call<?, R>> attempt;
  private final @Nullable Deadline deadline;
  private volatile Call<?, R> call;
  private volatile boolean closed;
  private int retriesLeft;
  private long pauseMillis = FIRST_PAUSE_MILLIS;

  <Q> Responses(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options, Q request, int retries) {
    attempt = () -> Call.ask(channel, method, options, request);
    deadline = options.getDeadline();
    retriesLeft = method.isSafe() ? retries : 0;
    call = attempt.get();
  }

  /** The next response, or null after the last. */
  @Nullable R next() {
    while (true) {
      try {
        R response = call.next();
        retriesLeft = 0;
        return response;
      } catch (S3gndException e) {
        if (!worthRetrying(e)) {
          throw e;
        }
        pause();
        call = attempt.get();
        if (closed) {
          call.close();
        }
      }
    }
  }

  /** Reads to the end, and gives the last response. */
  R last() {
    return last(response -> {});
  }

  /** Shows each response to a listener, and gives the last. */
  R last(Consumer<R> listener) {
    R last = null;
    for (R response = next(); response != null; response = next()) {
      listener.accept(response);
      last = response;
    }
    if (last == null) {
      throw Call.broken("a response");
    }
    return last;
  }

  @Override
  public void close() {
    closed = true;
    call.close();
  }

  private boolean worthRetrying(S3gndException e) {
    boolean passing =
        e.code() == Status.Code.UNAVAILABLE || e.reason() == ErrorReason.ERROR_REASON_SERVER_BUSY;
    boolean inTime =
        deadline == null || deadline.timeRemaining(TimeUnit.MILLISECONDS) > pauseMillis;
    return passing && inTime && retriesLeft > 0 && !closed;
  }

  private void pause() {
    try {
      // Jitter keeps clients that were refused together from coming back together.
      Thread.sleep(pauseMillis - ThreadLocalRandom.current().nextLong(pauseMillis / 4));
    } catch (InterruptedException e) {
      throw Call.interrupted(e);
    }
    retriesLeft--;
    pauseMillis = Math.min(2 * pauseMillis, LONGEST_PAUSE_MILLIS);
  }
}
