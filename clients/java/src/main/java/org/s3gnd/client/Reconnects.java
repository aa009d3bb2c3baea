package org.s3gnd.client;

import io.grpc.Attributes;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientStreamTracer;
import io.grpc.ConnectivityState;
import io.grpc.Context;
import io.grpc.ForwardingClientCall.SimpleForwardingClientCall;
import io.grpc.ForwardingClientCallListener.SimpleForwardingClientCallListener;
import io.grpc.ManagedChannel;
import io.grpc.ManagedChannelBuilder;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Two bounds that gRPC for Java has no setting for. Its pause between connections grows to two
 * minutes, so calls would fail long after an outage. And it waits forever for the greeting of a
 * frozen server, whose kernel still accepts connections; pings begin only after that greeting.
 */
final class Reconnects implements ClientInterceptor {
  private final Duration connectTimeout;
  private volatile @Nullable ManagedChannel channel;

  private Reconnects(Duration connectTimeout) {
    this.connectTimeout = connectTimeout;
  }

  /** Builds a channel that keeps to both bounds. */
  static ManagedChannel bounded(
      ManagedChannelBuilder<?> builder, Duration longestPause, Duration connectTimeout) {
    Reconnects reconnects = new Reconnects(connectTimeout);
    ManagedChannel channel = builder.intercept(reconnects).build();
    reconnects.channel = channel;
    capPauses(channel, longestPause);
    return channel;
  }

  private static void capPauses(ManagedChannel channel, Duration longest) {
    ConnectivityState state = channel.getState(false);
    if (state == ConnectivityState.TRANSIENT_FAILURE) {
      CompletableFuture.delayedExecutor(longest.toMillis(), TimeUnit.MILLISECONDS, Runnable::run)
          .execute(
              () -> {
                channel.resetConnectBackoff();
                capPauses(channel, longest);
              });
    } else if (state != ConnectivityState.SHUTDOWN) {
      channel.notifyWhenStateChanged(state, () -> capPauses(channel, longest));
    }
  }

  @Override
  public <Q, R> ClientCall<Q, R> interceptCall(
      MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
    if (options.isWaitForReady()) {
      return next.newCall(method, options);
    }
    // Unlike a call, a context may be cancelled from any thread, and with any status.
    Context.CancellableContext context = Context.current().withCancellation();
    var timing =
        new ClientStreamTracer.Factory() {
          @Override
          public ClientStreamTracer newClientStreamTracer(
              ClientStreamTracer.StreamInfo info, Metadata headers) {
            return new ConnectTimer(context);
          }
        };
    Context outer = context.attach();
    try {
      return new SimpleForwardingClientCall<>(
          next.newCall(method, options.withStreamTracerFactory(timing))) {
        @Override
        public void start(Listener<R> listener, Metadata headers) {
          super.start(
              new SimpleForwardingClientCallListener<>(listener) {
                @Override
                public void onClose(Status status, Metadata trailers) {
                  try {
                    // The listener is not to see a context that its caller never made.
                    outer.run(() -> super.onClose(status, trailers));
                  } finally {
                    context.close();
                  }
                }
              },
              headers);
        }
      };
    } finally {
      context.detach(outer);
    }
  }

  /** Fails a call that has waited too long for a connection. */
  private final class ConnectTimer extends ClientStreamTracer {
    private final Context.CancellableContext context;
    private final CompletableFuture<Boolean> late = new CompletableFuture<>();

    ConnectTimer(Context.CancellableContext context) {
      this.context = context;
    }

    @Override
    public void createPendingStream() {
      var unused =
          late.completeOnTimeout(true, connectTimeout.toMillis(), TimeUnit.MILLISECONDS)
              .thenAccept(this::giveUpIf);
    }

    @Override
    public void streamCreated(Attributes transport, Metadata headers) {
      late.complete(false);
    }

    @Override
    public void streamClosed(Status status) {
      late.complete(false);
    }

    private void giveUpIf(boolean tooLate) {
      if (!tooLate) {
        return;
      }
      context.cancel(
          Status.UNAVAILABLE
              .withDescription(
                  "The server did not answer within "
                      + connectTimeout.toSeconds()
                      + " s of connecting")
              .asException());
      if (channel != null && channel.getState(false) == ConnectivityState.CONNECTING) {
        // Drops the silent connection, so that the next call makes another.
        channel.enterIdle();
      }
    }
  }
}
