package org.s3gnd.core.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.s3gnd.core.Heap;

/** Gathers values in any order into {@link VertexProperties}. Of repeats, the last one stays. */
final class PropertiesBuilder {
  private static final int VALUES_BETWEEN_HEAP_CHECKS = 1 << 16;

  private record Listed(IntArrayList vertices, LongArrayList values) {}

  private final StringTable names = new StringTable();
  private final StringTable texts = new StringTable();
  private final List<Listed> columns = new ArrayList<>();
  private long size;

  /** Takes a name and a value as {@link Rules} give them. */
  void put(int vertex, String name, Object value) {
    int column = names.intern(name);
    if (column == columns.size()) {
      columns.add(new Listed(new IntArrayList(), new LongArrayList()));
    }
    if (++size % VALUES_BETWEEN_HEAP_CHECKS == 0) {
      Heap.require(18 * size, "the graph's properties");
    }
    columns.get(column).vertices().add(vertex);
    columns.get(column).values().add(PropertyColumn.encode(value, texts::intern));
  }

  VertexProperties build(Runnable checkpoint) {
    names.trim();
    texts.trim();
    PropertyColumn[] built = new PropertyColumn[columns.size()];
    for (int column = built.length - 1; column >= 0; column--) {
      checkpoint.run();
      built[column] = sorted(columns.remove(column));
    }
    return new VertexProperties(names, texts, built);
  }

  private static PropertyColumn sorted(Listed listed) {
    Heap.require(32L * listed.vertices().size(), "the graph's properties");
    long[] order = new long[listed.vertices().size()];
    Arrays.setAll(order, at -> (long) listed.vertices().get(at) << 32 | at);
    Arrays.sort(order);
    IntArrayList vertices = new IntArrayList(order.length);
    LongArrayList values = new LongArrayList(order.length);
    for (int i = 0; i < order.length; i++) {
      if (i + 1 == order.length || order[i + 1] >> 32 != order[i] >> 32) {
        vertices.add((int) (order[i] >> 32));
        values.add(listed.values().get((int) order[i]));
      }
    }
    return PropertyColumn.of(vertices.toArray(), values.toArray());
  }
}
