package org.s3gnd.cli.live;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.s3gnd.client.Changes;
import org.s3gnd.client.Records;
import org.s3gnd.core.Text;
import org.s3gnd.server.formats.RecordSink;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.Vertex;

/**
 * Makes batches that put the rows of tables. As in a load, self-loops are dropped and the rows of
 * one vertex add up, so vertices are held until the edges begin.
 */
final class TableChanges implements RecordSink {
  /** Well within the least message size that a server is likely to be given. */
  private static final int BATCH_BYTES = 1 << 20;

  private final int batchSize;
  private final Consumer<UpdateRequest> out;
  private final UpdateRequest.Builder batch;
  private final Map<String, Vertex> vertices = new LinkedHashMap<>();
  private long bytes;
  private long selfLoops;

  TableChanges(String graph, int batchSize, Consumer<UpdateRequest> out) {
    this.batchSize = batchSize;
    this.out = out;
    batch = UpdateRequest.newBuilder().setGraph(graph);
  }

  @Override
  public void vertex(String id, List<String> keywords, Map<String, Object> properties) {
    vertices.merge(
        Text.normalize(id),
        Records.vertex(id, keywords, properties),
        (earlier, later) -> earlier.toBuilder().mergeFrom(later).build());
  }

  @Override
  public void edge(String source, String target, double weight, String type) {
    putVertices();
    if (Text.normalize(source).equals(Text.normalize(target))) {
      selfLoops++;
    } else {
      add(Changes.putEdge(Records.edge(source, target, type, weight)));
    }
  }

  /** Passes on what is left. */
  void finish() {
    putVertices();
    if (batch.getChangesCount() > 0) {
      send();
    }
  }

  long selfLoops() {
    return selfLoops;
  }

  private void putVertices() {
    if (!vertices.isEmpty()) {
      vertices.values().forEach(vertex -> add(Changes.putVertex(vertex)));
      vertices.clear();
    }
  }

  private void add(Change change) {
    batch.addChanges(change);
    bytes += change.getSerializedSize();
    if (batch.getChangesCount() >= batchSize || bytes >= BATCH_BYTES) {
      send();
    }
  }

  private void send() {
    out.accept(batch.build());
    batch.clearChanges();
    bytes = 0;
  }
}
