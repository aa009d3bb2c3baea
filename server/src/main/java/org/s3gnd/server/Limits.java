package org.s3gnd.server;

import java.util.EnumMap;
import java.util.Map;
import java.util.Objects;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.trainer.ModelFile;

/** A value for each {@link Limit}. Immutable. */
public final class Limits {
  private static final long MIB = 1L << 20;
  private static final long GIB = 1L << 30;

  /** Stands for one search's part of half the heap, however many may run at once. */
  private static final long SHARE_OF_HEAP = -1;

  private final Map<Limit, Long> values;

  private Limits(Map<Limit, Long> values) {
    this.values = values;
  }

  /** Limits for a server that many share, sized by this machine's cores and this JVM's heap. */
  public static Limits defaults() {
    Map<Limit, Long> values = new EnumMap<>(Limit.class);
    for (Limit limit : Limit.values()) {
      values.put(limit, defaultOf(limit));
    }
    return new Limits(values);
  }

  public Limits with(Limit limit, long value) {
    limit.requireValid(value);
    Map<Limit, Long> changed = new EnumMap<>(values);
    changed.put(limit, value);
    return new Limits(changed);
  }

  public long get(Limit limit) {
    long value = Objects.requireNonNull(values.get(limit));
    return value == SHARE_OF_HEAP
        ? Runtime.getRuntime().maxMemory() / 2 / get(Limit.SEARCHES)
        : value;
  }

  /** The limit, or the largest int if it is beyond that. */
  public int getInt(Limit limit) {
    return (int) Math.min(get(limit), Integer.MAX_VALUE);
  }

  /** Throws LIMIT_EXCEEDED, naming the limit, if {@code what} has a value beyond it. */
  public void check(Limit limit, long value, String what) {
    if (value > get(limit)) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "%s, which is over the limit of %s. Ask for less, or raise that limit of `s3gnd serve`."
              .formatted(what + " is " + limit.withUnit(value), describe(limit)));
    }
  }

  /** Such as "60 seconds (--max-stall-time)". */
  public String describe(Limit limit) {
    return limit.withUnit(get(limit)) + " (" + limit.flag() + ")";
  }

  private static long defaultOf(Limit limit) {
    int cores = Runtime.getRuntime().availableProcessors();

    return switch (limit) {
      case SEARCHES -> Math.max(16, 2 * cores);
      case QUEUED_SEARCHES -> 128;
      case SEARCH_THREADS -> cores;
      case TOP_K -> 100_000;
      case DISTINCT_MEMORY -> SHARE_OF_HEAP;
      case JOBS -> 4;
      case QUEUED_JOBS -> 16;
      case MESSAGE_SIZE -> 16 * MIB;
      case UPLOAD_SIZE -> 64 * GIB;
      case DECOMPRESSED_SIZE -> ReadLimits.defaults().decompressedBytes();
      case LINE_LENGTH -> ReadLimits.defaults().lineChars();
      case NESTING -> ReadLimits.defaults().nesting();
      case VERTEX_KEYWORDS -> ReadLimits.defaults().keywordsPerVertex();
      case MODEL_SIZE -> ModelFile.MAX_BYTES;
      case DIMENSIONS -> 512;
      case LAYERS -> 8;
      case EPOCHS -> 10_000;
      case TRAINING_TIME -> 3600;
      case QUEUED_UPDATES -> 32 * MIB;
      case LOG_SIZE -> 16 * MIB;
      case REQUEST_IDS -> 500_000;
      case REQUEST_ID_AGE -> 3600;
      case WATCHES -> 1024;
      case WATCH_ANSWERS -> 1_000_000;
      case WATCH_TIME -> 30;
      case WATCH_LAG -> 500_000;
      case STALL_TIME -> 300;
    };
  }
}
