package org.s3gnd.core.index;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.core.graph.ModelGraph;
import org.s3gnd.core.testing.Embeddings;

class MbrTreeTest {
  private static Graph graph(int vertices, int vocabulary, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int vertex = 0; vertex < vertices; vertex++) {
      builder.addVertex(
          "v" + vertex,
          random.ints(random.nextInt(6), 0, vocabulary).mapToObj(k -> "k" + k).toList());
      for (int edge = random.nextInt(5); edge > 0; edge--) {
        builder.addEdge("v" + vertex, "v" + random.nextInt(vertices), random.nextDouble());
      }
    }
    return builder.build();
  }

  private static MbrTree throughPages(Graph graph, MbrTree tree) {
    List<byte[]> pages = new ArrayList<>();
    TreePages.write(tree, pages::add);
    assertThat(pages).allMatch(page -> page.length <= 1_000_000);
    return TreePages.read(graph, pages.iterator());
  }

  /** For each pattern vertex, the sets found. */
  private static List<BitSet> find(CandidateSource source, Lookup lookup) {
    List<BitSet> found = List.of(new BitSet(), new BitSet(), new BitSet());
    source.find(
        lookup,
        (set, alive) -> {
          for (int u = 0; u < found.size(); u++) {
            if ((alive & (1 << u)) != 0) {
              assertThat(found.get(u).get(set)).as("told twice").isFalse();
              found.get(u).set(set);
            }
          }
          return lookup.wanted;
        });
    return found;
  }

  @Test
  void noSourceLosesAVertexThatHasTheKeywordsAndMeetsLbNd() {
    int kept = 0;
    for (int seed = 0; seed < 24; seed++) {
      Graph graph =
          graph(seed == 0 ? 12_000 : 20 + 60 * seed, 10 + 5 * seed + (seed == 0 ? 60 : 0), seed);
      Embedding embedding =
          seed % 4 == 3
              ? Embeddings.constant(graph, 3)
              : Embeddings.random(graph, 64 - 2 * seed, seed);
      MbrTree tree = throughPages(graph, MbrTree.build(graph, embedding, BuildProgress.NONE));
      SplittableRandom random = new SplittableRandom(seed);
      for (int round = 0; round < 20; round++) {
        Lookup lookup = randomLookup(graph, random);
        kept += assertNoneLost(graph, lookup, find(CandidateSource.tree(tree, embedding), lookup));
        assertNoneLost(graph, lookup, find(CandidateSource.postingLists(graph), lookup));
      }
    }
    assertThat(kept).isGreaterThan(10_000);
  }

  @Test
  void noSourceLosesAnIndexedVertexOfAChangedGraph() {
    int kept = 0;
    for (int seed = 0; seed < 12; seed++) {
      Graph base = graph(200, 12, seed);
      // It has no vector for the keywords to come, and the weights to come are heavier.
      Embedding embedding = Embeddings.random(base, 8, seed);
      CandidateSource tree =
          CandidateSource.tree(MbrTree.build(base, embedding, BuildProgress.NONE), embedding);
      CandidateSource lists = CandidateSource.postingLists(base);
      GraphEditor editor = new GraphEditor(base);
      SplittableRandom random = new SplittableRandom(seed);
      for (int round = 0; round < 40; round++) {
        Graph graph =
            editor
                .apply(Stream.generate(() -> ModelGraph.draw(random, 220, 20, 0)).limit(8).toList())
                .after();
        Lookup lookup = randomLookup(graph, random);
        kept += assertNoneLost(graph, lookup, find(tree.forVersion(graph), lookup));
        assertNoneLost(graph, lookup, find(lists.forVersion(graph), lookup));
        assertNoneLost(graph, lookup, find(CandidateSource.postingLists(graph), lookup));
      }
    }
    assertThat(kept).isGreaterThan(10_000);
  }

  @Test
  void aRebuiltTreeEqualsAFreshOneAndKeepsItsShapeWhileOnlyEdgesChange() {
    SplittableRandom random = new SplittableRandom(1);
    Graph earlier = graph(200, 12, 1);
    MbrTree tree = MbrTree.build(earlier, byName(earlier), BuildProgress.NONE);
    for (int round = 0; round < 60; round++) {
      String a = "v" + random.nextInt(100);
      boolean edgesOnly = round % 3 > 0;
      Change change =
          edgesOnly
              ? new Change.PutEdge(a, "v" + random.nextInt(100, 200), "", 1 + round)
              : new Change.PutVertex(a, List.of("k" + random.nextInt(16), "k1"), Map.of());
      Graph later = new GraphEditor(earlier).apply(List.of(change)).after().compacted(() -> {});
      MbrTree rebuilt = tree.rebuild(earlier, later, byName(later), BuildProgress.NONE);

      assertThat(!edgesOnly || rebuilt.children == tree.children).isTrue();
      MbrTree fresh = MbrTree.build(later, byName(later), BuildProgress.NONE);
      assertThat(rebuilt).usingRecursiveComparison().isEqualTo(fresh);
      earlier = later;
      tree = rebuilt;
    }
  }

  /** A keyword keeps its vector, whatever its number. */
  private static Embedding byName(Graph graph) {
    float[] vectors = new float[graph.keywords().size()];
    for (int keyword = 0; keyword < vectors.length; keyword++) {
      vectors[keyword] = new SplittableRandom(graph.keywords().get(keyword).hashCode()).nextFloat();
    }
    return new TableEmbedding(vectors, 1);
  }

  @Test
  void theTreeIsShallowAndRulesOutMostOfItself() {
    Graph graph = graph(12_000, 200, 1);
    Embedding embedding = Embeddings.random(graph, 64, 1);
    MbrTree tree = MbrTree.build(graph, embedding, BuildProgress.NONE);
    Lookup lookup = new Lookup(1, new int[][] {{3, 40, 77}}, new double[1][0], 0, true);

    BitSet found = find(CandidateSource.tree(tree, embedding), lookup).get(0);

    assertThat(tree.height()).isEqualTo(4);
    assertThat(found.cardinality()).isLessThan(5);
    assertThat(lookup.nodesVisited().get(3)).isLessThan(tree.nodeCount() / 2);
  }

  @Test
  void weightsAloneCanRuleOutTheWholeTreeAtItsRoot() {
    Graph graph = graph(2000, 40, 2);
    Embedding embedding = Embeddings.constant(graph, 2);
    MbrTree tree = MbrTree.build(graph, embedding, BuildProgress.NONE);
    Lookup lookup = new Lookup(1, new int[][] {{0}}, new double[][] {{2}}, 0.5, false);

    assertThat(find(CandidateSource.tree(tree, embedding), lookup).get(0).isEmpty()).isTrue();
    assertThat(lookup.nodesVisited()).startsWith(1L, 0L);
  }

  @Test
  void anEmptyGraphHasATree() {
    Graph graph = graph(0, 1, 1);
    MbrTree tree = MbrTree.build(graph, Embeddings.constant(graph, 4), BuildProgress.NONE);
    assertThat(throughPages(graph, tree).nodeCount()).isOne();
  }

  @Test
  void anotherGraphsPagesAreRefused() {
    Graph graph = graph(100, 9, 1);
    MbrTree tree = MbrTree.build(graph, Embeddings.constant(graph, 4), BuildProgress.NONE);
    assertThatThrownBy(() -> throughPages(graph(5, 9, 1), tree))
        .hasMessageContaining("keyword sets");
  }

  /**
   * Weight lists are a real vertex's own, or longer, so that lb_ND is often exactly on the budget.
   */
  private static Lookup randomLookup(Graph graph, SplittableRandom random) {
    int[][] keywords = new int[3][];
    double[][] lists = new double[3][];
    for (int u = 0; u < 3; u++) {
      int vertex = random.nextInt(graph.vertexCount());
      int set = graph.keywordSetOf(vertex);
      keywords[u] = new int[random.nextInt(graph.keywordSets().size(set) + 1)];
      for (int i = 0; i < keywords[u].length; i++) {
        keywords[u][i] = graph.keywordSets().keyword(set, i);
      }
      lists[u] = new double[graph.degree(vertex) + random.nextInt(2)];
      for (int z = 0; z < graph.degree(vertex); z++) {
        lists[u][z] = graph.weight(graph.firstArc(vertex) + z);
      }
    }
    double budget = random.nextBoolean() ? 0 : random.nextDouble();
    return new Lookup(7, keywords, lists, budget, random.nextBoolean());
  }

  private static int assertNoneLost(Graph graph, Lookup lookup, List<BitSet> found) {
    int kept = 0;
    for (int u = 0; u < found.size(); u++) {
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        double bound = 0;
        for (int z = 0; z < lookup.weightLists[u].length; z++) {
          double has = z < graph.degree(vertex) ? graph.weight(graph.firstArc(vertex) + z) : 0;
          bound += Math.max(0, lookup.weightLists[u][z] - has);
        }
        int set = graph.keywordSetOf(vertex);
        boolean indexed = !graph.isRemoved(vertex) && !graph.isUnindexed(vertex);
        if (indexed
            && bound <= lookup.budget
            && graph.keywordSets().containsAll(set, lookup.keywords[u])) {
          assertThat(found.get(u).get(set)).isTrue();
          kept++;
        }
      }
    }
    return kept;
  }
}
