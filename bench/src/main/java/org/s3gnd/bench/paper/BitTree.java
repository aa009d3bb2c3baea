package org.s3gnd.bench.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource.Visitor;

/**
 * The baselines' index: a bit vector for each keyword set, sorted so that like ones lie together,
 * under a tree of fanout 16 whose inner entries are unions. It holds no weights.
 */
final class BitTree {
  private static final int FANOUT = 16;
  private static final int MOST_HASHES = 8;

  private final int words;
  private final int[][] bitsOf;
  private final int[] order;

  /** From the sets up to the root. */
  private final List<long[]> levels = new ArrayList<>();

  private BitTree(Graph graph, int bits, IntFunction<int[]> hashes) {
    KeywordSets sets = graph.keywordSets();
    words = (bits + Long.SIZE - 1) / Long.SIZE;
    bitsOf = IntStream.range(0, graph.keywords().size()).mapToObj(hashes).toArray(int[][]::new);
    long[][] vectors = new long[sets.count()][];
    Arrays.setAll(
        vectors,
        set -> vector(IntStream.range(0, sets.size(set)).map(i -> sets.keyword(set, i)).toArray()));
    order =
        IntStream.range(0, vectors.length)
            .boxed()
            .sorted((a, b) -> Arrays.compareUnsigned(vectors[a], vectors[b]))
            .mapToInt(set -> set)
            .toArray();
    long[] level =
        Arrays.stream(order).boxed().flatMapToLong(s -> Arrays.stream(vectors[s])).toArray();
    levels.add(level);
    while (level.length > words) {
      long[] above = new long[(level.length / words + FANOUT - 1) / FANOUT * words];
      for (int i = 0; i < level.length; i++) {
        above[i / words / FANOUT * words + i % words] |= level[i];
      }
      levels.add(above);
      level = above;
    }
  }

  /** A Bloom filter, with the number of hashes that is best for the mean keyword set. */
  static BitTree bloom(Graph graph, int bits) {
    KeywordSets sets = graph.keywordSets();
    double meanSize = IntStream.range(0, sets.count()).map(sets::size).average().orElse(1);
    long hashes = Math.max(1, Math.min(MOST_HASHES, Math.round(bits / meanSize * Math.log(2))));
    return new BitTree(
        graph, bits, keyword -> new SplittableRandom(keyword).ints(hashes, 0, bits).toArray());
  }

  /** S3AND's keyword bit vector: one bit a keyword. */
  static BitTree s3and(Graph graph, int bits) {
    return new BitTree(graph, bits, keyword -> new int[] {keyword % bits});
  }

  long bytes() {
    return (long) Integer.BYTES * order.length
        + levels.stream().mapToLong(level -> (long) Long.BYTES * level.length).sum();
  }

  /** Visits each set whose bits include those of some pattern vertex, in one traversal. */
  void find(Probe probe, Visitor visitor) {
    long[][] wanted = new long[probe.size()][];
    Arrays.setAll(wanted, u -> vector(probe.keywords(u)));
    visit(levels.size() - 1, 0, wanted, probe.everyVertex(), visitor);
  }

  private void visit(int level, int entry, long[][] wanted, int above, Visitor visitor) {
    long[] vectors = levels.get(level);
    int alive = above;
    for (int left = above; left != 0; left &= left - 1) {
      long[] bits = wanted[Integer.numberOfTrailingZeros(left)];
      long lacking = 0;
      for (int word = 0; word < words; word++) {
        lacking |= bits[word] & ~vectors[entry * words + word];
      }
      alive &= lacking == 0 ? ~0 : ~Integer.lowestOneBit(left);
    }
    if (alive != 0 && level == 0) {
      visitor.visit(order[entry], alive);
    } else if (alive != 0) {
      int end = Math.min((entry + 1) * FANOUT, levels.get(level - 1).length / words);
      for (int child = entry * FANOUT; child < end; child++) {
        visit(level - 1, child, wanted, alive, visitor);
      }
    }
  }

  private long[] vector(int[] keywords) {
    long[] vector = new long[words];
    for (int keyword : keywords) {
      for (int bit : bitsOf[keyword]) {
        vector[bit / Long.SIZE] |= 1L << (bit % Long.SIZE);
      }
    }
    return vector;
  }
}
