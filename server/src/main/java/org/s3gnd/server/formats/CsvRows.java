package org.s3gnd.server.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of a table with a separator and RFC 4180 quotes. */
final class CsvRows implements TableRow.Source {
  /**
   * Follows the file. The parser lets a quote stay open to the end, swallowing every later row; if
   * it has, this is in the last cell instead of being a row of its own.
   */
  private static final String TRAILER = "\n\uffff";

  private final Reading reading;
  private final TextInput text;
  private final Cells cells = new Cells();
  private final Iterator<TableRow> rows;

  CsvRows(Reading reading, TextInput text, char separator) {
    this.reading = reading;
    this.text = text;
    // Allowing spaces around quotes takes the slower parser, which a file of bare cells is spared.
    boolean padded = text.head().contains("\"") || text.head().contains(separator + " ");
    rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .allowExtraFields(true)
            .allowMissingFields(true)
            .skipEmptyLines(false)
            .trimWhitespacesAroundQuotes(padded)
            .maxBufferSize(Integer.MAX_VALUE - 8)
            .build(cells, new Trailed())
            .iterator();
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    while (hasNext()) {
      TableRow row = rows.next();
      text.endRecord();
      int width = row.filledWidth();
      if (width > 0 && row.cells[width - 1].endsWith(TRAILER) && !hasNext()) {
        throw reading.invalid(row.line(), "a quote opens here and never closes. Close it.");
      }
      if (width > 0 && !(row.cells.length == 1 && TRAILER.endsWith(row.cells[0]) && !hasNext())) {
        return row;
      }
    }
    return null;
  }

  /** Unwraps what the parser has wrapped: only its own complaint is about the file's syntax. */
  private boolean hasNext() throws IOException {
    try {
      return rows.hasNext();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    } catch (CsvParseException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      if (e.getCause() instanceof RuntimeException cause && !(cause instanceof CsvParseException)) {
        throw cause;
      }
      throw reading.invalid(
          cells.line,
          "text follows a closing quote. Put the whole cell in quotes, and double each quote in it.");
    }
  }

  private static final class Cells extends AbstractBaseCsvCallbackHandler<TableRow> {
    private String[] cells = new String[16];
    private int count;
    private long line;

    @Override
    protected void handleBegin(long line) {
      this.line = line;
      count = 0;
    }

    @Override
    protected void handleField(int index, char[] chars, int offset, int length, boolean quoted) {
      if (count == cells.length) {
        cells = Arrays.copyOf(cells, count * 2);
      }
      cells[count++] = length == 0 ? "" : new String(chars, offset, length);
    }

    @Override
    protected TableRow buildRecord() {
      return new TableRow(line, Arrays.copyOf(cells, count));
    }
  }

  private final class Trailed extends Reader {
    private final CharBuffer trailer = CharBuffer.wrap(TRAILER);

    @Override
    public int read(char[] into, int offset, int length) throws IOException {
      int count = text.read(into, offset, length);
      if (count == TextInput.END && trailer.hasRemaining()) {
        count = Math.min(length, trailer.remaining());
        trailer.get(into, offset, count);
      }
      return count;
    }

    @Override
    public void close() {}
  }
}
