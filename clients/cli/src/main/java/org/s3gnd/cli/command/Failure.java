package org.s3gnd.cli.command;

import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.Pipe;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.S3gndException;
import org.s3gnd.core.EngineException;
import org.s3gnd.server.rpc.Statuses;
import org.s3gnd.v1.ErrorReason;

/**
 * Why a command failed, as a message without a stack trace and one of the documented exit codes.
 */
public final class Failure extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;
  private static final int NOT_FOUND = 3;
  private static final int UNAVAILABLE = 4;
  private static final int NOT_ALLOWED = 5;
  private static final int OVER_LIMIT = 6;
  private static final int OUTDATED = 7;
  private static final int INTERRUPTED = 130;

  private final int exitCode;

  private Failure(int exitCode, String message) {
    super(message);
    this.exitCode = exitCode;
  }

  public static Failure badInput(String message) {
    return new Failure(BAD_INPUT, message);
  }

  public static Failure of(Throwable thrown) {
    if (thrown instanceof Failure failure) {
      return failure;
    } else if (thrown instanceof S3gndException call) {
      return ofCall(call);
    } else if (thrown instanceof StatusRuntimeException || thrown instanceof StatusException) {
      return ofCall(S3gndException.from(thrown));
    } else if (thrown instanceof EngineException refusal) {
      return of(Statuses.of(refusal.reason(), String.valueOf(refusal.getMessage())));
    } else if (thrown instanceof UncheckedIOException wrapped) {
      return ofFile(Objects.requireNonNull(wrapped.getCause()));
    } else if (thrown instanceof IOException file) {
      return ofFile(file);
    } else if (thrown instanceof InterruptedException) {
      return interrupted();
    } else if (thrown instanceof OutOfMemoryError) {
      return new Failure(
          OVER_LIMIT, "Out of memory. Give Java more, as with S3GND_JAVA_OPTS=-Xmx16g.");
    }
    StackTraceElement[] trace = thrown.getStackTrace();
    return new Failure(
        FAILED, "A fault in s3gnd: " + thrown + (trace.length > 0 ? " in " + trace[0] : ""));
  }

  /** The same failure, led by its place, such as a file and line. */
  public Failure at(String place) {
    return new Failure(exitCode, place + ": " + getMessage());
  }

  /** The same failure, with more lines below its message. */
  public Failure followedBy(String lines) {
    return new Failure(exitCode, getMessage() + "\n" + lines);
  }

  /** Tells the person, and gives the exit code. */
  public int report(Terminal terminal) {
    if (exitCode != 0) {
      terminal.error(String.valueOf(getMessage()));
    }
    return exitCode;
  }

  private static Failure ofCall(S3gndException e) {
    if (Status.fromThrowable(e).getCause() instanceof InterruptedException) {
      return interrupted();
    }
    String message = String.valueOf(e.getMessage());
    String codes = e.code().name();
    if (e.reason() != ErrorReason.ERROR_REASON_UNSPECIFIED) {
      codes += ", " + e.reason();
    } else if (e.code() == Status.Code.UNAVAILABLE) {
      message =
          "Cannot reach the server ("
              + message.lines().findFirst().orElse("")
              + "). Check that it runs at that address, and whether it wants --tls.";
    }
    return new Failure(exitCode(e), message + " [" + codes + "]");
  }

  private static int exitCode(S3gndException e) {
    return switch (e.reason()) {
      case ERROR_REASON_MODEL_NOT_FOUND -> NOT_FOUND;
      case ERROR_REASON_SERVER_BUSY -> UNAVAILABLE;
      case ERROR_REASON_READ_ONLY -> NOT_ALLOWED;
      case ERROR_REASON_VERSION_MISMATCH, ERROR_REASON_MARK_EXPIRED -> OUTDATED;
      default ->
          switch (e.code()) {
            case INVALID_ARGUMENT -> BAD_INPUT;
            case NOT_FOUND -> NOT_FOUND;
            case UNAVAILABLE, ABORTED -> UNAVAILABLE;
            case UNAUTHENTICATED, PERMISSION_DENIED -> NOT_ALLOWED;
            case RESOURCE_EXHAUSTED -> OVER_LIMIT;
            default -> FAILED;
          };
    };
  }

  private static Failure interrupted() {
    return new Failure(INTERRUPTED, "Interrupted.");
  }

  private static Failure ofFile(IOException e) {
    String message = Objects.requireNonNullElse(e.getMessage(), e.toString());
    if (e instanceof NoSuchFileException) {
      return badInput(message + ": no such file or directory.");
    } else if (e instanceof AccessDeniedException) {
      return new Failure(FAILED, message + ": permission denied.");
    } else if (e instanceof FileAlreadyExistsException) {
      return badInput(message + ": a file of that name is in the way.");
    } else if (e instanceof ClosedByInterruptException) {
      return interrupted();
    }
    // Whoever closed the pipe, as head does, has had all that they wanted.
    return new Failure(isClosedPipe(e) ? 0 : FAILED, message);
  }

  public static boolean isClosedPipe(IOException e) {
    return closedPipeMessage().equals(e.getMessage());
  }

  /** Java tells a closed pipe only by the system's message, in the user's language: provoke one. */
  private static String closedPipeMessage() {
    try {
      Pipe pipe = Pipe.open();
      pipe.source().close();
      try (Pipe.SinkChannel sink = pipe.sink()) {
        sink.write(ByteBuffer.allocate(1));
      }
      return "Broken pipe";
    } catch (IOException e) {
      return String.valueOf(e.getMessage());
    }
  }
}
