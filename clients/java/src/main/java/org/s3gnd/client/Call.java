package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.stub.BlockingClientCall;
import io.grpc.stub.ClientCalls;
import org.jspecify.annotations.Nullable;

/**
 * One attempt at an RPC of any shape, blocking on flow control in both directions. Closing it
 * before its end cancels it, so an abandoned upload is never taken for a whole one.
 */
final class Call<Q, R> implements AutoCloseable {
  private final BlockingClientCall<Q, R> call;
  private volatile boolean ended;

  private Call(BlockingClientCall<Q, R> call) {
    this.call = call;
  }

  /** Starts a call that has one request. */
  static <Q, R> Call<Q, R> ask(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options, Q request) {
    return new Call<>(ClientCalls.blockingV2ServerStreamingCall(channel, method, options, request));
  }

  /** Starts a call whose requests follow through {@link #send}. */
  static <Q, R> Call<Q, R> upload(
      Channel channel, MethodDescriptor<Q, R> method, CallOptions options) {
    return new Call<>(ClientCalls.blockingClientStreamingCall(channel, method, options));
  }

  /** Sends a request once the server has room for it, or throws the server's early refusal. */
  void send(Q request) {
    try {
      call.write(request);
    } catch (StatusException | InterruptedException e) {
      throw failure(e);
    }
  }

  /** Ends an upload and waits for its response. */
  R finish() {
    call.halfClose();
    R response = next();
    if (response == null || next() != null) {
      throw broken("one response");
    }
    return response;
  }

  /** The next response, or null once the call has ended well. */
  synchronized @Nullable R next() {
    try {
      R response = call.read();
      ended = response == null;
      return response;
    } catch (StatusException | InterruptedException e) {
      throw failure(e);
    }
  }

  @Override
  public void close() {
    if (!ended) {
      ended = true;
      call.cancel("The client closed the call", null);
      discardUnread();
    }
  }

  /**
   * Unread messages hold native buffers, which gRPC frees only inside a read. Cancelling wakes any
   * other reader, and ends the call without waiting for the server.
   */
  private synchronized void discardUnread() {
    boolean interrupted = Thread.interrupted();
    try {
      while (call.read() != null) {
        // Reading it was the point.
      }
    } catch (StatusException cancelled) {
      // How a cancelled call ends.
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** The failure of a server that ended a call well without keeping to the contract. */
  static S3gndException broken(String expected) {
    return S3gndException.from(
        Status.INTERNAL.withDescription("The server did not send " + expected).asException());
  }

  /** The failure of an interrupted wait. Keeps the thread's interrupt flag set. */
  static S3gndException interrupted(InterruptedException e) {
    Thread.currentThread().interrupt();
    return S3gndException.from(
        Status.CANCELLED
            .withDescription("The calling thread was interrupted")
            .withCause(e)
            .asException());
  }

  private S3gndException failure(Exception e) {
    close();
    return e instanceof InterruptedException stop ? interrupted(stop) : S3gndException.from(e);
  }
}
