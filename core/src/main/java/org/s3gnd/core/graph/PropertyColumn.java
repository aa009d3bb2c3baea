package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.function.ToIntFunction;
import org.s3gnd.core.Heap;

/**
 * One property's values, each in a long: a number's bits, or a NaN whose payload is the number of a
 * text. A property that most vertices have is held by vertex, and any other as a sorted list.
 */
final class PropertyColumn {
  static final long NONE = 0x7ff8_0000_0000_0000L;

  /** The vertices that have a value, ascending. Empty where the values are held by vertex. */
  final int[] vertices;

  final long[] values;

  PropertyColumn(int[] vertices, long[] values) {
    this.vertices = vertices;
    this.values = values;
  }

  /** The column with these values at these vertices, which ascend. */
  static PropertyColumn of(int[] vertices, long[] values) {
    int span = vertices.length == 0 ? 0 : vertices[vertices.length - 1] + 1;
    if (vertices.length < span / 4) {
      return new PropertyColumn(vertices, values);
    }
    Heap.require(8L * span, "the graph's properties");
    long[] byVertex = new long[span];
    Arrays.fill(byVertex, NONE);
    for (int i = 0; i < vertices.length; i++) {
      byVertex[vertices[i]] = values[i];
    }
    return new PropertyColumn(new int[0], byVertex);
  }

  /** Packs a value as {@link Rules} give it. {@code texts} numbers a text. */
  static long encode(Object value, ToIntFunction<String> texts) {
    // Adding 0 turns -0.0 into 0.0.
    return value instanceof Double number
        ? Double.doubleToRawLongBits(number + 0.0)
        : NONE + 1 + texts.applyAsInt((String) value);
  }

  /** The number of a value's text, or -1 if it is no text. */
  static int text(long value) {
    return value > NONE ? (int) (value - NONE - 1) : -1;
  }

  long get(int vertex) {
    int at = vertices.length == 0 ? vertex : Arrays.binarySearch(vertices, vertex);
    return at >= 0 && at < values.length ? values[at] : NONE;
  }

  /** The vertex that {@code values[at]} belongs to. */
  int vertexAt(int at) {
    return vertices.length == 0 ? at : vertices[at];
  }

  int count() {
    return (int) Arrays.stream(values).filter(value -> value != NONE).count();
  }
}
