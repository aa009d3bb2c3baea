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
import org.s3gnd.core.Reason;
import org.s3gnd.spark.LoadOptions.Field;

/**
 * Reads a table once, without a shuffle, and refuses it at its first bad row. A task cannot know
 * how many rows precede its own, so each counts its blocks and the driver adds them up.
 */
final class RowCheck {
  /** The rows of one stretch of one file, up to its first bad one. */
  private static final class Block implements Serializable {
    private static final long serialVersionUID = 1L;

    final String file;
    final long offset;
    long rows;
    @Nullable String fault;

    Block(String file, long offset) {
      this.file = file;
      this.offset = offset;
    }
  }

  private RowCheck() {}

  /** Throws {@link Reason#INVALID_GRAPH_DATA} if the reader throws on any row. */
  static void check(
      InputTable table, List<Field> fields, LoadOptions options, Function<Row, Row> reader) {
    int width = fields.size();
    List<Block> blocks =
        new ArrayList<>(
            table
                .selectWithPlaces(fields, options)
                .javaRDD()
                .mapPartitions(rows -> blocks(rows, width, reader))
                .collect());
    blocks.sort(
        Comparator.<Block, String>comparing(block -> block.file)
            .thenComparingLong(block -> block.offset));
    String file = "";
    long row = 0;
    for (Block block : blocks) {
      row = (block.file.equals(file) ? row : 0) + block.rows;
      file = block.file;
      if (block.fault != null) {
        String header = table.origin() == InputTable.Origin.CSV ? " after the header" : "";
        throw new EngineException(
            Reason.INVALID_GRAPH_DATA,
            "%s, row %s%s: %s".formatted(nameOf(table, file), row, header, block.fault));
      }
    }
  }

  private static Iterator<Block> blocks(Iterator<Row> rows, int width, Function<Row, Row> reader)
      throws Exception {
    List<Block> blocks = new ArrayList<>();
    Block block = null;
    while (rows.hasNext()) {
      Row row = rows.next();
      String file = row.getString(width);
      long offset = row.getLong(width + 1);
      if (block == null || block.offset != offset || !block.file.equals(file)) {
        block = new Block(file, offset);
        blocks.add(block);
      }
      if (block.fault == null) {
        block.rows++;
        block.fault = faultOf(row, width, reader);
      }
    }
    return blocks.iterator();
  }

  private static @Nullable String faultOf(Row row, int width, Function<Row, Row> reader)
      throws Exception {
    if (!row.isNullAt(width + 2)) {
      return Cells.quote(row.getString(width + 2))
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
