package org.s3gnd.server.rpc;

import java.time.Duration;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** Checks of the kinds of field that several requests have. */
final class Requests {
  /** Long enough to mean never, and short enough to count in nanoseconds. */
  private static final long MAX_SECONDS = Integer.MAX_VALUE;

  private Requests() {}

  static EngineException invalid(String message) {
    return new EngineException(Reason.INVALID_REQUEST, message);
  }

  /** Refuses an enum value from a newer contract, which must not pass for the default. */
  static <E extends Enum<E>> E known(E value, String field) {
    if (value.name().equals("UNRECOGNIZED")) {
      throw invalid("This server does not know that value of " + field + ". Upgrade the server.");
    }
    return value;
  }

  static Duration positive(com.google.protobuf.Duration value, String field) {
    long seconds = value.getSeconds();
    if (seconds < 0 || value.getNanos() < 0 || (seconds == 0 && value.getNanos() == 0)) {
      throw invalid(field + " must be longer than 0, or left out.");
    }
    return Duration.ofSeconds(Math.min(seconds, MAX_SECONDS), value.getNanos());
  }

  static double millisSince(long startNanos) {
    return (System.nanoTime() - startNanos) / 1e6;
  }
}
