package org.s3gnd.core.testing;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;

/**
 * A small graph in maps.
 *
 * @param keywords each vertex's keywords, by its id
 * @param weights each edge's weight, by the ids of its two ends
 */
public record PlainGraph(Map<String, List<String>> keywords, Map<Set<String>, Double> weights) {
  public Graph build() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    addTo(builder);
    return builder.build();
  }

  public void addTo(GraphBuilder builder) {
    keywords.forEach(builder::addVertex);
    weights.forEach(
        (ends, weight) -> {
          List<String> both = List.copyOf(ends);
          builder.addEdge(both.get(0), both.get(1), weight);
        });
  }
}
