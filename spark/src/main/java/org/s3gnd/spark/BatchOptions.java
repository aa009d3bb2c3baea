package org.s3gnd.spark;

import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** How a batch is divided among tasks, as opposed to what it looks for. Immutable. */
public final class BatchOptions {
  static final long BROADCAST_EDGES = 2_000_000;

  private static final int TASKS_PER_CORE = 2;

  /** A part's neighborhood is many times its share, and all of it must fit in one task. */
  private static final long EDGES_PER_SHARE = 250_000;

  private final Strategy strategy;
  private final long broadcastEdges;
  private final int parts;

  private BatchOptions(Strategy strategy, long broadcastEdges, int parts) {
    this.strategy = strategy;
    this.broadcastEdges = broadcastEdges;
    this.parts = parts;
  }

  /** {@link Strategy#AUTO}, which broadcasts up to two million edges. */
  public static BatchOptions defaults() {
    return new BatchOptions(Strategy.AUTO, BROADCAST_EDGES, 0);
  }

  public BatchOptions withStrategy(Strategy value) {
    return new BatchOptions(value, broadcastEdges, parts);
  }

  /** The most edges of a candidate graph that {@link Strategy#AUTO} broadcasts. */
  public BatchOptions withBroadcastEdges(long value) {
    return new BatchOptions(strategy, notNegative(value, "broadcast edges"), parts);
  }

  /** How many tasks share each query. 0, the default, goes by the cores and the edges. */
  public BatchOptions withParts(int value) {
    return new BatchOptions(strategy, broadcastEdges, (int) notNegative(value, "parts"));
  }

  Strategy strategyFor(long candidateEdges) {
    if (strategy != Strategy.AUTO) {
      return strategy;
    }
    return candidateEdges <= broadcastEdges ? Strategy.BROADCAST : Strategy.COMPONENTS;
  }

  int partsFor(int cores, long edgesToCut) {
    long wanted = Math.max((long) TASKS_PER_CORE * cores, edgesToCut / EDGES_PER_SHARE);
    return parts > 0 ? parts : Math.toIntExact(wanted);
  }

  private static long notNegative(long value, String what) {
    if (value < 0) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "the number of " + what + " is " + value + "; it must be at least 0");
    }
    return value;
  }
}
