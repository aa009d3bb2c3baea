package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The responses to one request. The request is repeated only until the first response, so nothing
 * is ever delivered twice.
 */
final class Responses<R> implements AutoCloseable {
  private final Supplier<Call<?, R>> attempt;
  private final Backoff backoff;
  private volatile Call<?, R> call;

  <Q> Responses(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options, Q request, int retries) {
    attempt = () -> Call.ask(channel, method, options, request);
    backoff = new Backoff(retries, options.getDeadline());
    call = attempt.get();
  }

  /** The next response, or null after the last. */
  @Nullable R next() {
    while (true) {
      try {
        R response = call.next();
        backoff.reset(0);
        return response;
      } catch (S3gndException e) {
        if (!Backoff.isTransient(e) || !backoff.pause()) {
          throw e;
        }
        call = attempt.get();
        if (backoff.isStopped()) {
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
    backoff.stop();
    call.close();
  }
}
