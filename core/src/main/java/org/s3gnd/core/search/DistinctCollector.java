package org.s3gnd.core.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Passes on one answer for each set of graph vertices. When a set first shows up, its best mapping
 * is worked out on the spot, so answers stream, and are right even if the search stops early.
 */
final class DistinctCollector implements Collector {
  private final Collector downstream;
  private final VertexSets seen;
  private final MatchBatch fresh;
  private final int[] mapping;
  private final int[] members;

  /** Absent for a count, where scores do not matter. */
  private final @Nullable BestMapping best;

  DistinctCollector(
      CompiledQuery query, Symmetry symmetry, SearchControl control, Collector downstream) {
    this.downstream = downstream;
    seen = new VertexSets(query.size, control.options.distinctBytes);
    fresh = new MatchBatch(query.size);
    mapping = new int[query.size];
    members = new int[query.size];
    best = downstream instanceof CountCollector ? null : new BestMapping(query, symmetry, control);
  }

  @Override
  public int batchSize() {
    return downstream.batchSize();
  }

  @Override
  public synchronized void accept(MatchBatch batch) {
    fresh.truncate(0);
    for (int i = 0; i < batch.size(); i++) {
      batch.copyMapping(i, members);
      Arrays.sort(members);
      if (seen.add(members)) {
        batch.copyMapping(i, mapping);
        double score = best == null ? batch.score(i) : best.improve(mapping, batch.score(i));
        if (score == BestMapping.STOPPED) {
          break;
        }
        fresh.add(mapping, score);
      }
    }
    if (fresh.size() > 0) {
      downstream.accept(fresh);
    }
  }

  @Override
  public long count() {
    return downstream.count();
  }
}
