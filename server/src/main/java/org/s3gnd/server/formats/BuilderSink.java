package org.s3gnd.server.formats;

import java.util.List;
import java.util.Map;
import org.s3gnd.core.graph.GraphBuilder;

/** Puts records into a graph builder. */
public record BuilderSink(GraphBuilder builder) implements RecordSink {
  @Override
  public void vertex(String id, List<String> keywords, Map<String, Object> properties) {
    builder.addVertex(id, keywords, properties);
  }

  @Override
  public void edge(String source, String target, double weight, String type) {
    builder.addEdge(source, target, type, weight);
  }
}
