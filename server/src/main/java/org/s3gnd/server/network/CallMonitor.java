package org.s3gnd.server.network;

import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import com.google.protobuf.TextFormat;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.Grpc;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.Status;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.server.network.JsonLog.Severity;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StreamUpdatesRequest;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.WatchServiceGrpc;

/**
 * Counts, times and logs the contract's calls, once each has ended and its answer has left. It
 * never looks at headers, so no token can reach a log.
 */
final class CallMonitor implements ServerInterceptor {
  private final JsonLog log;
  private final @Nullable Metrics metrics;
  private final long slowNanos;
  private final AtomicInteger active = new AtomicInteger();

  CallMonitor(JsonLog log, @Nullable Metrics metrics, Duration slowQuery) {
    this.log = log;
    this.metrics = metrics;
    this.slowNanos = slowQuery.toNanos();
  }

  /** The running calls that will end by themselves: all but watches. */
  int activeCalls() {
    return active.get();
  }

  @Override
  public <Q, R> ServerCall.Listener<Q> interceptCall(
      ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
    if (!call.getMethodDescriptor().getFullMethodName().startsWith("s3gnd.")) {
      return next.startCall(call, headers);
    }
    Monitored<Q, R> monitored = new Monitored<>(call);
    ServerCall.Listener<Q> listener = next.startCall(monitored, headers);
    active.addAndGet(monitored.weight());
    return new SimpleForwardingServerCallListener<>(listener) {
      @Override
      public void onMessage(Q message) {
        if (monitored.request == null) {
          monitored.request = message;
        }
        super.onMessage(message);
      }

      @Override
      public void onComplete() {
        super.onComplete();
        ended(monitored, monitored.status);
      }

      @Override
      public void onCancel() {
        super.onCancel();
        ended(monitored, Status.CANCELLED);
      }
    };
  }

  private void ended(Monitored<?, ?> call, Status status) {
    long nanos = System.nanoTime() - call.start;
    String method = String.valueOf(call.getMethodDescriptor().getBareMethodName());
    SearchSummary summary = call.summary;
    if (metrics != null) {
      metrics.recordCall(method, status.getCode(), nanos);
      if (summary != null) {
        metrics.recordSearch(summary);
      }
    }
    boolean slow = call.request instanceof SearchRequest && nanos >= slowNanos;
    Severity severity = slow ? Severity.WARN : severity(call, status);
    if (log.shows(severity)) {
      Map<String, Object> fields = fields(call, status);
      fields.put("method", method);
      fields.put("millis", Math.round(nanos / 1e3) / 1e3);
      log.write(severity, slow ? "slow_query" : "call", fields);
    }
    active.addAndGet(-call.weight());
  }

  private static Severity severity(Monitored<?, ?> call, Status status) {
    return switch (status.getCode()) {
      // A call without side effects is "safe". Updates may come by the thousand each second.
      case OK, CANCELLED ->
          call.getMethodDescriptor().isSafe() || call.request instanceof UpdateRequest
              ? Severity.DEBUG
              : Severity.INFO;
      case INTERNAL, DATA_LOSS -> Severity.ERROR;
      case RESOURCE_EXHAUSTED, UNAUTHENTICATED, PERMISSION_DENIED -> Severity.WARN;
      default -> Severity.INFO;
    };
  }

  private static Map<String, Object> fields(Monitored<?, ?> call, Status status) {
    Map<String, Object> fields = new HashMap<>();
    fields.put("code", status.getCode());
    fields.put("peer", String.valueOf(call.getAttributes().get(Grpc.TRANSPORT_ATTR_REMOTE_ADDR)));
    if (status.getDescription() != null) {
      fields.put("message", status.getDescription());
    }
    Object request =
        call.request instanceof LoadGraphRequest load
            ? load.getHeader()
            : call.request instanceof StreamUpdatesRequest batch ? batch.getUpdate() : call.request;
    if (request instanceof Message message) {
      FieldDescriptor graph = message.getDescriptorForType().findFieldByName("graph");
      if (graph != null) {
        fields.put("graph", message.getField(graph));
      }
    }
    if (request instanceof SearchRequest search) {
      fields.put(
          "query",
          TextFormat.printer()
              .emittingSingleLine(true)
              .printToString(search.getQuery().toBuilder().clearExclude()));
    }
    SearchSummary summary = call.summary;
    if (summary != null) {
      fields.put("count", summary.getCount());
      fields.put("complete", summary.getComplete());
      fields.put("path", summary.getPath());
      fields.put("version", summary.getGraphVersion());
    }
    return fields;
  }

  private static final class Monitored<Q, R> extends SimpleForwardingServerCall<Q, R> {
    final long start = System.nanoTime();
    @Nullable Object request;
    volatile @Nullable SearchSummary summary;
    volatile Status status = Status.UNKNOWN;

    Monitored(ServerCall<Q, R> call) {
      super(call);
    }

    int weight() {
      return WatchServiceGrpc.SERVICE_NAME.equals(getMethodDescriptor().getServiceName()) ? 0 : 1;
    }

    @Override
    public void sendMessage(R message) {
      if (message instanceof SearchResponse response && response.hasSummary()) {
        summary = response.getSummary();
      }
      super.sendMessage(message);
    }

    @Override
    public void close(Status status, Metadata trailers) {
      this.status = status;
      super.close(status, trailers);
    }
  }
}
