package org.s3gnd.server.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A file's characters. Every format's reader calls {@link #endRecord} between records, which puts
 * one bound on the memory of them all, libraries included.
 */
final class TextInput extends Reader {
  static final int END = -1;

  private final Reading reading;
  private final Decoder decoder;
  private final char[] buffer = new char[1 << 16];
  private final String head;
  private int next;
  private int limit;
  private long bufferStart;
  private long recordStart;
  private long line = 1;

  TextInput(Reading reading, InputStream in) throws IOException {
    this.reading = reading;
    decoder = new Decoder(reading, in);
    limit = decoder.fill(buffer);
    head = new String(buffer, 0, limit);
    reading.measureBy(this::position);
  }

  /** The start of the file, for detection. */
  String head() {
    return head;
  }

  /** Whether the file may go on after its head. */
  boolean isHeadCut() {
    return head.length() >= buffer.length - 1;
  }

  /** The head's lines that are whole and not blank. */
  List<String> headLines() {
    int end = Math.max(head.lastIndexOf('\n'), head.lastIndexOf('\r'));
    boolean cut = isHeadCut() && end > 0;
    return (cut ? head.substring(0, end) : head).lines().filter(l -> !l.isBlank()).toList();
  }

  /** The number of characters handed out. */
  long position() {
    return bufferStart + next;
  }

  /** The current line, for those who read with {@link #take}. */
  long line() {
    return line;
  }

  void endRecord() {
    recordStart = position();
  }

  int peek() throws IOException {
    return next < limit || refill() ? buffer[next] : END;
  }

  int take() throws IOException {
    int c = peek();
    if (c != END) {
      next++;
      if (c == '\n' || (c == '\r' && peek() != '\n')) {
        line++;
      }
    }
    return c;
  }

  /** The rest of the line, which ends a record; null at the end of the file. */
  @Nullable String takeLine() throws IOException {
    if (peek() == END) {
      return null;
    }
    StringBuilder text = new StringBuilder();
    long start = line;
    for (int c = take(); c != END && line == start; c = take()) {
      if (c != '\r') {
        text.append((char) c);
      }
    }
    endRecord();
    return text.toString();
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    if (peek() == END) {
      return END;
    }
    int count = Math.min(length, limit - next);
    System.arraycopy(buffer, next, into, offset, count);
    next += count;
    return count;
  }

  private boolean refill() throws IOException {
    int most = reading.limits.lineChars();
    if (position() - recordStart > most) {
      throw reading.pastLimit(
          decoder.line(), "a line or a record (is a quote left open?)", most, "characters");
    }
    bufferStart += limit;
    next = 0;
    limit = decoder.fill(buffer);
    return limit > 0;
  }

  /** The bytes belong to the caller. */
  @Override
  public void close() {}
}
