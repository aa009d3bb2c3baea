package org.s3gnd.spark;

import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/**
 * One query of a batch.
 *
 * @param name unique in the batch; the {@code query} column of its matches and its count
 */
public record NamedQuery(String name, Query query) {
  /** Refuses what core does, and the fields whose answers are not put together across tasks. */
  void check() {
    query.check();
    refuseIf(query.upToSymmetry(), "upToSymmetry");
    refuseIf(query.maxShared().isPresent(), "maxShared");
    refuseIf(query.strongest(), "strongest");
    refuseIf(query.mode().kind() == Mode.Kind.TALLY, "tally");
  }

  private void refuseIf(boolean given, String field) {
    if (given) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "the query %s has %s, which Spark does not answer; leave it out, or ask a server"
              .formatted(Excerpt.of(name), field));
    }
  }
}
