package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

/**
 * Turns vertex and edge records, in any order, into one {@link Graph}. Its errors name the value at
 * fault; the caller knows the file and line. Not thread-safe, and good for one build.
 */
public final class GraphBuilder {
  private static final int KEYWORDS_BETWEEN_HEAP_CHECKS = 1 << 16;

  private final BuildOptions options;
  private final StringTable ids = new StringTable();
  private final StringTable keywords = new StringTable();
  private final KeywordSetInterner sets = new KeywordSetInterner();
  private final IntArrayList setOf = new IntArrayList();
  private final BitSet declared = new BitSet();
  private final EdgeRecords edges = new EdgeRecords();

  private long vertexRecords;
  private long selfLoops;
  private long sinceHeapCheck;
  private @Nullable BuildReport report;

  public GraphBuilder(BuildOptions options) {
    this.options = options;
  }

  public BuildOptions options() {
    return options;
  }

  /** Adds a vertex, or more keywords to one that is there. Blank keywords are passed over. */
  public void addVertex(String id, Collection<String> vertexKeywords) {
    int vertex = vertex(id);
    int[] numbers = new int[vertexKeywords.size()];
    int count = 0;
    for (String keyword : vertexKeywords) {
      String text = options.foldCase() ? Text.fold(keyword) : Text.normalize(keyword);
      if (!text.isEmpty()) {
        numbers[count++] = keywords.intern(text);
      }
    }
    grow(count);
    setOf.set(vertex, sets.unite(setOf.get(vertex), Arrays.copyOf(numbers, count)));
    declared.set(vertex);
    vertexRecords++;
  }

  /** Adds an edge, and any end that is not there yet. */
  public void addEdge(String source, String target, double weight) {
    if (!(weight >= 0) || Double.isInfinite(weight)) {
      throw new EngineException(
          Reason.INVALID_GRAPH_DATA,
          "the edge between '%s' and '%s' has weight %s; a weight must be finite and at least 0"
              .formatted(source, target, weight));
    }
    int a = vertex(source);
    int b = vertex(target);
    if (a == b) {
      selfLoops++;
    } else {
      // Adding 0 turns -0.0 into 0.0.
      edges.add(a, b, weight + 0.0);
    }
  }

  /** Whether a record so far has named this id. */
  public boolean hasVertex(String id) {
    return ids.indexOf(Text.normalize(id)) >= 0;
  }

  public Graph build() {
    return build(() -> {});
  }

  /** As {@link #build()}. The checkpoint runs often along the way, and may throw to cancel. */
  public Graph build(Runnable checkpoint) {
    ids.trim();
    keywords.trim();
    Heap.require(4L * setOf.size(), "the graph");
    KeywordSets keywordSets = sets.finish(setOf.toArray(), keywords.size());
    long edgeRecords = edges.size();
    AdjacencyBuilder adjacency = new AdjacencyBuilder(ids, edges, checkpoint);
    adjacency.merge(options.mergeRule());
    if (options.jaccardWeights()) {
      adjacency.weighByJaccard(keywordSets);
    }
    adjacency.sortHeaviestFirst();
    Graph graph = adjacency.toGraph(keywords, keywordSets, options.foldCase());
    int declaredCount = declared.cardinality();
    report =
        new BuildReport(
            vertexRecords,
            edgeRecords + selfLoops,
            selfLoops,
            edgeRecords - graph.edgeCount(),
            vertexRecords - declaredCount,
            (long) ids.size() - declaredCount);
    return graph;
  }

  /** What {@link #build} took and changed. */
  public BuildReport report() {
    if (report == null) {
      throw new IllegalStateException("the graph is not built yet");
    }
    return report;
  }

  private int vertex(String id) {
    String text = Text.normalize(id);
    if (text.isEmpty()) {
      throw new EngineException(
          Reason.INVALID_GRAPH_DATA, "a vertex id is empty; give every vertex and edge end an id");
    }
    int vertex = ids.intern(text);
    if (vertex == setOf.size()) {
      grow(1);
      setOf.add(KeywordSetInterner.EMPTY);
    }
    return vertex;
  }

  /** The lists grow by half when they please, so keep room for that. */
  private void grow(int elements) {
    sinceHeapCheck += elements;
    if (sinceHeapCheck >= KEYWORDS_BETWEEN_HEAP_CHECKS) {
      sinceHeapCheck = 0;
      Heap.require(3 * (sets.heapBytes() + 4L * setOf.size()) / 2, "the graph");
    }
  }
}
