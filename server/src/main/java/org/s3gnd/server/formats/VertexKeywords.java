package org.s3gnd.server.formats;

import java.util.List;
import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/** A vertex's keywords as text. */
public final class VertexKeywords {
  private VertexKeywords() {}

  /** In the order of the graph's vocabulary. */
  public static List<String> of(Graph graph, int vertex) {
    KeywordSets sets = graph.keywordSets();
    int set = graph.keywordSetOf(vertex);
    return IntStream.range(0, sets.size(set))
        .mapToObj(i -> graph.keywords().get(sets.keyword(set, i)))
        .toList();
  }
}
