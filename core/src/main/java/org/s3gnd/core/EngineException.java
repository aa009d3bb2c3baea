package org.s3gnd.core;

import org.jspecify.annotations.Nullable;

/** A failure whose message is written for the user: it names the cause and says what to do. */
public final class EngineException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final Reason reason;

  public EngineException(Reason reason, String message) {
    this(reason, message, null);
  }

  public EngineException(Reason reason, String message, @Nullable Throwable cause) {
    super(message, cause);
    this.reason = reason;
  }

  public Reason reason() {
    return reason;
  }

  @Override
  public String getMessage() {
    return String.valueOf(super.getMessage());
  }
}
