package org.s3gnd.core.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.s3gnd.core.Text;

/**
 * An immutable graph without loops, whose vertices carry keywords and properties, and whose edges
 * carry weights and may have a direction and a type. Vertices, keywords and types are numbered from
 * 0.
 *
 * <p>Adjacency is CSR. A vertex has one <i>arc</i> to each neighbor, whichever way their edges run,
 * with the pair's largest weight. Its arcs lie side by side, <b>heaviest first</b>. So they are
 * also the method's sorted weight list, and a scan can stop at the first arc that is too weak. An
 * arc's own <i>edges</i> lie in a side table, heaviest first too; a plain graph, neither directed
 * nor typed, has no such table, and there an edge's number is its arc's.
 *
 * <p>A <i>changed</i> graph, which a {@link GraphEditor} made, reads like any other but for this:
 * numbers stay taken by vertices that were removed and by keywords and types that fell out of use,
 * the arcs' numbers have gaps, and the members of {@link KeywordSets} are those of the last
 * compaction.
 *
 * <p>Heap cost: 24 bytes an edge, or up to 56 if directed or typed, and 16 a vertex beside the text
 * of its id.
 */
public final class Graph {
  /** What {@link #weightBetween} gives where there is no edge. */
  public static final double NO_EDGE = -1;

  final StringTable ids;
  final Adjacency adjacency;

  // The adjacency's own, a step nearer to the search.
  private final int[] arcStarts;
  private final int[] targets;
  private final double[] weights;
  private final Arcs arcs;

  private final StringTable keywords;
  private final KeywordSets keywordSets;
  private final VertexProperties properties;
  private final boolean foldsCase;
  private final boolean compact;

  Graph(
      StringTable ids,
      StringTable keywords,
      KeywordSets keywordSets,
      Adjacency adjacency,
      VertexProperties properties,
      boolean foldsCase,
      boolean compact) {
    this.ids = ids;
    this.keywords = keywords;
    this.keywordSets = keywordSets;
    this.adjacency = adjacency;
    this.properties = properties;
    this.foldsCase = foldsCase;
    this.compact = compact;
    arcStarts = adjacency.starts();
    arcs = adjacency.arcs();
    targets = arcs.targets;
    weights = arcs.weights;
  }

  /** Bounds the vertices' numbers. On a changed graph it counts removed ones too. */
  public int vertexCount() {
    return ids.size();
  }

  /** The vertices that are not removed. */
  public int liveVertexCount() {
    return ids.size() - keywordSets.removedCount;
  }

  /** The edges, of which one pair of vertices may have several. */
  public int edgeCount() {
    return adjacency.edgeCount();
  }

  /** The edges at one vertex, whichever way they run. */
  public int edgeCount(int vertex) {
    return arcs.edgesIn(firstArc(vertex), endArc(vertex));
  }

  /** The pairs of vertices that have an edge: half the number of arcs. */
  public int pairCount() {
    return adjacency.pairCount();
  }

  public String id(int vertex) {
    return ids.get(vertex);
  }

  /** The vertices' ids, those of removed ones too. */
  public StringTable ids() {
    return ids;
  }

  /** The vertex with this id, as a user wrote it, or -1. */
  public int vertexOf(String id) {
    int vertex = ids.indexOf(Text.normalize(id));
    return vertex < 0 || isRemoved(vertex) ? -1 : vertex;
  }

  /** The number of neighbors. */
  public int degree(int vertex) {
    return endArc(vertex) - firstArc(vertex);
  }

  public int firstArc(int vertex) {
    int first = arcStarts[vertex];
    return first >= 0 ? first : adjacency.firstArc(vertex);
  }

  /** One past the vertex's last arc. */
  public int endArc(int vertex) {
    int end = arcStarts[vertex + 1];
    return (arcStarts[vertex] | end) >= 0 ? end : endBesideMovedRow(vertex, end);
  }

  private int endBesideMovedRow(int vertex, int end) {
    return arcStarts[vertex] >= 0 ? ~end : adjacency.endArc(vertex);
  }

  public int target(int arc) {
    return targets[arc];
  }

  /** The largest weight among the arc's edges. */
  public double weight(int arc) {
    return weights[arc];
  }

  /** The largest weight of a pair, or {@link #NO_EDGE}. Takes time in the smaller degree. */
  public double weightBetween(int a, int b) {
    int arc = degree(a) <= degree(b) ? scan(a, b) : scan(b, a);
    return arc < 0 ? NO_EDGE : weights[arc];
  }

  /** The arc from {@code a} to {@code b}, or -1. Takes time in the smaller of the two degrees. */
  public int arcBetween(int a, int b) {
    if (degree(a) <= degree(b)) {
      return scan(a, b);
    }
    int back = scan(b, a);
    return back < 0 ? -1 : arcs.position(firstArc(a), endArc(a), weights[back], b);
  }

  /** As {@link #arcBetween}, in time of the degree of {@code from}. */
  int scan(int from, int to) {
    for (int arc = firstArc(from), end = endArc(from); arc < end; arc++) {
      if (targets[arc] == to) {
        return arc;
      }
    }
    return -1;
  }

  public boolean directed() {
    return adjacency.directed();
  }

  /** Whether the graph is directed or typed, so that an arc may have several edges. */
  public boolean hasEdgeDetails() {
    return arcs.detailed();
  }

  public int firstEdge(int arc) {
    return arcs.firstEdge(arc);
  }

  /** One past the arc's last edge. */
  public int endEdge(int arc) {
    return arcs.firstEdge(arc + 1);
  }

  public double edgeWeight(int edge) {
    return arcs.edgeWeights[edge];
  }

  /** The edge's number in {@link #types}, or -1 if it has no type. */
  public int edgeType(int edge) {
    return EdgeTag.type(arcs.tag(edge));
  }

  /** Whether the edge runs from its arc's owner to the target. True in an undirected graph. */
  public boolean edgeLeaves(int edge) {
    return EdgeTag.leaves(arcs.tag(edge));
  }

  public StringTable types() {
    return adjacency.types();
  }

  /** The number of a type, as a user wrote it, or -1 if no edge has it. */
  public int typeOf(String text) {
    return adjacency.typeCounts().ifUsed(types().indexOf(Text.normalize(text)));
  }

  /** How many edges have a type. */
  public int typeFrequency(int type) {
    return adjacency.typeCounts().get(type);
  }

  /** The types that some edge has. */
  public int liveTypeCount() {
    return adjacency.typeCounts().inUse();
  }

  public VertexProperties properties() {
    return properties;
  }

  /** The vocabulary. Unless the graph is changed, some vertex carries each of its keywords. */
  public StringTable keywords() {
    return keywords;
  }

  /** The number of a keyword, as a user wrote it, or -1 if no vertex carries it. */
  public int keywordOf(String text) {
    return keywordSets.frequencies.ifUsed(keywords.indexOf(Rules.keyword(text, foldsCase)));
  }

  /** A vertex's keywords, in the order of the vocabulary. */
  public List<String> keywordsOf(int vertex) {
    int set = keywordSetOf(vertex);
    return IntStream.range(0, keywordSets.size(set))
        .mapToObj(i -> keywords.get(keywordSets.keyword(set, i)))
        .toList();
  }

  /** How many vertices carry a keyword. */
  public int keywordFrequency(int keyword) {
    return keywordSets.frequencies.get(keyword);
  }

  /** The keywords that some vertex carries. */
  public int liveKeywordCount() {
    return keywordSets.frequencies.inUse();
  }

  public KeywordSets keywordSets() {
    return keywordSets;
  }

  /** The keyword sets that some vertex carries. */
  public int liveKeywordSetCount() {
    return keywordSets.carriers.inUse();
  }

  public int keywordSetOf(int vertex) {
    int set = keywordSets.setOf[vertex];
    return set >= 0 ? set : keywordSets.changedSetOf(vertex);
  }

  public boolean foldsCase() {
    return foldsCase;
  }

  /** False for a changed graph. */
  public boolean isCompact() {
    return compact;
  }

  public Graph compacted() {
    return compacted(() -> {});
  }

  /**
   * The same data in a graph that is not changed, whose vertices, keywords and types keep their
   * order but not their numbers. This graph, if it is compact.
   *
   * @param checkpoint runs often along the way, and may throw to cancel
   */
  public Graph compacted(Runnable checkpoint) {
    return compact ? this : new Compaction(this, checkpoint).run();
  }

  /** Whether the number is that of a removed vertex, which has no edges, keywords or properties. */
  public boolean isRemoved(int vertex) {
    return keywordSets.state(vertex) == KeywordSets.REMOVED;
  }

  /** Whether the vertex is among the {@link #unindexed}. */
  public boolean isUnindexed(int vertex) {
    return keywordSets.state(vertex) == KeywordSets.UNINDEXED;
  }

  /**
   * The vertices that are new or have other keywords than at the last compaction, ascending. No
   * index lists them rightly. The array is shared: do not write to it.
   */
  public int[] unindexed() {
    return keywordSets.unindexed();
  }

  /** The length of {@link #unindexed}, without listing them. */
  public int unindexedCount() {
    return keywordSets.unindexedCount;
  }

  /** Whether some pair may be heavier than at the last compaction, which voids bounds from then. */
  public boolean hasRaisedWeights() {
    return adjacency.raised();
  }
}
