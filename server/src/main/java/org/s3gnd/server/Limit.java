package org.s3gnd.server;

import java.util.Locale;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** A bound on what callers may ask of a server. Each has a flag of {@code s3gnd serve}. */
public enum Limit {
  SEARCHES(Unit.COUNT, 1, "Searches that run at once"),
  QUEUED_SEARCHES(Unit.COUNT, 0, "Searches that wait for their turn"),
  SEARCH_THREADS(Unit.COUNT, 1, "Threads that one search uses"),
  TOP_K(Unit.COUNT, 1, "The largest top k"),
  DISTINCT_MEMORY(Unit.BYTES, 1, "Memory for the vertex sets of one distinct search"),
  JOBS(Unit.COUNT, 1, "Loads, index builds, imports, exports and snapshots that run at once"),
  QUEUED_JOBS(Unit.COUNT, 0, "Jobs, and likewise trainings, that wait for their turn"),
  MESSAGE_SIZE(Unit.BYTES, 1024, "The largest request message"),
  UPLOAD_SIZE(Unit.BYTES, 1, "The bytes that one load sends"),
  DECOMPRESSED_SIZE(Unit.BYTES, 1, "The bytes that a gzipped file unpacks to"),
  LINE_LENGTH(Unit.COUNT, 1, "Characters in one line or value of a file"),
  /** Readers recurse, so this one has a ceiling. */
  NESTING(Unit.COUNT, 1, 1000, "The depth to which a file nests"),
  VERTEX_KEYWORDS(Unit.COUNT, 1, "Keywords of one vertex"),
  MODEL_SIZE(Unit.BYTES, 1, "The largest model to import"),
  DIMENSIONS(Unit.COUNT, 1, "The most dimensions to train"),
  LAYERS(Unit.COUNT, 1, "The most layers to train"),
  EPOCHS(Unit.COUNT, 1, "The most epochs to train"),
  TRAINING_TIME(Unit.SECONDS, 1, "The longest training"),
  QUEUED_UPDATES(Unit.BYTES, 1, "Batches of changes that wait for their turn"),
  LOG_SIZE(
      Unit.BYTES, 1024, "The log at which a graph is compacted; at 4 times this, batches wait"),
  REQUEST_IDS(Unit.COUNT, 1, "Request ids that a graph remembers"),
  REQUEST_ID_AGE(Unit.SECONDS, 1, "How long a graph remembers a request id"),
  WATCHES(Unit.COUNT, 1, "Watches that are open at once"),
  WATCH_ANSWERS(Unit.COUNT, 1, "Answers of one watch that one batch touches, before or after"),
  WATCH_TIME(Unit.SECONDS, 1, "How long a watch searches for its first answers, or for one batch"),
  WATCH_LAG(
      Unit.COUNT, 1, "Changes that wait for one watch, with 16 more a batch and some for each hub"),
  STALL_TIME(Unit.SECONDS, 1, "How long a call waits for a client that neither reads nor sends");

  /** What a limit's number counts. */
  public enum Unit {
    COUNT,
    BYTES,
    SECONDS
  }

  private final Unit unit;
  private final long least;
  private final long most;
  private final String description;

  Limit(Unit unit, long least, String description) {
    this(unit, least, Long.MAX_VALUE, description);
  }

  Limit(Unit unit, long least, long most, String description) {
    this.unit = unit;
    this.least = least;
    this.most = most;
    this.description = description;
  }

  public Unit unit() {
    return unit;
  }

  public String description() {
    return description;
  }

  /** Such as {@code --max-top-k}. */
  public String flag() {
    return "--max-" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  void requireValid(long value) {
    if (value < least || value > most) {
      String bound = value < least ? "at least " + least : "at most " + most;
      throw new EngineException(
          Reason.INVALID_REQUEST, flag() + " must be " + bound + ", not " + withUnit(value) + ".");
    }
  }

  String withUnit(long value) {
    return switch (unit) {
      case COUNT -> Long.toString(value);
      case BYTES -> value + " bytes";
      case SECONDS -> value + " seconds";
    };
  }
}
