package org.s3gnd.server.catalog;

import org.jspecify.annotations.Nullable;

/**
 * Batches of one caller for one graph, which may be handed in before the earlier ones are answered.
 * Once one is refused, no later one is applied.
 */
public final class UpdateSequence {
  /** The graph that took the first batch, so that a reload cannot split the sequence. */
  @Nullable LiveGraph graph;

  private volatile boolean abandoned;

  /** Refuses the batches that still wait. */
  public void abandon() {
    abandoned = true;
  }

  boolean isAbandoned() {
    return abandoned;
  }
}
