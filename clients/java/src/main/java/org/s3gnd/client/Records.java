package org.s3gnd.client;

import com.google.protobuf.Value;
import java.util.List;
import java.util.Map;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.Vertex;

/** Writes the vertices and edges of a load or an update. */
public final class Records {
  private Records() {}

  /** A vertex without properties. */
  public static Vertex vertex(String id, String... keywords) {
    return vertex(id, List.of(keywords), Map.of());
  }

  /** A vertex whose properties are each a {@link Number} or a {@link String}. */
  public static Vertex vertex(String id, Iterable<String> keywords, Map<String, ?> properties) {
    Vertex.Builder vertex = Vertex.newBuilder().setId(id).addAllKeywords(keywords);
    properties.forEach((name, value) -> vertex.putProperties(name, value(name, value)));
    return vertex.build();
  }

  /** An edge without a type. */
  public static Edge edge(String source, String target, double weight) {
    return edge(source, target, "", weight);
  }

  /** An edge of a type. */
  public static Edge edge(String source, String target, String type, double weight) {
    return Edge.newBuilder()
        .setSource(source)
        .setTarget(target)
        .setType(type)
        .setWeight(weight)
        .build();
  }

  static Value value(String property, Object value) {
    if (value instanceof String text) {
      return Value.newBuilder().setStringValue(text).build();
    }
    if (value instanceof Long whole && (whole > 1L << 53 || whole < -(1L << 53))) {
      throw new IllegalArgumentException(
          "The property " + property + " would lose digits of " + whole + ": give it as a String");
    }
    if (value instanceof Number number) {
      return Value.newBuilder().setNumberValue(number.doubleValue()).build();
    }
    throw new IllegalArgumentException(
        "The property " + property + " must be a Number or a String, not " + value);
  }
}
