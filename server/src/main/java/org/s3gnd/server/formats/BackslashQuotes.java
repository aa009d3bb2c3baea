package org.s3gnd.server.formats;

import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;

/** Rewrites quotes that a backslash escapes as RFC 4180 doubles them. */
final class BackslashQuotes extends Reader {
  private final PushbackReader in;
  private boolean quoted;
  private boolean quoteOwed;

  BackslashQuotes(Reader in) {
    this.in = new PushbackReader(in);
  }

  @Override
  public int read(char[] into, int offset, int length) throws IOException {
    int count = 0;
    for (int c; count < length && (c = next()) != TextInput.END; ) {
      into[offset + count++] = (char) c;
    }
    return count == 0 && length > 0 ? TextInput.END : count;
  }

  private int next() throws IOException {
    if (quoteOwed) {
      quoteOwed = false;
      return '"';
    }
    int c = in.read();
    quoted ^= c == '"';
    int after = c == '\\' ? in.read() : TextInput.END;
    if (after == '"' || after == '\\') {
      quoteOwed = quoted && after == '"';
      return after;
    }
    if (after != TextInput.END) {
      in.unread(after);
    }
    return c;
  }

  @Override
  public void close() {}
}
