package org.s3gnd.core.search;

import java.util.Arrays;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.Lookup;

/**
 * The first role's vertices, from the index. It alone needs a list: the others are tested as the
 * search meets them. The list is kept as keyword sets, so a search that ends early never touches
 * most of their vertices. Those that the index does not know yet come after them.
 */
final class IndexedStarts implements Starts, CandidateSource.Visitor {
  private static final int SETS_BETWEEN_POLLS = 1 << 12;

  /** Past one vertex in this many, walking all of them in order beats jumping from set to set. */
  private static final int WIDE_SHARE = 16;

  final Lookup lookup;

  private final int role;
  private final Role test;
  private final Graph graph;
  private final SearchControl control;
  private final KeywordSets keywordSets;

  private int[] sets = new int[8];

  /** For each listed set, how many vertices the sets before it have. */
  private int[] before = new int[8];

  private int setCount;

  /** The vertices of the listed sets. */
  private int listed;

  /** Whether no list is needed: the role is pinned, or every vertex of the graph is tried. */
  private boolean consecutive = true;

  private int count;
  private int visited;

  /** An anchored search has none. */
  IndexedStarts(CompiledQuery query, int role, SearchControl control) {
    this.role = role;
    this.control = control;
    test = query.roles[role];
    graph = query.graph;
    keywordSets = graph.keywordSets();
    lookup = query.lookup(1 << role, query.scores.budget, false);
    if (query.hopeless != 0 || !query.usesIndex) {
      count = 0;
    } else if (test.pin != Role.NO_PIN) {
      count = 1;
    } else if (test.keywords.length == 0) {
      count = graph.vertexCount();
    } else {
      query.source.find(lookup, this);
      consecutive = listed > graph.vertexCount() / WIDE_SHARE;
      count = consecutive ? graph.vertexCount() : listed + graph.unindexedCount();
    }
  }

  @Override
  public int visit(int set, int alive) {
    if (test.admitsSet(set)) {
      if (setCount == sets.length) {
        Growth.require(16L * setCount);
        sets = Arrays.copyOf(sets, 2 * setCount);
        before = Arrays.copyOf(before, 2 * setCount);
      }
      sets[setCount] = set;
      before[setCount++] = listed;
      listed += keywordSets.vertexCount(set);
    }
    boolean enough = listed > graph.vertexCount() / WIDE_SHARE;
    return enough || (++visited % SETS_BETWEEN_POLLS == 0 && control.poll()) ? 0 : alive;
  }

  @Override
  public int role() {
    return role;
  }

  @Override
  public int count() {
    return count;
  }

  @Override
  public int[] range(int from, int to) {
    int[] vertices = new int[to - from];
    if (consecutive) {
      for (int i = 0; i < vertices.length; i++) {
        vertices[i] = (test.pin == Role.NO_PIN ? from : test.pin) + i;
      }
    } else {
      fillFromSets(vertices, from, Math.min(to, listed));
      for (int i = Math.max(from, listed); i < to; i++) {
        vertices[i - from] = graph.unindexed()[i - listed];
      }
    }
    return graph.isCompact() ? vertices : current(vertices, from);
  }

  private void fillFromSets(int[] vertices, int from, int to) {
    int at = Arrays.binarySearch(before, 0, setCount, from);
    at = at >= 0 ? at : -at - 2;
    for (int i = from; i < to; i++) {
      at += at + 1 < setCount && before[at + 1] == i ? 1 : 0;
      vertices[i - from] = keywordSets.vertex(sets[at], i - before[at]);
    }
  }

  /** Leaves out the vertices that were removed, and those that a set lists but no longer has. */
  private int[] current(int[] vertices, int from) {
    int kept = 0;
    for (int i = 0; i < vertices.length; i++) {
      int vertex = vertices[i];
      vertices[kept] = vertex;
      kept +=
          graph.isRemoved(vertex)
                  || (!consecutive && from + i < listed && graph.isUnindexed(vertex))
              ? 0
              : 1;
    }
    return kept == vertices.length ? vertices : Arrays.copyOf(vertices, kept);
  }
}
