package org.s3gnd.server.rpc;

import com.google.protobuf.Value;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.VertexProperties;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.VertexFields;

/** Tells what a request asked to know of one graph's vertices. Thread-safe. */
final class VertexEncoder {
  static final VertexFields EVERYTHING =
      VertexFields.newBuilder().setKeywords(true).setAllProperties(true).build();

  private final Graph graph;
  private final VertexFields fields;
  private final VertexProperties properties;
  private final int[] columns;

  VertexEncoder(Graph graph, VertexFields fields) {
    this.graph = graph;
    this.fields = fields;
    properties = graph.properties();
    columns =
        fields.getPropertiesList().stream()
            .mapToInt(properties::columnOf)
            .filter(column -> column >= 0)
            .distinct()
            .toArray();
  }

  /** The names that were asked for and that no vertex has. */
  List<String> unknownProperties() {
    return fields.getPropertiesList().stream()
        .filter(name -> properties.columnOf(name) < 0)
        .distinct()
        .toList();
  }

  Vertex encode(int vertex) {
    Vertex.Builder message = Vertex.newBuilder().setId(graph.id(vertex));
    if (fields.getKeywords()) {
      message.addAllKeywords(graph.keywordsOf(vertex));
    }
    if (fields.getAllProperties()) {
      properties.of(vertex).forEach((name, value) -> put(message, name, value));
    } else {
      for (int column : columns) {
        put(message, properties.name(column), properties.value(column, vertex));
      }
    }
    return message.build();
  }

  private static void put(Vertex.Builder message, String name, @Nullable Object value) {
    if (value instanceof Double number) {
      message.putProperties(name, Value.newBuilder().setNumberValue(number).build());
    } else if (value instanceof String text) {
      message.putProperties(name, Value.newBuilder().setStringValue(text).build());
    }
  }
}
