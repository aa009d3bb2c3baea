package org.s3gnd.core.search;

import org.jspecify.annotations.Nullable;

/** One thread's caches, which its matchers share: the search's own, and those of subproblems. */
final class Toolkit {
  final Effort effort;
  final SearchOptions options;

  private final CompiledQuery query;

  /** This thread's share of the search's memory for caches, less what the forests get. */
  private final long bytes;

  private @Nullable CostToGo costToGo;
  private @Nullable FilteredAdjacency partsAdjacency;

  Toolkit(CompiledQuery query, SearchControl control) {
    this.query = query;
    options = control.options;
    effort = new Effort(query.size, control);
    bytes = options.cacheBytes / 8 * 7 / options.threads;
  }

  CostToGo costToGo() {
    if (costToGo == null) {
      costToGo = new CostToGo(query, new Candidates(query), effort, bytes / 7 * 4);
    }
    return costToGo;
  }

  FilteredAdjacency newAdjacency(Candidates candidates) {
    return new FilteredAdjacency(query, candidates, effort, bytes / 7 * 2);
  }

  /** Apart from the search's own, whose candidates a restart may have narrowed. */
  FilteredAdjacency partsAdjacency(Candidates candidates) {
    if (partsAdjacency == null) {
      partsAdjacency = new FilteredAdjacency(query, candidates, effort, bytes / 7);
    }
    partsAdjacency.use(candidates);
    return partsAdjacency;
  }
}
