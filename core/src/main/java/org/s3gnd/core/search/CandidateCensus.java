package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.search.SearchResult.CandidateCounts;

/**
 * Looks at every role's candidates, to explain a search. Finding answers needs none of it, so when
 * time runs out here it gives nothing, and the search is no less complete.
 */
final class CandidateCensus {
  private static final double UNBOUNDED = Double.POSITIVE_INFINITY;
  private static final int SETS_BETWEEN_LOOKS = 1 << 8;

  private final CompiledQuery query;
  private final Graph graph;
  private final KeywordSets sets;
  private final CandidateSource source;
  private final SearchControl control;

  /** The roles for which no vertex has been seen yet. */
  private int lacking;

  private int visited;
  private boolean late;

  CandidateCensus(CompiledQuery query, SearchControl control) {
    this.query = query;
    source = query.source;
    this.control = control;
    graph = query.graph;
    sets = graph.keywordSets();
  }

  /** The roles that nothing could fill, whatever the threshold and exclusions. */
  List<String> withoutCandidates() {
    int unfilled = query.hopeless;
    for (int left = query.everyRole & ~query.hopeless; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      Role role = query.roles[u];
      if (role.pin != Role.NO_PIN) {
        unfilled |= role.describes(role.pin) ? 0 : 1 << u;
      } else if (!role.asksOneKeywordAtMost()) {
        lacking |= 1 << u;
      }
    }
    for (int i = 0; lacking != 0 && i < graph.unindexedCount(); i++) {
      crossOff(graph.unindexed()[i], lacking);
    }
    if (lacking != 0) {
      source.find(query.lookup(lacking, UNBOUNDED, false), this::crossOffSet);
    }
    List<String> ids = new ArrayList<>();
    for (int left = unfilled | (late ? 0 : lacking); left != 0; left &= left - 1) {
      ids.add(query.id(Integer.numberOfTrailingZeros(left)));
    }
    return ids;
  }

  /** One traversal for the whole pattern. */
  List<CandidateCounts> counts() {
    long[][] counts = new long[query.size][3];
    int hopeful = query.everyRole & ~query.hopeless;
    visited = 0;
    source.find(
        query.lookup(hopeful, UNBOUNDED, true),
        (set, alive) -> {
          for (int i = 0; i < sets.vertexCount(set); i++) {
            count(sets.vertex(set, i), isCurrent(sets.vertex(set, i)) ? alive : 0, counts);
          }
          return isLate() ? 0 : hopeful;
        });
    for (int vertex : graph.unindexed()) {
      count(vertex, hopeful, counts);
    }
    List<CandidateCounts> all = new ArrayList<>();
    for (int u = 0; u < query.size && !late; u++) {
      all.add(new CandidateCounts(query.id(u), counts[u][0], counts[u][1], counts[u][2]));
    }
    return all;
  }

  private int crossOffSet(int set, int alive) {
    int fitting = 0;
    for (int left = alive; left != 0; left &= left - 1) {
      fitting |=
          query.roles[Integer.numberOfTrailingZeros(left)].admitsSet(set)
              ? Integer.lowestOneBit(left)
              : 0;
    }
    for (int i = 0; (fitting & lacking) != 0 && i < sets.vertexCount(set); i++) {
      crossOff(sets.vertex(set, i), isCurrent(sets.vertex(set, i)) ? fitting & lacking : 0);
    }
    return isLate() ? 0 : lacking;
  }

  private void crossOff(int vertex, int roles) {
    for (int left = roles; left != 0; left &= left - 1) {
      lacking &=
          query.roles[Integer.numberOfTrailingZeros(left)].describes(vertex)
              ? ~Integer.lowestOneBit(left)
              : ~0;
    }
  }

  private void count(int vertex, int roles, long[][] counts) {
    for (int left = roles; left != 0; left &= left - 1) {
      int u = Integer.numberOfTrailingZeros(left);
      boolean passes = query.differences.lowerBound(u, graph, vertex) <= query.scores.budget;
      counts[u][0]++;
      counts[u][1] += passes ? 1 : 0;
      counts[u][2] += passes && query.roles[u].describes(vertex) ? 1 : 0;
    }
  }

  private boolean isCurrent(int vertex) {
    return graph.isCompact() || !(graph.isRemoved(vertex) || graph.isUnindexed(vertex));
  }

  private boolean isLate() {
    late |= ++visited % SETS_BETWEEN_LOOKS == 0 && control.isDue();
    return late;
  }
}
