package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.search.SearchResult.CandidateCounts;

/**
 * Looks at every pattern vertex's candidates, to explain a search. Finding answers needs none of
 * it.
 */
final class CandidateCensus {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;

  private final CompiledQuery query;
  private final CandidateSource source;
  private final SearchControl control;

  /** The pattern vertices for which no set with all their keywords has been seen yet. */
  private int lacking;

  CandidateCensus(CompiledQuery query, CandidateSource source, SearchControl control) {
    this.query = query;
    this.source = source;
    this.control = control;
  }

  /** The pattern vertices that nothing could fill, whatever the threshold. */
  List<String> withoutCandidates() {
    int unfilled = query.hopeless;
    lacking = 0;
    for (int left = query.everyVertex & ~query.hopeless; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      if (query.pins[u] != CompiledQuery.NO_PIN) {
        unfilled |= query.hasKeywords(u, query.graph.keywordSetOf(query.pins[u])) ? 0 : 1 << u;
      } else if (query.keywords[u].length > 1) {
        lacking |= 1 << u;
      }
    }
    if (lacking != 0) {
      source.find(query.lookup(lacking, UNBOUNDED, false), this::crossOff);
    }
    List<String> ids = new ArrayList<>();
    for (int left = unfilled | lacking; left != 0; left &= left - 1) {
      ids.add(id(Integer.numberOfTrailingZeros(left)));
    }
    return ids;
  }

  /** One traversal for the whole pattern. Empty if the search is cancelled; it has no time-out. */
  List<CandidateCounts> plan() {
    long[][] counts = new long[query.size][3];
    source.find(
        query.lookup(query.everyVertex & ~query.hopeless, UNBOUNDED, true),
        (set, alive) -> {
          for (int left = alive; left != 0; left &= left - 1) {
            int u = Integer.numberOfTrailingZeros(left);
            countSurvivors(u, set, counts[u]);
          }
          return control.options.cancelled.getAsBoolean() ? 0 : query.everyVertex;
        });
    List<CandidateCounts> plan = new ArrayList<>();
    for (int u = 0; u < query.size && !control.options.cancelled.getAsBoolean(); u++) {
      plan.add(new CandidateCounts(id(u), counts[u][0], counts[u][1], counts[u][2]));
    }
    return plan;
  }

  private int crossOff(int set, int alive) {
    for (int left = alive; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      lacking &= query.hasKeywords(u, set) ? ~(1 << u) : ~0;
    }
    return lacking;
  }

  private void countSurvivors(int u, int set, long[] counts) {
    KeywordSets sets = query.graph.keywordSets();
    int passing = 0;
    for (int i = 0; i < sets.vertexCount(set); i++) {
      double bound = query.differences.lowerBound(u, query.graph, sets.vertex(set, i));
      passing += bound <= query.budget ? 1 : 0;
    }
    counts[0] += sets.vertexCount(set);
    counts[1] += passing;
    counts[2] += query.hasKeywords(u, set) ? passing : 0;
  }

  private String id(int u) {
    return query.query.pattern().vertices().get(u).id();
  }
}
