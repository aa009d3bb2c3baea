package org.s3gnd.core.graph;

import java.util.List;
import java.util.stream.IntStream;
import org.s3gnd.core.Text;

/**
 * An immutable, undirected, simple graph whose vertices carry keywords and whose edges carry
 * weights. Vertices and keywords are numbered from 0.
 *
 * <p>Adjacency is CSR: an edge is two arcs, and a vertex's arcs lie side by side, <b>heaviest
 * first</b>. So they are also the method's sorted weight list, and a scan can stop at the first arc
 * that is too weak. Heap cost: 24 bytes an edge, and 16 a vertex beside the text of its id.
 */
public final class Graph {
  /** What {@link #weightBetween} gives where there is no edge. */
  public static final double NO_EDGE = -1;

  final StringTable ids;
  final int[] arcStarts;
  final int[] targets;
  final double[] weights;

  private final StringTable keywords;
  private final KeywordSets keywordSets;
  private final boolean foldsCase;

  Graph(
      StringTable ids,
      StringTable keywords,
      KeywordSets keywordSets,
      int[] arcStarts,
      int[] targets,
      double[] weights,
      boolean foldsCase) {
    this.ids = ids;
    this.keywords = keywords;
    this.keywordSets = keywordSets;
    this.arcStarts = arcStarts;
    this.targets = targets;
    this.weights = weights;
    this.foldsCase = foldsCase;
  }

  public int vertexCount() {
    return ids.size();
  }

  public int edgeCount() {
    return targets.length / 2;
  }

  public String id(int vertex) {
    return ids.get(vertex);
  }

  /** The vertex with this id, as a user wrote it, or -1. */
  public int vertexOf(String id) {
    return ids.indexOf(Text.normalize(id));
  }

  public int degree(int vertex) {
    return arcStarts[vertex + 1] - arcStarts[vertex];
  }

  public int firstArc(int vertex) {
    return arcStarts[vertex];
  }

  /** One past the vertex's last arc. */
  public int endArc(int vertex) {
    return arcStarts[vertex + 1];
  }

  public int target(int arc) {
    return targets[arc];
  }

  public double weight(int arc) {
    return weights[arc];
  }

  /** The weight of an edge, or {@link #NO_EDGE}. Takes time in the smaller of the two degrees. */
  public double weightBetween(int a, int b) {
    int from = degree(a) <= degree(b) ? a : b;
    int to = from == a ? b : a;
    for (int arc = arcStarts[from]; arc < arcStarts[from + 1]; arc++) {
      if (targets[arc] == to) {
        return weights[arc];
      }
    }
    return NO_EDGE;
  }

  /** The vocabulary. Some vertex carries each of its keywords. */
  public StringTable keywords() {
    return keywords;
  }

  /** The number of a keyword, as a user wrote it, or -1. */
  public int keywordOf(String text) {
    return keywords.indexOf(foldsCase ? Text.fold(text) : Text.normalize(text));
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
    return keywordSets.frequency(keyword);
  }

  public KeywordSets keywordSets() {
    return keywordSets;
  }

  public int keywordSetOf(int vertex) {
    return keywordSets.setOf[vertex];
  }

  public boolean foldsCase() {
    return foldsCase;
  }
}
