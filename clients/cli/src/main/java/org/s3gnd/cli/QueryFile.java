package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.v1.Query;

/**
 * Reads a file of queries in proto JSON, one a line or pretty-printed. It reads them all first, so
 * a broken line is reported before any search has run.
 */
final class QueryFile {
  private static final int MOST_BYTES = 256 << 20;
  private static final int MOST_DEPTH = 32;

  private final JsonFormat.Parser parser = JsonFormat.parser();
  private final String name;
  private final String text;
  private int place;

  private QueryFile(String name, String text) {
    this.name = name;
    this.text = text;
  }

  /** A query without a name gets q1, q2 and so on, by its place in the file. */
  static List<Query> read(Input input) throws IOException {
    return new QueryFile(input.name(), text(input)).queries();
  }

  /** The text of a file in UTF-8, or in UTF-16 with its byte order mark. */
  static String text(Input input) throws IOException {
    try (InputStream in = input.open()) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw Failure.badInput(input.name() + " is over 256 MiB. Split it.");
      }
      boolean wide = bytes.length > 0 && (bytes[0] == (byte) 0xff || bytes[0] == (byte) 0xfe);
      String text = (wide ? UTF_16 : UTF_8).newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
      return text.startsWith("\ufeff") ? text.substring(1) : text;
    } catch (CharacterCodingException e) {
      throw Failure.badInput(input.name() + " is not UTF-8 text. Save it as UTF-8.");
    }
  }

  private List<Query> queries() {
    List<Query> queries = new ArrayList<>();
    for (; place < text.length(); place++) {
      if (Character.isWhitespace(text.charAt(place))) {
        continue;
      }
      int start = place;
      if (text.charAt(start) != '{') {
        throw broken(start, "expected a query in JSON, such as {\"text\": \"(a:x) -- (b:y)\"}");
      }
      goToClosingBrace();
      Query.Builder query = Query.newBuilder();
      try {
        parser.merge(text.substring(start, place + 1), query);
      } catch (InvalidProtocolBufferException e) {
        throw broken(start, "not a query: " + plain(e));
      }
      if (query.getName().isEmpty()) {
        query.setName("q" + (queries.size() + 1));
      }
      queries.add(query.build());
    }
    if (queries.isEmpty()) {
      throw Failure.badInput(name + " holds no query.");
    }
    return queries;
  }

  private void goToClosingBrace() {
    int start = place;
    boolean quoted = false;
    for (int depth = 0; place < text.length() && depth <= MOST_DEPTH; place++) {
      char c = text.charAt(place);
      if (quoted && c == '\\') {
        place++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '{' || c == '[')) {
        depth++;
      } else if (!quoted && (c == '}' || c == ']') && --depth == 0) {
        return;
      }
    }
    throw broken(start, "the query that begins here never ends. Check its brackets and quotes");
  }

  /** The parser's complaint, without its class names, its links and its own count of lines. */
  private static String plain(InvalidProtocolBufferException e) {
    return String.valueOf(e.getMessage())
        .lines()
        .findFirst()
        .orElse("")
        .replaceAll("[\\w.]+Exception: |Failed to parse json: ", "")
        .replaceFirst(" at line \\d+ column \\d+ path ", " at ");
  }

  private Failure broken(int at, String why) {
    long line = 1 + text.chars().limit(at).filter(c -> c == '\n').count();
    return Failure.badInput(name + ", line " + line + ": " + why + ".");
  }
}
