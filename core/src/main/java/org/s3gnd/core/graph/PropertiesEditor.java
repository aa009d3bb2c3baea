package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.s3gnd.core.Heap;

/** Makes each next version of {@link VertexProperties}. */
final class PropertiesEditor {
  private final StringsEditor names;
  private final StringsEditor texts;
  private VertexProperties current;
  private long[] records;

  /** The end of the records. Until they are copied it is the array's, since others may append. */
  private int size;

  PropertiesEditor(VertexProperties properties) {
    current = properties;
    names = new StringsEditor(properties.names);
    texts = new StringsEditor(properties.texts);
    records = properties.records;
    size = records.length;
  }

  /** Checks a vertex's properties, and gives a column and a value for each, by column. */
  long[] stage(String id, Map<String, ?> properties) {
    Map<Integer, Long> values = new TreeMap<>();
    properties.forEach(
        (name, value) ->
            values.put(
                names.intern(Rules.propertyName(id, name)),
                PropertyColumn.encode(Rules.propertyValue(id, name, value), texts::intern)));
    long[] record = new long[2 * values.size()];
    int at = 0;
    for (Map.Entry<Integer, Long> value : values.entrySet()) {
      record[at++] = value.getKey();
      record[at++] = value.getValue();
    }
    return record;
  }

  VertexProperties commit(List<StagedVertex> vertices) {
    PagedLongs.Draft replaced = current.replaced.draft();
    Counts.Draft counts = current.counts.draft();
    for (StagedVertex staged : vertices) {
      long[] record = staged.properties;
      long[] old = record == null ? null : current.record(staged.vertex);
      if (record != null && old != null && !Arrays.equals(old, record)) {
        count(counts, old, -1);
        count(counts, record, 1);
        replaced.set(staged.vertex, append(record));
      }
    }
    current =
        new VertexProperties(
            names.commit(),
            texts.commit(),
            current.columns,
            counts.finish(),
            replaced.finish(),
            records,
            false);
    return current;
  }

  void discard() {
    names.discard();
    texts.discard();
  }

  private static void count(Counts.Draft counts, long[] record, int amount) {
    for (int at = 0; at < record.length; at += 2) {
      counts.add((int) record[at], amount);
    }
  }

  private int append(long[] record) {
    long end = size + 1L + record.length;
    if (end > records.length) {
      if (end + end / 2 > Arcs.MOST) {
        throw Heap.exhausted("a change of so many properties");
      }
      Heap.require(12 * end, "the graph's properties");
      records = Arrays.copyOf(records, (int) (end + end / 2));
    }
    records[size++] = record.length / 2;
    System.arraycopy(record, 0, records, size, record.length);
    size += record.length;
    return size - record.length;
  }
}
