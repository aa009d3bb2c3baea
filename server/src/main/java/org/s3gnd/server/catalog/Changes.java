package org.s3gnd.server.catalog;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.EdgeKey;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.Vertex;

/** Between a batch's forms: the contract's, core's and the log's. */
final class Changes {
  private Changes() {}

  /** Throws INVALID_CHANGE for what core has no form for. Core's editor judges the rest. */
  static List<Change> of(UpdateRequest batch) {
    List<Change> changes = new ArrayList<>(batch.getChangesCount());
    for (org.s3gnd.v1.Change change : batch.getChangesList()) {
      changes.add(toCore(change, changes.size()));
    }
    return changes;
  }

  static List<Change> of(LoggedBatch batch) {
    try {
      return of(UpdateRequest.parseFrom(batch.changes()));
    } catch (InvalidProtocolBufferException e) {
      throw new IllegalStateException("The batch passed its checksum", e);
    }
  }

  static ByteString forLog(UpdateRequest batch) {
    return UpdateRequest.newBuilder().addAllChanges(batch.getChangesList()).build().toByteString();
  }

  static LoggedBatch.Counts countsOf(Graph graph) {
    return new LoggedBatch.Counts(
        graph.liveVertexCount(),
        graph.edgeCount(),
        graph.liveKeywordCount(),
        graph.liveKeywordSetCount(),
        graph.liveTypeCount());
  }

  private static Change toCore(org.s3gnd.v1.Change change, int position) {
    return switch (change.getKindCase()) {
      case PUT_VERTEX -> {
        Vertex vertex = change.getPutVertex();
        yield new Change.PutVertex(
            vertex.getId(), vertex.getKeywordsList(), properties(vertex, position));
      }
      case ADD_KEYWORDS ->
          new Change.AddKeywords(
              change.getAddKeywords().getId(), change.getAddKeywords().getKeywordsList());
      case REMOVE_KEYWORDS ->
          new Change.RemoveKeywords(
              change.getRemoveKeywords().getId(), change.getRemoveKeywords().getKeywordsList());
      case REMOVE_VERTEX -> new Change.RemoveVertex(change.getRemoveVertex().getId());
      case PUT_EDGE -> {
        Edge edge = change.getPutEdge();
        yield new Change.PutEdge(edge.getSource(), edge.getTarget(), edge.getType(), weight(edge));
      }
      case ADD_WEIGHT -> {
        Edge edge = change.getAddWeight();
        yield new Change.AddWeight(
            edge.getSource(), edge.getTarget(), edge.getType(), weight(edge));
      }
      case REMOVE_EDGE -> {
        EdgeKey edge = change.getRemoveEdge();
        yield new Change.RemoveEdge(edge.getSource(), edge.getTarget(), edge.getType());
      }
      case KIND_NOT_SET ->
          throw invalid(position, "it is empty, or of a kind that this server does not know");
    };
  }

  private static double weight(Edge edge) {
    return edge.hasWeight() ? edge.getWeight() : 1;
  }

  /** A null is no value, as an empty cell is. */
  private static Map<String, Object> properties(Vertex vertex, int position) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Map.Entry<String, Value> property : vertex.getPropertiesMap().entrySet()) {
      Value value = property.getValue();
      if (value.hasNumberValue()) {
        properties.put(property.getKey(), value.getNumberValue());
      } else if (value.hasStringValue()) {
        properties.put(property.getKey(), value.getStringValue());
      } else if (!value.hasNullValue()) {
        throw invalid(
            position,
            "the property " + Excerpt.of(property.getKey()) + " is neither a number nor a text");
      }
    }
    return properties;
  }

  private static EngineException invalid(int position, String why) {
    return new EngineException(Reason.INVALID_CHANGE, "changes[" + position + "]: " + why + ".");
  }
}
