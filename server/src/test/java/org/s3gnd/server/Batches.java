package org.s3gnd.server;

import com.google.protobuf.Value;
import java.util.List;
import org.s3gnd.core.graph.Change;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.Vertex;

/** Core's changes as the contract's batches. */
public final class Batches {
  private Batches() {}

  public static UpdateRequest.Builder batch(String graph, Change... changes) {
    return batch(graph, List.of(changes));
  }

  public static UpdateRequest.Builder batch(String graph, List<Change> changes) {
    UpdateRequest.Builder batch = UpdateRequest.newBuilder().setGraph(graph);
    changes.forEach(change -> write(change, batch.addChangesBuilder()));
    return batch;
  }

  private static void write(Change change, org.s3gnd.v1.Change.Builder out) {
    if (change instanceof Change.PutVertex it) {
      Vertex.Builder vertex = out.getPutVertexBuilder().setId(it.id());
      vertex.addAllKeywords(it.keywords());
      it.properties().forEach((name, value) -> vertex.putProperties(name, valueOf(value)));
    } else if (change instanceof Change.AddKeywords it) {
      out.getAddKeywordsBuilder().setId(it.id()).addAllKeywords(it.keywords());
    } else if (change instanceof Change.RemoveKeywords it) {
      out.getRemoveKeywordsBuilder().setId(it.id()).addAllKeywords(it.keywords());
    } else if (change instanceof Change.RemoveVertex it) {
      out.getRemoveVertexBuilder().setId(it.id());
    } else if (change instanceof Change.PutEdge it) {
      out.setPutEdge(edge(it.source(), it.target(), it.type(), it.weight()));
    } else if (change instanceof Change.AddWeight it) {
      out.setAddWeight(edge(it.source(), it.target(), it.type(), it.weight()));
    } else if (change instanceof Change.RemoveEdge it) {
      out.getRemoveEdgeBuilder().setSource(it.source()).setTarget(it.target()).setType(it.type());
    }
  }

  private static Edge edge(String source, String target, String type, double weight) {
    return Calls.edge(source, target, weight).toBuilder().setType(type).build();
  }

  private static Value valueOf(Object value) {
    Value.Builder out = Value.newBuilder();
    if (value instanceof Boolean flag) {
      return out.setBoolValue(flag).build();
    }
    return value instanceof Number number
        ? out.setNumberValue(number.doubleValue()).build()
        : out.setStringValue(value.toString()).build();
  }
}
