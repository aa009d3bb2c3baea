package org.s3gnd.server.formats;

import java.util.List;
import java.util.Map;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.LoadOptions;

/** Puts records into a graph builder. */
record BuilderSink(GraphBuilder builder) implements RecordSink {
  /** The builder's options, as far as they bear on reading. */
  LoadOptions options() {
    return LoadOptions.newBuilder().setJaccardWeights(builder.options().jaccardWeights()).build();
  }

  @Override
  public void vertex(String id, List<String> keywords, Map<String, Object> properties) {
    builder.addVertex(id, keywords);
  }

  @Override
  public void edge(String source, String target, double weight, String type) {
    builder.addEdge(source, target, weight);
  }
}
