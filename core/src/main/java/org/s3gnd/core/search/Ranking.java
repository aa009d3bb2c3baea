package org.s3gnd.core.search;

import java.util.OptionalDouble;

/**
 * A collector that holds the best answers, and lowers the budget as they improve. An answer may be
 * offered more than once.
 */
abstract class Ranking implements Collector {
  /** Strengths that differ by a smaller share are equal. */
  private static final double SAME_STRENGTH = 1e-11;

  /** What is left to do after a whole search within some budget. */
  enum Next {
    NOTHING,
    SAME_BUDGET,
    HIGHER_BUDGET
  }

  /** An answer. The lower its rank the better: that is its score, or less its strength. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Answer(double rank, double score, int[] mapping) {}

  final CompiledQuery query;

  volatile double budget = Double.MAX_VALUE;
  volatile long held;
  private volatile double bestScore = Double.NaN;

  Ranking(CompiledQuery query) {
    this.query = query;
  }

  abstract void offer(Answer answer);

  abstract Next searchedWithin(double cost);

  /** What it holds, the best first. */
  abstract Iterable<Answer> answers();

  @Override
  public final int batchSize() {
    return 1;
  }

  @Override
  public final double budget() {
    return budget;
  }

  @Override
  public final long count() {
    return held;
  }

  @Override
  public final synchronized void accept(MatchBatch batch) {
    for (int i = 0; i < batch.size(); i++) {
      int[] mapping = batch.mapping(i);
      double score = batch.score(i);
      bestScore = bestScore <= score ? bestScore : score;
      offer(
          new Answer(
              query.query.strongest() ? -query.differences.strength(query.graph, mapping) : score,
              score,
              mapping));
    }
  }

  final OptionalDouble bestScore() {
    return Double.isNaN(bestScore) ? OptionalDouble.empty() : OptionalDouble.of(bestScore);
  }

  /** Sends the answers that score no more than {@code most}, and gives their number. */
  final synchronized long send(MatchSink sink, double most) {
    MatchBatch batch = new MatchBatch(query.size);
    long sent = 0;
    for (Answer answer : answers()) {
      if (answer.score <= most) {
        batch.add(answer.mapping, answer.score);
        sent++;
      }
      if (batch.size() == MatchBatch.FULL_SIZE) {
        sink.accept(batch);
        batch.truncate(0);
      }
    }
    if (batch.size() > 0) {
      sink.accept(batch);
    }
    return sent;
  }

  /**
   * The budget of the answers that are clearly better than a rank. Costs round otherwise than ranks
   * do: a narrower margin would have the search explore every tie, and a wider one loses answers.
   */
  final double budgetBelow(double rank) {
    CostModel costs = query.costs;
    if (!query.query.strongest()) {
      return rank == 0
          ? -1
          : query.query.aggregate().budget(rank, query.size) * (1 - costs.rounding);
    }
    return query.strengthsOverflow
        ? 0
        : costs.worst * (1 + 2 * costs.rounding) + rank * (1 + SAME_STRENGTH) - Double.MIN_VALUE;
  }

  final boolean isAsGoodAs(double rank, double other) {
    return rank <= other + Math.abs(other) * query.costs.rounding;
  }
}
