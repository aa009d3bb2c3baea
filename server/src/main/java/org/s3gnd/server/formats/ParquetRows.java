package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Heap;

/** The rows of a Parquet file, numbered from 1 as if they were lines. One page a column is held. */
final class ParquetRows implements TableRow.Source {
  private static final int TRAILER_BYTES = 8;
  private static final int LARGE_PAGE = 1 << 20;
  private static final int ROWS_PER_CHECKPOINT = 1 << 12;

  private final Load load;
  private final Reading reading;
  private final FileChannel file;
  private final List<ParquetColumn> columns;
  private final Iterator<RowGroup> groups;
  private final ColumnReader[] readers;
  private final long[] valuesLeft;
  private long rowsLeft;
  private long line;
  private long unpacked;

  /** The size of the values so far, as text. A dictionary makes this far larger than the pages. */
  private long chars;

  private long rowStart;

  private ParquetRows(Load load, Reading reading, FileChannel file) throws IOException {
    this.load = load;
    this.reading = reading;
    this.file = file;
    FileMetaData footer = footer(file);
    columns = ParquetColumn.allOf(reading, footer.schema);
    if (columns.isEmpty()) {
      throw new IOException("it has no columns");
    }
    groups = footer.row_groups.iterator();
    readers = new ColumnReader[columns.size()];
    valuesLeft = new long[columns.size()];
    reading.measureBy(() -> chars);
  }

  static void read(Load load, Reading reading, Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      ParquetRows rows =
          reading.parsing("Parquet file", () -> new ParquetRows(load, reading, file));
      new TableReader(load, reading, rows)
          .read(rows.columns.stream().map(ParquetColumn::name).toList());
    }
  }

  private static FileMetaData footer(FileChannel file) throws IOException {
    ByteBuffer trailer = ByteBuffer.allocate(TRAILER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    file.read(trailer, Math.max(file.size() - TRAILER_BYTES, 0));
    int length = trailer.getInt(0);
    long start = file.size() - TRAILER_BYTES - length;
    if (!new String(trailer.array(), 4, 4, ISO_8859_1).equals("PAR1") || length <= 0 || start < 0) {
      throw new EOFException("it is cut short, or encrypted");
    }
    Heap.require(20L * length, "a Parquet file's footer");
    // With its length as the bound, a damaged count in it cannot claim more memory than that.
    return Util.readFileMetaData(
        new BufferedInputStream(Channels.newInputStream(file.position(start))), length);
  }

  @Override
  public @Nullable TableRow next() {
    if (line % ROWS_PER_CHECKPOINT == 0) {
      load.checkpoint.run();
    }
    return reading.parsing("Parquet file", this::nextRow).orElse(null);
  }

  private Optional<TableRow> nextRow() {
    while (rowsLeft <= 0) {
      if (!groups.hasNext()) {
        return Optional.empty();
      }
      begin(groups.next());
    }
    rowsLeft--;
    rowStart = chars;
    TableRow row = new TableRow(++line, new String[readers.length]);
    for (int i = 0; i < readers.length; i++) {
      if (valuesLeft[i] <= 0) {
        throw new IllegalArgumentException("a column has fewer values than the file has rows");
      }
      valuesLeft[i] = columns.get(i).read(readers[i], valuesLeft[i], row, i, this::count);
    }
    return Optional.of(row);
  }

  private void count(String value) {
    chars += value.length() + 1;
    reading.checkUnpackedSize(chars);
    if (chars - rowStart > reading.limits.lineChars()) {
      throw reading.pastLimit(line, "the row", reading.limits.lineChars(), "characters");
    }
  }

  private void begin(RowGroup group) {
    rowsLeft = group.num_rows;
    for (int i = 0; i < readers.length && rowsLeft > 0; i++) {
      ColumnMetaData chunk = group.columns.get(i).meta_data;
      valuesLeft[i] = chunk.num_values;
      ParquetPages pages = new ParquetPages(reading, file, chunk, this::unpacking);
      readers[i] =
          new ColumnReaderImpl(
              columns.get(i).descriptor(), pages, new PrimitiveConverter() {}, null);
    }
  }

  private void unpacking(long pageBytes) {
    unpacked += pageBytes;
    reading.checkUnpackedSize(unpacked);
    if (pageBytes > LARGE_PAGE) {
      Heap.require(2 * pageBytes, "a page of a Parquet file");
    }
  }
}
