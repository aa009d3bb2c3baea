package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;

/**
 * A graph's different keyword sets, each with the vertices that carry exactly it. They are the
 * hyperedges of the keyword hypergraph, and the entries of the tree. The empty set is among them if
 * some vertex has no keywords.
 *
 * <p>In a changed graph the members are still those of the last compaction, and a set that is newer
 * has none.
 */
public final class KeywordSets {
  // A vertex's state, which is 0 while it is a member of the set that it carries.
  static final int UNINDEXED = 1;
  static final int REMOVED = 2;

  final int[] starts;
  final int[] keywords;
  final long[] signatures;

  /**
   * Each vertex's set at the last compaction. Versions share the array, and the editor complements
   * the entry of a vertex that some version changed, as in {@link Adjacency#starts}.
   */
  final int[] setOf;

  /** For each vertex that has a state: that state, and its set in the lower half. */
  final PagedLongs changed;

  /** The vertices that carry each keyword, and each set. */
  final Counts frequencies;

  final Counts carriers;
  final int removedCount;
  final int unindexedCount;

  private final int count;
  private final boolean exact;
  private final int[] memberStarts;
  private final int[] members;
  private volatile int @Nullable [] unindexed;

  KeywordSets(int[] starts, int[] keywords, int[] setOf, int keywordCount) {
    this.starts = starts;
    this.keywords = keywords;
    this.setOf = setOf;
    count = starts.length - 1;
    exact = keywordCount <= Long.SIZE;
    changed = PagedLongs.EMPTY;
    removedCount = 0;
    unindexedCount = 0;
    Heap.require(4L * setOf.length + 16L * count, "the graph");
    int[] ends = new int[count + 1];
    for (int set : setOf) {
      ends[set + 1]++;
    }
    int[] carrying = new int[keywordCount];
    signatures = new long[count];
    for (int set = 0; set < count; set++) {
      for (int i = starts[set]; i < starts[set + 1]; i++) {
        carrying[keywords[i]] += ends[set + 1];
        signatures[set] |= signatureBit(keywords[i]);
      }
      ends[set + 1] += ends[set];
    }
    memberStarts = ends;
    frequencies = new Counts(carrying);
    carriers = new Counts(count, set -> ends[set + 1] - ends[set]);
    members = new int[setOf.length];
    int[] next = Arrays.copyOf(memberStarts, count);
    for (int vertex = 0; vertex < setOf.length; vertex++) {
      members[next[setOf[vertex]]++] = vertex;
    }
  }

  /** A later version, with the same members. */
  KeywordSets(KeywordSets earlier, KeywordsEditor editor, int keywordCount) {
    memberStarts = earlier.memberStarts;
    members = earlier.members;
    starts = editor.interner.starts();
    keywords = editor.interner.keywords();
    count = editor.interner.count();
    exact = keywordCount <= Long.SIZE;
    signatures = editor.signatures;
    setOf = editor.setOf;
    changed = editor.changed.finish();
    frequencies = editor.frequencies.finish();
    carriers = editor.carriers.finish();
    removedCount = editor.inState[REMOVED];
    unindexedCount = editor.inState[UNINDEXED];
  }

  /**
   * Keeps those of some sets that a vertex carries, and renumbers {@code setOf} to match.
   *
   * @param renumbering gives each keyword its new number, and keeps their order
   */
  static KeywordSets ofCarried(
      int[] starts, int[] keywords, int[] setOf, IntUnaryOperator renumbering, int keywordCount) {
    Heap.require(12L * starts.length + 8L * keywords.length, "the graph");
    int[] renumbered = new int[starts.length];
    Arrays.fill(renumbered, -1);
    IntArrayList keptKeywords = new IntArrayList(keywords.length);
    IntArrayList keptStarts = IntArrayList.newListWith(0);
    for (int vertex = 0; vertex < setOf.length; vertex++) {
      int set = setOf[vertex];
      if (renumbered[set] < 0) {
        renumbered[set] = keptStarts.size() - 1;
        for (int i = starts[set]; i < starts[set + 1]; i++) {
          keptKeywords.add(renumbering.applyAsInt(keywords[i]));
        }
        keptStarts.add(keptKeywords.size());
      }
      setOf[vertex] = renumbered[set];
    }
    return new KeywordSets(keptStarts.toArray(), keptKeywords.toArray(), setOf, keywordCount);
  }

  /** The bit that stands for a keyword in a {@link #signature}. */
  public static long signatureBit(int keyword) {
    return 1L << (keyword & 63);
  }

  public int count() {
    return count;
  }

  /** The sets of the last compaction, which come first. Only they have members. */
  public int indexedCount() {
    return memberStarts.length - 1;
  }

  /** The keywords of those sets, which come first too. */
  public int indexedKeywordCount() {
    return frequencies.baseSize();
  }

  public int size(int set) {
    return starts[set + 1] - starts[set];
  }

  /** A set's keywords, in ascending order of their numbers. */
  public int keyword(int set, int position) {
    return keywords[starts[set] + position];
  }

  /** The union of the keywords' bits: a set that lacks a keyword's bit lacks the keyword. */
  public long signature(int set) {
    return signatures[set];
  }

  /** Whether each keyword has a signature bit of its own. */
  public boolean signaturesAreExact() {
    return exact;
  }

  public boolean contains(int set, int keyword) {
    return (signatures[set] & signatureBit(keyword)) != 0
        && (signaturesAreExact()
            || Arrays.binarySearch(keywords, starts[set], starts[set + 1], keyword) >= 0);
  }

  public boolean containsAll(int set, int[] wanted) {
    for (int keyword : wanted) {
      if (!contains(set, keyword)) {
        return false;
      }
    }
    return true;
  }

  /** Whether each set has the same keyword numbers in both, whoever carries it. */
  public boolean hasSameSetsAs(KeywordSets other) {
    return Arrays.equals(starts, 0, count + 1, other.starts, 0, other.count + 1)
        && Arrays.equals(keywords, 0, starts[count], other.keywords, 0, starts[count]);
  }

  /** How many vertices carry exactly this set. At least 1, unless the graph is changed. */
  public int vertexCount(int set) {
    return set >= indexedCount() ? 0 : memberStarts[set + 1] - memberStarts[set];
  }

  /** The vertices that carry exactly this set, in ascending order. */
  public int vertex(int set, int position) {
    return members[memberStarts[set] + position];
  }

  /** Whether the vertex is listed among the set's members. */
  boolean lists(int set, int vertex) {
    return vertex < members.length && Adjacency.unmarked(setOf[vertex]) == set;
  }

  int[] keywordsOf(int set) {
    return Arrays.copyOfRange(keywords, starts[set], starts[set + 1]);
  }

  int changedSetOf(int vertex) {
    long entry = changed.get(vertex);
    return entry != 0 ? (int) entry : Adjacency.unmarked(setOf[vertex]);
  }

  int state(int vertex) {
    return changed == PagedLongs.EMPTY || setOf[vertex] >= 0
        ? 0
        : (int) (changed.get(vertex) >> 32);
  }

  int[] unindexed() {
    int[] known = unindexed;
    if (known == null) {
      IntArrayList found = new IntArrayList();
      changed.forEach(
          (vertex, entry) -> {
            if (entry >> 32 == UNINDEXED) {
              found.add(vertex);
            }
          });
      known = found.toArray();
      unindexed = known;
    }
    return known;
  }

  /** The share of two sets' keywords that both have. 0 for two empty sets. */
  double jaccard(int a, int b) {
    int shared = 0;
    int i = starts[a];
    int j = starts[b];
    while (i < starts[a + 1] && j < starts[b + 1]) {
      int order = Integer.compare(keywords[i], keywords[j]);
      shared += order == 0 ? 1 : 0;
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return shared == 0 ? 0 : (double) shared / (size(a) + size(b) - shared);
  }
}
