package org.s3gnd.server.rpc;

import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.VertexFields;

/** The answer to a load that stores nothing: the graph's size, and a few vertices and edges. */
final class DryRun {
  private static final int SHOWN = 5;

  /** A vertex may be far larger than a message should be. */
  private static final int MOST_VERTEX_BYTES = 100_000;

  private DryRun() {}

  static LoadGraphResponse.Builder of(String name, Graph graph) {
    LoadGraphResponse.Builder response = LoadGraphResponse.newBuilder();
    response
        .getGraphBuilder()
        .setName(name)
        .setVertexCount(graph.vertexCount())
        .setEdgeCount(graph.edgeCount())
        .setKeywordCount(graph.liveKeywordCount())
        .setKeywordSetCount(graph.liveKeywordSetCount())
        .setTypeCount(graph.liveTypeCount())
        .setFoldCase(graph.foldsCase())
        .setDirected(graph.directed());
    RecordBatch.Builder sample = response.getSampleBuilder();
    VertexEncoder encoder =
        new VertexEncoder(
            graph, VertexFields.newBuilder().setKeywords(true).setAllProperties(true).build());
    IntStream.range(0, Math.min(graph.vertexCount(), SHOWN))
        .mapToObj(encoder::encode)
        .filter(vertex -> vertex.getSerializedSize() <= MOST_VERTEX_BYTES)
        .forEach(sample::addVertices);
    for (int v = 0; v < graph.vertexCount() && sample.getEdgesCount() < SHOWN; v++) {
      addEdges(graph, v, sample);
    }
    return response;
  }

  private static void addEdges(Graph graph, int v, RecordBatch.Builder sample) {
    for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
      for (int e = graph.firstEdge(arc); e < graph.endEdge(arc); e++) {
        boolean own = graph.directed() ? graph.edgeLeaves(e) : v < graph.target(arc);
        if (own && sample.getEdgesCount() < SHOWN) {
          sample.addEdges(
              Edge.newBuilder()
                  .setSource(graph.id(v))
                  .setTarget(graph.id(graph.target(arc)))
                  .setWeight(graph.edgeWeight(e))
                  .setType(graph.edgeType(e) < 0 ? "" : graph.types().get(graph.edgeType(e))));
        }
      }
    }
  }
}
