package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.Heap;
import org.s3gnd.core.internal.IntArrays;

/** Makes each next version of {@link KeywordSets}, in a copy of the first one's arrays. */
final class KeywordsEditor {
  final KeywordSetInterner interner;
  long[] signatures;
  int[] setOf;

  /** How many vertices are in each state but 0. */
  final int[] inState = new int[KeywordSets.REMOVED + 1];

  PagedLongs.Draft changed;
  Counts.Draft frequencies;
  Counts.Draft carriers;

  private KeywordSets current;

  KeywordsEditor(Graph graph) {
    current = graph.keywordSets();
    interner = new KeywordSetInterner(current.starts, current.keywords, current.count());
    Heap.require(8L * current.count() + 4L * graph.vertexCount(), "the graph");
    signatures = Arrays.copyOf(current.signatures, current.count());
    setOf = Arrays.copyOf(current.setOf, graph.vertexCount());
    inState[KeywordSets.REMOVED] = current.removedCount;
    inState[KeywordSets.UNINDEXED] = current.unindexedCount;
    changed = current.changed.draft();
    frequencies = current.frequencies.draft();
    carriers = current.carriers.draft();
  }

  /** Takes a vertex of the current version out of the counts, before it is {@link #put} anew. */
  void withdraw(int vertex) {
    count(current.changedSetOf(vertex), current.state(vertex), -1);
  }

  /** Gives a vertex these keywords, ascending. A removed one has none. */
  void put(int vertex, int[] keywords, boolean removed) {
    int set = interner.intern(keywords);
    if (set == signatures.length) {
      Heap.require(12L * set, "the graph");
      signatures = Arrays.copyOf(signatures, set + set / 2 + 16);
    }
    for (int keyword : keywords) {
      signatures[set] |= KeywordSets.signatureBit(keyword);
    }
    int state =
        removed ? KeywordSets.REMOVED : current.lists(set, vertex) ? 0 : KeywordSets.UNINDEXED;
    count(set, state, 1);
    long entry = state == 0 ? 0 : (long) state << 32 | set;
    if (entry != changed.get(vertex)) {
      setOf = IntArrays.withRoom(setOf, vertex + 1, "the graph");
      setOf[vertex] = ~Adjacency.unmarked(setOf[vertex]);
      changed.set(vertex, entry);
    }
  }

  KeywordSets commit(int keywordCount) {
    current = new KeywordSets(current, this, keywordCount);
    changed = current.changed.draft();
    frequencies = current.frequencies.draft();
    carriers = current.carriers.draft();
    return current;
  }

  private void count(int set, int state, int amount) {
    inState[state] += amount;
    if (state != KeywordSets.REMOVED) {
      carriers.add(set, amount);
      for (int i = interner.starts()[set]; i < interner.starts()[set + 1]; i++) {
        frequencies.add(interner.keywords()[i], amount);
      }
    }
  }
}
