package org.s3gnd.server.network;

import io.grpc.Context;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerStreamTracer;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limit;
import org.s3gnd.server.rpc.Statuses;

/**
 * Refuses an oversized message as any other limit is refused: with a reason and the flag.
 *
 * <p>gRPC stops such a message at its length, and tells the call only that it was cancelled. A
 * tracer alone learns why. Under a direct executor the call hears of it before gRPC sends its own
 * bare status, so a status that is sent then is the one that arrives.
 */
final class OversizedMessages extends ServerStreamTracer.Factory implements ServerInterceptor {
  private static final Context.Key<Ending> ENDING = Context.key("s3gnd-stream-ending");

  @Override
  public ServerStreamTracer newServerStreamTracer(String method, Metadata headers) {
    return new Ending();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    Ending ending = ENDING.get();
    ServerCall<Q, R> once = new ClosedOnce<>(call);
    return new SimpleForwardingServerCallListener<>(next.startCall(once, headers)) {
      @Override
      public void onCancel() {
        Status cause = ending.status;
        if (cause != null && cause.getCode() == Status.Code.RESOURCE_EXHAUSTED) {
          StatusRuntimeException refusal =
              Statuses.of(
                  Reason.LIMIT_EXCEEDED,
                  "%s. Send it in smaller messages, or raise %s of `s3gnd serve`."
                      .formatted(cause.getDescription(), Limit.MESSAGE_SIZE.flag()));
          once.close(refusal.getStatus(), Objects.requireNonNull(refusal.getTrailers()));
        }
        super.onCancel();
      }
    };
  }

  private static final class Ending extends ServerStreamTracer {
    volatile @Nullable Status status;

    @Override
    public Context filterContext(Context context) {
      return context.withValue(ENDING, this);
    }

    @Override
    public void streamClosed(Status status) {
      this.status = status;
    }
  }

  /** The call's worker ends it too, once it finds that it is cancelled. */
  private static final class ClosedOnce<Q, R> extends SimpleForwardingServerCall<Q, R> {
    private final AtomicBoolean closed = new AtomicBoolean();

    ClosedOnce(ServerCall<Q, R> call) {
      super(call);
    }

    @Override
    public void close(Status status, Metadata trailers) {
      if (closed.compareAndSet(false, true)) {
        super.close(status, trailers);
      }
    }
  }
}
