package org.s3gnd.core.graph;

import java.util.Arrays;
import org.s3gnd.core.Heap;

/**
 * A graph's different keyword sets, each with the vertices that carry exactly it. They are the
 * hyperedges of the keyword hypergraph, and the entries of the tree. The empty set is among them if
 * some vertex has no keywords.
 */
public final class KeywordSets {
  final int[] starts;
  final int[] keywords;
  final int[] setOf;

  private final int[] memberStarts;
  private final int[] members;
  private final int[] frequencies;
  private final long[] signatures;

  KeywordSets(int[] starts, int[] keywords, int[] setOf, int keywordCount) {
    this.starts = starts;
    this.keywords = keywords;
    this.setOf = setOf;
    int count = starts.length - 1;
    Heap.require(4L * setOf.length + 16L * count, "the graph");
    memberStarts = new int[count + 1];
    for (int set : setOf) {
      memberStarts[set + 1]++;
    }
    frequencies = new int[keywordCount];
    signatures = new long[count];
    for (int set = 0; set < count; set++) {
      for (int i = starts[set]; i < starts[set + 1]; i++) {
        frequencies[keywords[i]] += memberStarts[set + 1];
        signatures[set] |= signatureBit(keywords[i]);
      }
      memberStarts[set + 1] += memberStarts[set];
    }
    members = new int[setOf.length];
    int[] next = Arrays.copyOf(memberStarts, count);
    for (int vertex = 0; vertex < setOf.length; vertex++) {
      members[next[setOf[vertex]]++] = vertex;
    }
  }

  /** The bit that stands for a keyword in a {@link #signature}. */
  public static long signatureBit(int keyword) {
    return 1L << (keyword & 63);
  }

  public int count() {
    return starts.length - 1;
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
    return frequencies.length <= Long.SIZE;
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

  /** How many vertices carry exactly this set. At least 1. */
  public int vertexCount(int set) {
    return memberStarts[set + 1] - memberStarts[set];
  }

  /** The vertices that carry exactly this set, in ascending order. */
  public int vertex(int set, int position) {
    return members[memberStarts[set] + position];
  }

  int frequency(int keyword) {
    return frequencies[keyword];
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
