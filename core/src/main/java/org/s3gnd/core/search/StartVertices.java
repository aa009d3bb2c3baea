package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.Lookup;

/**
 * The pattern vertex at which every mapping starts, and the graph vertices to try for it. It alone
 * needs a list from the index: the others are tested as the search meets them. The list is kept as
 * keyword sets, so a search that ends early never touches most of their vertices.
 */
final class StartVertices implements CandidateSource.Visitor {
  private static final int SETS_BETWEEN_POLLS = 1 << 12;

  /** Past one vertex in this many, walking all of them in order beats jumping from set to set. */
  private static final int WIDE_SHARE = 16;

  final int patternVertex;
  final Lookup lookup;

  private final CompiledQuery query;
  private final SearchControl control;
  private final KeywordSets keywordSets;

  private int[] sets = new int[8];

  /** For each listed set, how many vertices the sets before it have. */
  private int[] before = new int[8];

  /** 0 where no list is needed: the start is pinned, or every vertex of the graph is tried. */
  private int setCount;

  private int count;
  private int visited;

  StartVertices(CompiledQuery query, CandidateSource source, SearchControl control) {
    this.query = query;
    this.control = control;
    keywordSets = query.graph.keywordSets();
    patternVertex = control.options.start >= 0 ? control.options.start : mostSelective(query);
    lookup = query.lookup(1 << patternVertex, query.budget, false);
    if (query.hopeless != 0) {
      count = 0;
    } else if (query.pins[patternVertex] != CompiledQuery.NO_PIN) {
      count = 1;
    } else if (query.keywords[patternVertex].length == 0) {
      count = query.graph.vertexCount();
    } else {
      source.find(lookup, this);
      if (count > query.graph.vertexCount() / WIDE_SHARE) {
        setCount = 0;
        count = query.graph.vertexCount();
      }
    }
  }

  @Override
  public int visit(int set, int alive) {
    if (query.hasKeywords(patternVertex, set)) {
      if (setCount == sets.length) {
        Growth.require(16L * setCount);
        sets = Arrays.copyOf(sets, 2 * setCount);
        before = Arrays.copyOf(before, 2 * setCount);
      }
      sets[setCount] = set;
      before[setCount++] = count;
      count += keywordSets.vertexCount(set);
    }
    return ++visited % SETS_BETWEEN_POLLS == 0 && control.poll() ? 0 : alive;
  }

  int count() {
    return count;
  }

  /** Some of the vertices. Any of them may still lack the keywords, or fail lb_ND. */
  int[] range(int from, int to) {
    int[] vertices = new int[to - from];
    if (setCount == 0) {
      int first =
          query.pins[patternVertex] == CompiledQuery.NO_PIN ? from : query.pins[patternVertex];
      for (int i = 0; i < vertices.length; i++) {
        vertices[i] = first + i;
      }
      return vertices;
    }
    int at = Arrays.binarySearch(before, 0, setCount, from);
    at = at >= 0 ? at : -at - 2;
    for (int i = from; i < to; i++) {
      at += at + 1 < setCount && before[at + 1] == i ? 1 : 0;
      vertices[i - from] = keywordSets.vertex(sets[at], i - before[at]);
    }
    return vertices;
  }

  /** Few candidates make few starts, and many ties make each of them fail early. */
  private static int mostSelective(CompiledQuery query) {
    int best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (int u = 0; u < query.size; u++) {
      double rank = query.shares[u] / (1 + Integer.bitCount(query.neighbors[u]));
      if (rank < least) {
        least = rank;
        best = u;
      }
    }
    return best;
  }
}
