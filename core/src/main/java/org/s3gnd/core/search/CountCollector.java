package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntLongHashMap;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.search.SearchResult.VertexTally;

/** Counts answers up to a limit and, for a tally, those that each vertex is in. */
final class CountCollector implements Collector {
  final boolean tallies;

  private final long limit;
  private final long multiplicity;
  private final int width;
  private final SearchControl control;
  private final IntLongHashMap tally = new IntLongHashMap(0);

  private volatile long count;
  private volatile long stillWanted;

  /** Each answer found stands for {@code multiplicity} of them. */
  CountCollector(CompiledQuery query, long multiplicity, SearchControl control) {
    this.multiplicity = multiplicity;
    this.control = control;
    tallies = query.query.mode().kind() == Mode.Kind.TALLY;
    limit = query.query.mode().size();
    width = query.size;
    stillWanted = (limit - 1) / multiplicity + 1;
  }

  /** How many more answers found will reach the limit. */
  long stillWanted() {
    return stillWanted;
  }

  @Override
  public int batchSize() {
    return (int) Math.max(1, Math.min(MatchBatch.FULL_SIZE, stillWanted));
  }

  synchronized void add(long answers) {
    long total = Counts.sum(count, Counts.product(answers, multiplicity));
    if (total == Counts.TOO_MANY && limit == Counts.TOO_MANY) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "the count passes 9,223,372,036,854,775,806, the most that a 64-bit number holds; narrow the pattern, count up to symmetry, or give a count limit");
    }
    count = Math.min(total, limit);
    stillWanted = (limit - count - 1) / multiplicity + 1;
    if (total >= limit) {
      control.stopFor(SearchResult.Stop.LIMIT);
    }
  }

  synchronized void credit(IntLongHashMap answersOfVertices) {
    answersOfVertices.forEachKeyValue(tally::addToValue);
  }

  @Override
  public synchronized void accept(MatchBatch batch) {
    add(batch.size());
    for (int i = 0; tallies && i < batch.size() * width; i++) {
      tally.addToValue(batch.vertex(i / width, i % width), 1);
    }
  }

  @Override
  public long count() {
    return count;
  }

  synchronized List<VertexTally> tally() {
    List<VertexTally> all = new ArrayList<>(tally.size());
    if (tallies) {
      tally.forEachKeyValue(
          (vertex, answers) -> all.add(new VertexTally(vertex, answers * multiplicity)));
      all.sort(
          Comparator.comparingLong(VertexTally::count)
              .reversed()
              .thenComparingInt(VertexTally::vertex));
    }
    return all;
  }
}
