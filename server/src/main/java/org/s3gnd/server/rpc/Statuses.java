package org.s3gnd.server.rpc;

import com.google.common.base.Throwables;
import com.google.protobuf.Any;
import com.google.protobuf.Message;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.protobuf.StatusProto;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.FailureDetails;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;

/** Turns failures into the statuses that errors.proto promises. */
public final class Statuses {
  /** The message travels twice in the trailers, escaped, and clients accept 8 KB of those. */
  private static final int MAX_MESSAGE_BYTES = 1400;

  /** A larger detail is left out, or it would cost the client the whole status. */
  private static final int MAX_DETAIL_BYTES = 2000;

  private static final class Stopping extends Exception {
    private static final long serialVersionUID = 1L;
  }

  private Statuses() {}

  /** Ends a call as a lost connection does, with UNAVAILABLE, so that its client tries again. */
  static EngineException stopping(String advice) {
    return new EngineException(
        Reason.CANCELLED, "The server is stopping. " + advice, new Stopping());
  }

  public static StatusRuntimeException of(Reason reason, String message) {
    return of(reason, message, List.of());
  }

  private static StatusRuntimeException of(Reason reason, String message, List<Throwable> causes) {
    ErrorInfo.Builder info =
        ErrorInfo.newBuilder().setDomain("s3gnd").setReason("ERROR_REASON_" + reason);
    com.google.rpc.Status.Builder status =
        com.google.rpc.Status.newBuilder()
            .setCode(code(reason).value())
            .setMessage(shortened(message));
    for (Throwable cause : causes) {
      if (cause instanceof FailureDetails details) {
        info.putAllMetadata(details.metadata());
        for (Object attachment : details.attachments()) {
          if (attachment instanceof Message detail
              && detail.getSerializedSize() <= MAX_DETAIL_BYTES) {
            status.addDetails(Any.pack(detail));
          }
        }
      }
    }
    return StatusProto.toStatusRuntimeException(
        status.addDetails(0, Any.pack(info.build())).build());
  }

  static StatusRuntimeException of(Throwable failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause.getCause() instanceof Stopping) {
        return Status.UNAVAILABLE.withDescription(cause.getMessage()).asRuntimeException();
      }
      if (cause instanceof EngineException refusal) {
        return of(refusal.reason(), refusal.getMessage(), Throwables.getCausalChain(refusal));
      }
      if (cause instanceof OutOfMemoryError) {
        return of(Heap.exhausted("this request"));
      }
    }
    Logger.getLogger(Statuses.class.getName()).log(Level.SEVERE, "A call failed", failure);
    return of(Reason.INTERNAL, "The server failed, and its log has the details: " + failure);
  }

  private static Status.Code code(Reason reason) {
    return switch (reason) {
      case GRAPH_NOT_FOUND, VERTEX_NOT_FOUND -> Status.Code.NOT_FOUND;
      case INVALID_GRAPH_NAME,
          INVALID_GRAPH_DATA,
          AMBIGUOUS_FILE,
          INVALID_PATTERN,
          INVALID_REQUEST,
          INVALID_CHANGE,
          INVALID_MODEL ->
          Status.Code.INVALID_ARGUMENT;
      case MODEL_NOT_FOUND, DEVICE_UNAVAILABLE, FORMAT_TOO_NEW, READ_ONLY ->
          Status.Code.FAILED_PRECONDITION;
      case LIMIT_EXCEEDED, SERVER_BUSY, OUT_OF_MEMORY, STORAGE_FAILED, WATCH_OVERRUN ->
          Status.Code.RESOURCE_EXHAUSTED;
      case DATA_DAMAGED -> Status.Code.DATA_LOSS;
      case CONFLICT, VERSION_MISMATCH -> Status.Code.ABORTED;
      case MARK_EXPIRED -> Status.Code.OUT_OF_RANGE;
      case UNAUTHENTICATED -> Status.Code.UNAUTHENTICATED;
      case PERMISSION_DENIED -> Status.Code.PERMISSION_DENIED;
      case CANCELLED -> Status.Code.CANCELLED;
      case INTERNAL -> Status.Code.INTERNAL;
    };
  }

  /** Cuts the middle, since a message begins with the place and ends with the remedy. */
  private static String shortened(String message) {
    int half = MAX_MESSAGE_BYTES / (message.chars().allMatch(c -> c < 0x80) ? 2 : 6);
    return message.length() <= 2 * half
        ? message
        : message.substring(0, half) + " ... " + message.substring(message.length() - half);
  }
}
