package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Text;
import org.s3gnd.core.internal.IntArrays;

/**
 * Turns vertex and edge records, in any order, into one {@link Graph}. Its errors name the value at
 * fault; the caller knows the file and line. Not thread-safe, and good for one build.
 */
public final class GraphBuilder {
  private static final int EDGES_AT_ONCE = 64;

  private final BuildOptions options;
  private final StringTable ids = new StringTable();
  private final StringTable keywords = new StringTable();
  private final StringTable types = new StringTable();
  private final PropertiesBuilder properties = new PropertiesBuilder();
  private final KeywordSetInterner sets = new KeywordSetInterner();
  private final BitSet declared = new BitSet();
  private final EdgeRecords edges = new EdgeRecords();

  /** The latest edges are checked, and wait for their ends' numbers, which come quicker in bulk. */
  private final String[] waitingEnds = new String[2 * EDGES_AT_ONCE];

  private final int[] waitingTypes = new int[EDGES_AT_ONCE];
  private final double[] waitingWeights = new double[EDGES_AT_ONCE];
  private int waiting;

  /** Each vertex begins with set 0, the empty one. May end before the last that only edges name. */
  private int[] setOf = new int[0];

  private long vertexRecords;
  private long selfLoops;
  private long edgesBothWays;
  private @Nullable BuildReport report;

  public GraphBuilder(BuildOptions options) {
    this.options = options;
  }

  public BuildOptions options() {
    return options;
  }

  /** Adds a vertex, or more keywords to one that is there. Blank keywords are passed over. */
  public void addVertex(String id, Collection<String> vertexKeywords) {
    addVertex(id, vertexKeywords, Map.of());
  }

  /**
   * As {@link #addVertex(String, Collection)}, with properties: each a finite {@link Number} or a
   * {@link String}, which is kept as it is. A later value replaces an earlier one of the same name.
   */
  public void addVertex(String id, Collection<String> vertexKeywords, Map<String, ?> values) {
    addWaitingEdges();
    int vertex = ids.intern(Rules.id(id));
    setOf = IntArrays.withRoom(setOf, ids.size(), "the graph");
    values.forEach(
        (name, value) ->
            properties.put(
                vertex, Rules.propertyName(id, name), Rules.propertyValue(id, name, value)));
    int[] numbers = new int[vertexKeywords.size()];
    int count = 0;
    for (String keyword : vertexKeywords) {
      String text = Rules.keyword(keyword, options.foldCase());
      if (!text.isEmpty()) {
        numbers[count++] = keywords.intern(text);
      }
    }
    setOf[vertex] = sets.unite(setOf[vertex], Arrays.copyOf(numbers, count));
    declared.set(vertex);
    vertexRecords++;
  }

  /** Adds an edge without a type, and any end that is not there yet. */
  public void addEdge(String source, String target, double weight) {
    addEdge(source, target, "", weight);
  }

  /** Adds an edge, and any end that is not there yet. A blank type is none. */
  public void addEdge(String source, String target, String type, double weight) {
    waitingWeights[waiting] = Rules.weight(source, target, weight);
    String a = Rules.id(source);
    String b = Rules.id(target);
    waitingEnds[2 * waiting] = a;
    waitingEnds[2 * waiting + 1] = b;
    String text = type.isEmpty() || a.equals(b) ? "" : Text.normalize(type);
    waitingTypes[waiting] = text.isEmpty() ? EdgeTag.NO_TYPE : types.intern(text);
    if (++waiting == EDGES_AT_ONCE) {
      addWaitingEdges();
    }
  }

  /** Whether a record so far has named this id. */
  public boolean hasVertex(String id) {
    addWaitingEdges();
    return ids.indexOf(Text.normalize(id)) >= 0;
  }

  /** Whether a vertex record named the vertex with this number, and not only an edge. */
  public boolean isDeclared(int vertex) {
    return declared.get(vertex);
  }

  public Graph build() {
    return build(() -> {});
  }

  /** As {@link #build()}. The checkpoint runs often along the way, and may throw to cancel. */
  public Graph build(Runnable checkpoint) {
    addWaitingEdges();
    ids.trim();
    keywords.trim();
    types.trim();
    VertexProperties columns = properties.build(checkpoint);
    Heap.require(4L * ids.size(), "the graph");
    KeywordSets keywordSets =
        KeywordSets.ofCarried(
            sets.starts(),
            sets.keywords(),
            Arrays.copyOf(setOf, ids.size()),
            keyword -> keyword,
            keywords.size());
    long edgeRecords = edges.size();
    AdjacencyBuilder adjacency =
        new AdjacencyBuilder(ids, types, options.directed(), edges, checkpoint);
    adjacency.merge(options.mergeRule());
    if (options.jaccardWeights()) {
      adjacency.weighByJaccard(keywordSets);
    }
    adjacency.sortHeaviestFirst();
    Graph graph =
        new Graph(
            ids, keywords, keywordSets, adjacency.finish(), columns, options.foldCase(), true);
    edgesBothWays = adjacency.edgesBothWays();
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

  /**
   * How many edges of the built graph were listed both ways, a sign that the data had a direction.
   * 0 for a directed graph, where they stay apart.
   */
  public long edgesBothWays() {
    return edgesBothWays;
  }

  private void addWaitingEdges() {
    if (waiting == 0) {
      return;
    }
    int[] ends = ids.internAll(waitingEnds, 2 * waiting);
    for (int i = 0; i < waiting; i++) {
      if (ends[2 * i] == ends[2 * i + 1]) {
        selfLoops++;
      } else {
        edges.add(ends[2 * i], ends[2 * i + 1], waitingTypes[i], waitingWeights[i]);
      }
    }
    waiting = 0;
  }
}
