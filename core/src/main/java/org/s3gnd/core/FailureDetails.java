package org.s3gnd.core;

import java.util.List;
import java.util.Map;

/**
 * What a failure tells programs, beside the message that it has for people. Give it as the cause of
 * an {@link EngineException}: it then outlasts any rewording that keeps the chain of causes.
 */
public final class FailureDetails extends Exception {
  private static final long serialVersionUID = 1L;

  private final transient Map<String, String> metadata;
  private final transient List<Object> attachments;

  private FailureDetails(Map<String, String> metadata, List<Object> attachments) {
    super(metadata.toString(), null, false, false);
    this.metadata = metadata;
    this.attachments = attachments;
  }

  /** Short named values, which a server sends as the metadata of its {@code ErrorInfo}. */
  public static FailureDetails metadata(Map<String, String> metadata) {
    return new FailureDetails(Map.copyOf(metadata), List.of());
  }

  public Map<String, String> metadata() {
    return metadata;
  }

  /** A message of the contract, which a server sends beside its {@code ErrorInfo}. */
  public static FailureDetails attachment(Object message) {
    return new FailureDetails(Map.of(), List.of(message));
  }

  public List<Object> attachments() {
    return attachments;
  }
}
