package org.s3gnd.core.testing;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;

/** A small graph with directions, types and properties, by its vertices' ids. */
public record RichGraph(
    Map<String, List<String>> keywords,
    Map<String, Map<String, Object>> properties,
    List<Edge> edges,
    boolean directed) {
  public record Edge(String source, String target, String type, double weight) {}

  static RichGraph of(PlainGraph plain) {
    return new RichGraph(
        plain.keywords(),
        Map.of(),
        plain.weights().entrySet().stream().map(RichGraph::edge).toList(),
        false);
  }

  public Graph build() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults().withDirected(directed));
    addTo(builder);
    return builder.build();
  }

  public void addTo(GraphBuilder builder) {
    keywords.forEach(
        (id, words) -> builder.addVertex(id, words, properties.getOrDefault(id, Map.of())));
    edges.forEach(edge -> builder.addEdge(edge.source, edge.target, edge.type, edge.weight));
  }

  private static Edge edge(Map.Entry<Set<String>, Double> entry) {
    List<String> ends = entry.getKey().stream().sorted().toList();
    return new Edge(ends.get(0), ends.get(1), "", entry.getValue());
  }
}
