package org.s3gnd.client;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import org.s3gnd.v1.ErrorReason;

/** A failed call. The message says what to do; {@link #reason()} is for programs to switch on. */
public final class S3gndException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status.Code code;
  private final ErrorReason reason;

  private S3gndException(String message, Status.Code code, ErrorReason reason, Throwable cause) {
    super(message, cause);
    this.code = code;
    this.reason = reason;
  }

  /** Decodes a failure of a generated stub, for callers that use {@link S3gndClient#channel()}. */
  public static S3gndException from(Throwable failure) {
    Status status = Status.fromThrowable(failure);
    String message = status.getDescription();
    if (message == null) {
      message = status.getCode().name();
    }
    Throwable cause = status.getCause();
    while (cause != null && cause.getCause() != null) {
      cause = cause.getCause();
    }
    if (cause != null && cause.getMessage() != null) {
      // A transport's description goes on to list its internals; the root cause says more.
      message = message.lines().findFirst().orElse("") + ": " + cause.getMessage();
    }
    return new S3gndException(message, status.getCode(), reasonOf(failure), failure);
  }

  /** The gRPC status code. */
  public Status.Code code() {
    return code;
  }

  /**
   * The server's reason. It is {@code ERROR_REASON_UNSPECIFIED} where the server gave none, as for
   * a lost connection or a passed deadline, or gave one newer than this client: see {@link
   * #code()}.
   */
  public ErrorReason reason() {
    return reason;
  }

  private static ErrorReason reasonOf(Throwable failure) {
    try {
      com.google.rpc.Status details = StatusProto.fromThrowable(failure);
      if (details != null) {
        for (Any detail : details.getDetailsList()) {
          if (detail.is(ErrorInfo.class)) {
            return ErrorReason.valueOf(detail.unpack(ErrorInfo.class).getReason());
          }
        }
      }
      return ErrorReason.ERROR_REASON_UNSPECIFIED;
    } catch (InvalidProtocolBufferException | IllegalArgumentException unknown) {
      return ErrorReason.ERROR_REASON_UNSPECIFIED;
    }
  }
}
