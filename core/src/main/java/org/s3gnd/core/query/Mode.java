package org.s3gnd.core.query;

import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * Which answers a search returns.
 *
 * @param size the most answers to return
 */
public record Mode(Kind kind, long size) {
  /** The ways to ask. */
  public enum Kind {
    ALL,
    COUNT,
    TOP,
    LIMIT,
    TALLY
  }

  public Mode {
    if (size < 1) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          (kind == Kind.TOP ? "top k" : "the limit") + " is " + size + "; it must be at least 1");
    }
  }

  /** Every answer, in no order. */
  public static Mode all() {
    return new Mode(Kind.ALL, Long.MAX_VALUE);
  }

  /** No answers, only their number. */
  public static Mode count() {
    return new Mode(Kind.COUNT, Long.MAX_VALUE);
  }

  /** As {@link #count()}, but stops at {@code limit}. */
  public static Mode count(long limit) {
    return new Mode(Kind.COUNT, limit);
  }

  /** No answers, only how many each graph vertex is in. */
  public static Mode tally() {
    return new Mode(Kind.TALLY, Long.MAX_VALUE);
  }

  /** The {@code k} lowest scores, best first. */
  public static Mode top(int k) {
    return new Mode(Kind.TOP, k);
  }

  /** Any {@code n} answers. */
  public static Mode limit(long n) {
    return new Mode(Kind.LIMIT, n);
  }
}
