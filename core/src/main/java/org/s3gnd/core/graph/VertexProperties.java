package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.LongArrayList;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Text;

/**
 * The named values of a graph's vertices, as columns numbered from 0. One column may hold numbers
 * for some vertices and texts for others. Heap cost: 8 to 32 bytes a value, and each different text
 * once.
 */
public final class VertexProperties {
  final StringTable names;
  final StringTable texts;
  final PropertyColumn[] columns;
  final Counts counts;

  /** For a vertex whose properties were replaced, 1 + where they begin in {@link #records}. */
  final PagedLongs replaced;

  /** For each replacement: how many values it has, then a column and a value for each. */
  final long[] records;

  /** Whether all is in the columns, and the strings have no spare room. */
  final boolean compact;

  VertexProperties(StringTable names, StringTable texts, PropertyColumn[] columns) {
    this(
        names,
        texts,
        columns,
        new Counts(Arrays.stream(columns).mapToInt(PropertyColumn::count).toArray()),
        PagedLongs.EMPTY,
        new long[0],
        true);
  }

  VertexProperties(
      StringTable names,
      StringTable texts,
      PropertyColumn[] columns,
      Counts counts,
      PagedLongs replaced,
      long[] records,
      boolean compact) {
    this.names = names;
    this.texts = texts;
    this.columns = columns;
    this.counts = counts;
    this.replaced = replaced;
    this.records = records;
    this.compact = compact;
  }

  /** Bounds the columns' numbers. On a changed graph a column may be empty. */
  public int columnCount() {
    return names.size();
  }

  public String name(int column) {
    return names.get(column);
  }

  /** The column of a property, as a user wrote its name, or -1 if no vertex has it. */
  public int columnOf(String name) {
    return counts.ifUsed(names.indexOf(Text.normalize(name)));
  }

  /** How many vertices have a value in the column. */
  public int frequency(int column) {
    return counts.get(column);
  }

  /** The vertex's number, or NaN if it has a text or nothing. */
  public double number(int column, int vertex) {
    return Double.longBitsToDouble(bits(column, vertex));
  }

  /** The vertex's text, or null if it has a number or nothing. */
  public @Nullable String text(int column, int vertex) {
    int text = PropertyColumn.text(bits(column, vertex));
    return text < 0 ? null : texts.get(text);
  }

  /** The vertex's value: a {@link Double}, a {@link String} or null. */
  public @Nullable Object value(int column, int vertex) {
    long bits = bits(column, vertex);
    return bits == PropertyColumn.NONE ? null : decode(bits);
  }

  /** All of a vertex's values by name, in the order of the columns. */
  public Map<String, Object> of(int vertex) {
    Map<String, Object> values = new LinkedHashMap<>();
    long[] record = record(vertex);
    for (int at = 0; at < record.length; at += 2) {
      values.put(name((int) record[at]), decode(record[at + 1]));
    }
    return values;
  }

  /** Visits each vertex that has a value in the column, in no set order. */
  public void forEachVertex(int column, IntConsumer visitor) {
    for (int at = 0; column < columns.length && at < columns[column].values.length; at++) {
      int vertex = columns[column].vertexAt(at);
      if (columns[column].values[at] != PropertyColumn.NONE && replaced.get(vertex) == 0) {
        visitor.accept(vertex);
      }
    }
    replaced.forEach(
        (vertex, at) -> {
          if (bits(column, vertex) != PropertyColumn.NONE) {
            visitor.accept(vertex);
          }
        });
  }

  Object decode(long bits) {
    int text = PropertyColumn.text(bits);
    return text < 0 ? (Object) Double.longBitsToDouble(bits) : texts.get(text);
  }

  /** A column and a value for each of a vertex's properties, by column. */
  long[] record(int vertex) {
    int at = (int) replaced.get(vertex);
    if (at != 0) {
      return Arrays.copyOfRange(records, at, at + 2 * (int) records[at - 1]);
    }
    LongArrayList record = new LongArrayList();
    for (int column = 0; column < columns.length; column++) {
      long bits = columns[column].get(vertex);
      if (bits != PropertyColumn.NONE) {
        record.addAll(column, bits);
      }
    }
    return record.toArray();
  }

  long bits(int column, int vertex) {
    int at = records.length == 0 ? 0 : (int) replaced.get(vertex);
    if (at == 0) {
      return column < columns.length ? columns[column].get(vertex) : PropertyColumn.NONE;
    }
    for (long left = records[at - 1]; left > 0; left--, at += 2) {
      if (records[at] == column) {
        return records[at + 1];
      }
    }
    return PropertyColumn.NONE;
  }
}
