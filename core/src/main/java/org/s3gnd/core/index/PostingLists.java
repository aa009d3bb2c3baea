package org.s3gnd.core.index;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/** For each keyword, the sets that have it. Exact, and built at the first lookup. */
final class PostingLists implements CandidateSource {
  private final KeywordSets sets;
  private final int[] starts;
  private int @Nullable [] postings;

  PostingLists(Graph graph) {
    sets = graph.keywordSets();
    starts = new int[sets.indexedKeywordCount() + 1];
  }

  @Override
  public CandidateSource forVersion(Graph version) {
    return this;
  }

  @Override
  public void find(Lookup lookup, Visitor visitor) {
    int[] lists = postings();
    for (int left = lookup.wantedWithin(starts.length - 1); left != 0; left &= left - 1) {
      int bit = Integer.lowestOneBit(left);
      int[] keywords = lookup.keywords[Integer.numberOfTrailingZeros(left)];
      boolean any = keywords.length == 0;
      int rarest = any ? -1 : rarest(keywords);
      int end = any ? sets.indexedCount() : starts[rarest + 1];
      for (int i = any ? 0 : starts[rarest]; i < end; i++) {
        int set = any ? i : lists[i];
        boolean fits = keywords.length <= 1 || sets.containsAll(set, keywords);
        if (fits && (visitor.visit(set, bit) & bit) == 0) {
          break;
        }
      }
    }
  }

  private int rarest(int[] keywords) {
    int rarest = keywords[0];
    for (int keyword : keywords) {
      if (starts[keyword + 1] - starts[keyword] < starts[rarest + 1] - starts[rarest]) {
        rarest = keyword;
      }
    }
    return rarest;
  }

  private synchronized int[] postings() {
    if (postings == null) {
      Arrays.fill(starts, 0);
      for (int set = 0; set < sets.indexedCount(); set++) {
        for (int i = 0; i < sets.size(set); i++) {
          starts[sets.keyword(set, i) + 1]++;
        }
      }
      for (int keyword = 1; keyword < starts.length; keyword++) {
        starts[keyword] += starts[keyword - 1];
      }
      Heap.require(4L * starts[starts.length - 1] + 4L * starts.length, "the keyword index");
      int[] lists = new int[starts[starts.length - 1]];
      int[] next = starts.clone();
      for (int set = 0; set < sets.indexedCount(); set++) {
        for (int i = 0; i < sets.size(set); i++) {
          lists[next[sets.keyword(set, i)]++] = set;
        }
      }
      postings = lists;
    }
    return postings;
  }
}
