package org.s3gnd.server.formats;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.CharBuffer;
import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** The rows of a table with a separator. */
final class CsvRows implements TableRow.Source {
  /**
   * Follows the file. The parser lets a quote stay open to the end, swallowing every later row; if
   * it has, this is in the last cell instead of being a row of its own.
   */
  private static final String TRAILER = "\n\uffff";

  private final Reading reading;
  private final Reader text;
  private final Runnable endRecord;
  private final Cells cells = new Cells();
  private final Iterator<TableRow> rows;
  private boolean endedInQuote;

  static CsvRows of(Reading reading, TextInput text, char separator, Quoting quoting) {
    return new CsvRows(reading, text, text::endRecord, text.head(), separator, quoting);
  }

  /** The whole lines of the file's head, which stays unread. */
  static CsvRows ofHead(Reading reading, TextInput text, char separator, Quoting quoting) {
    String head = String.join("\n", text.headLines());
    return new CsvRows(reading, new StringReader(head), () -> {}, head, separator, quoting);
  }

  private CsvRows(
      Reading reading,
      Reader text,
      Runnable endRecord,
      String head,
      char separator,
      Quoting quoting) {
    this.reading = reading;
    this.text = quoting == Quoting.BACKSLASH ? new BackslashQuotes(text) : text;
    this.endRecord = endRecord;
    // Allowing spaces around quotes takes the slower parser, which a file of bare cells is spared.
    boolean padded =
        quoting != Quoting.NONE
            && (head.indexOf(quoting.mark) >= 0 || head.contains(separator + " "));
    rows =
        CsvReader.builder()
            .fieldSeparator(separator)
            .quoteCharacter(quoting.mark == separator ? Quoting.NONE.mark : quoting.mark)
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
      endRecord.run();
      int width = row.filledWidth();
      if (width > 0 && row.cells[width - 1].endsWith(TRAILER) && !hasNext()) {
        endedInQuote = true;
        throw reading.invalid(
            row.line(),
            "a quote opens here and never closes. Close it, or pass --quoting none if it is part of the text.");
      }
      if (width > 0 && !(row.cells.length == 1 && TRAILER.endsWith(row.cells[0]) && !hasNext())) {
        return row;
      }
    }
    return null;
  }

  boolean endedInQuote() {
    return endedInQuote;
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
          "text follows a closing quote. Put the whole cell in quotes, and double each quote in it; or say how the file is quoted with --quoting backslash or --quoting none.");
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
