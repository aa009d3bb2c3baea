package org.s3gnd.spark;

import java.io.Serializable;
import java.net.URI;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.spark.LoadOptions.Field;

/**
 * Reads a table once, without a shuffle, and refuses it at its first bad row. A task cannot know
 * how many rows precede its own, so each counts its stretches and the driver adds them up.
 */
final class RowCheck {
  /** The rows of one stretch of one file, up to its first bad one. */
  private static final class Stretch implements Serializable {
    private static final long serialVersionUID = 1L;

    final String file;
    final long offset;
    long rows;
    @Nullable String fault;

    Stretch(String file, long offset) {
      this.file = file;
      this.offset = offset;
    }
  }

  private RowCheck() {}

  /** Throws {@link Reason#INVALID_GRAPH_DATA} if the reader throws on any row. */
  static void check(
      InputTable table, List<Field> fields, LoadOptions options, Function<Row, Row> reader) {
    int width = fields.size();
    List<Stretch> stretches;
    try {
      stretches =
          new ArrayList<>(
              table
                  .selectWithPlaces(fields, options)
                  .javaRDD()
                  .mapPartitions(rows -> stretches(rows, width, reader))
                  .collect());
    } catch (Exception e) {
      refuseUnlikeHeader(e);
      throw e;
    }
    stretches.sort(
        Comparator.<Stretch, String>comparing(stretch -> stretch.file)
            .thenComparingLong(stretch -> stretch.offset));
    String file = "";
    long row = 0;
    for (Stretch stretch : stretches) {
      row = (stretch.file.equals(file) ? row : 0) + stretch.rows;
      file = stretch.file;
      if (stretch.fault != null) {
        String header = table.origin() == InputTable.Origin.CSV ? " after the header" : "";
        throw new EngineException(
            Reason.INVALID_GRAPH_DATA,
            "%s, row %s%s: %s".formatted(nameOf(table, file), row, header, stretch.fault));
      }
    }
  }

  /** Spark finds this fault itself, and marks it by nothing but its words, which name the file. */
  private static void refuseUnlikeHeader(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      String message = String.valueOf(cause.getMessage());
      if (cause instanceof IllegalArgumentException && message.contains("CSV header")) {
        throw new EngineException(
            Reason.INVALID_GRAPH_DATA,
            message.replaceAll("\\s+", " ") + "; give every file of a table the same header",
            failure);
      }
    }
  }

  private static Iterator<Stretch> stretches(
      Iterator<Row> rows, int width, Function<Row, Row> reader) throws Exception {
    List<Stretch> stretches = new ArrayList<>();
    Stretch stretch = null;
    while (rows.hasNext()) {
      Row row = rows.next();
      String file = row.getString(width);
      long offset = row.getLong(width + 1);
      if (stretch == null || stretch.offset != offset || !stretch.file.equals(file)) {
        stretch = new Stretch(file, offset);
        stretches.add(stretch);
      }
      if (stretch.fault == null) {
        stretch.rows++;
        stretch.fault = faultOf(row, width, reader);
      }
    }
    return stretches.iterator();
  }

  private static @Nullable String faultOf(Row row, int width, Function<Row, Row> reader)
      throws Exception {
    if (!row.isNullAt(width + 2)) {
      return Excerpt.of(row.getString(width + 2))
          + " has not as many fields as the header; quote a field that holds the separator,"
          + " and keep each row on one line";
    }
    try {
      reader.call(row);
      return null;
    } catch (EngineException e) {
      return e.getMessage();
    }
  }

  private static String nameOf(InputTable table, String file) {
    if (file.isEmpty()) {
      return table.name();
    }
    return file.startsWith("file:") ? URI.create(file).getPath() : file;
  }
}
