package org.s3gnd.client;

import com.google.protobuf.Any;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Message;
import com.google.rpc.ErrorInfo;
import io.grpc.Status;
import io.grpc.protobuf.StatusProto;
import java.util.Optional;
import java.util.OptionalInt;
import org.s3gnd.v1.ErrorReason;
import org.s3gnd.v1.ReadingQuestion;

/** A failed call. The message says what to do; {@link #reason()} is for programs to switch on. */
public final class S3gndException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Status.Code code;

  private S3gndException(String message, Status.Code code, Throwable cause) {
    super(message, cause);
    this.code = code;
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
    if (cause != null && cause.getMessage() != null && !cause.getMessage().endsWith(message)) {
      // A transport's description goes on to list its internals; the root cause says more.
      message = message.lines().findFirst().orElse("") + ": " + cause.getMessage();
    }
    return new S3gndException(message, status.getCode(), failure);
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
    try {
      return ErrorReason.valueOf(info().getReason());
    } catch (IllegalArgumentException unknown) {
      return ErrorReason.ERROR_REASON_UNSPECIFIED;
    }
  }

  /** For a file that can be read in more than one way: the readings to choose from. */
  public Optional<ReadingQuestion> readingQuestion() {
    return detail(ReadingQuestion.class);
  }

  /** For a syntax error in a pattern's text: the number of code points before the fault. */
  public OptionalInt offset() {
    String offset = info().getMetadataOrDefault("offset", "");
    return offset.matches("\\d{1,9}")
        ? OptionalInt.of(Integer.parseInt(offset))
        : OptionalInt.empty();
  }

  private ErrorInfo info() {
    return detail(ErrorInfo.class).orElse(ErrorInfo.getDefaultInstance());
  }

  private <T extends Message> Optional<T> detail(Class<T> kind) {
    try {
      com.google.rpc.Status details = StatusProto.fromThrowable(getCause());
      if (details != null) {
        for (Any detail : details.getDetailsList()) {
          if (detail.is(kind)) {
            return Optional.of(detail.unpack(kind));
          }
        }
      }
      return Optional.empty();
    } catch (InvalidProtocolBufferException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }
}
