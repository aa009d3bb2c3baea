package org.s3gnd.bench.paper;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.s3gnd.bench.harness.Index;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.CandidateSource.Visitor;

/**
 * One way to find every pattern vertex's candidates.
 *
 * @param bytes the size of its index
 * @param usesWeights whether lb_ND and lb_GND follow its keyword test
 * @param byKeywords visits what its keyword test alone lets through
 * @param atBest visits at least the true candidates, as fast as it can
 */
record Filter(
    String name,
    Graph graph,
    long bytes,
    boolean usesWeights,
    BiConsumer<Probe, Visitor> byKeywords,
    BiConsumer<Probe, Visitor> atBest) {

  /** The (pattern vertex, graph vertex) pairs of some queries: all, then those left in turn. */
  record Pairs(long all, long afterKeywordTest, long afterLbNd, long afterLbGnd) {}

  static Filter boxes(String name, Index index) {
    CandidateSource tree = index.source();
    return new Filter(
        name,
        index.graph(),
        index.treeBytes(),
        true,
        (probe, visitor) -> tree.find(probe.lookupByBoxes(), visitor),
        (probe, visitor) -> tree.find(probe.lookup(), visitor));
  }

  static Filter bloom(Graph graph, int bits) {
    BitTree tree = BitTree.bloom(graph, bits);
    return new Filter("Bloom", graph, tree.bytes(), true, tree::find, tree::find);
  }

  static Filter s3and(Graph graph, int bits) {
    BitTree tree = BitTree.s3and(graph, bits);
    return new Filter("S3AND", graph, tree.bytes(), false, tree::find, tree::find);
  }

  /** Exact, and so the most that any keyword test can prune. */
  static Filter postingLists(Graph graph) {
    KeywordSets sets = graph.keywordSets();
    long entries = IntStream.range(0, sets.count()).mapToLong(sets::size).sum();
    CandidateSource lists = CandidateSource.postingLists(graph);
    BiConsumer<Probe, Visitor> find = (probe, visitor) -> lists.find(probe.lookup(), visitor);
    long bytes = Integer.BYTES * (entries + graph.keywords().size());
    return new Filter("lists", graph, bytes, true, find, find);
  }

  /**
   * The ablation. lb_ND holds a pair against the threshold itself, as the paper does. lb_GND holds
   * it against the aggregate: under SUM each shortfall also counts at its other end, which halves
   * the budget, and under MAX it adds nothing for a single pair.
   */
  Pairs count(List<Probe> probes) {
    KeywordSets sets = graph.keywordSets();
    long all = 0;
    long[] left = new long[3];
    for (Probe probe : probes) {
      all += (long) probe.size() * graph.vertexCount();
      byKeywords.accept(
          probe,
          (set, alive) -> {
            for (int rest = alive; rest != 0; rest &= rest - 1) {
              int u = Integer.numberOfTrailingZeros(rest);
              left[0] += sets.vertexCount(set);
              left[1] += within(probe, u, set, probe.query().maxScore());
              left[2] += within(probe, u, set, probe.budget());
            }
            return ~0;
          });
    }
    return new Pairs(all, left[0], left[1], left[2]);
  }

  /**
   * The pairs that go on to refinement: with the keywords checked exactly, and bounded if it can.
   */
  long candidates(Probe probe) {
    long[] count = {0};
    atBest.accept(
        probe,
        (set, alive) -> {
          for (int rest = alive; rest != 0; rest &= rest - 1) {
            int u = Integer.numberOfTrailingZeros(rest);
            count[0] += probe.fits(u, set) ? within(probe, u, set, probe.budget()) : 0;
          }
          return ~0;
        });
    return count[0];
  }

  private int within(Probe probe, int patternVertex, int set, double bound) {
    KeywordSets sets = graph.keywordSets();
    if (!usesWeights) {
      return sets.vertexCount(set);
    }
    int count = 0;
    for (int i = 0; i < sets.vertexCount(set); i++) {
      count += probe.lowerBound(patternVertex, sets.vertex(set, i)) <= bound ? 1 : 0;
    }
    return count;
  }
}
