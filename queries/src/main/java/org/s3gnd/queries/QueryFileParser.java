package org.s3gnd.queries;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.Query;

/**
 * Reads queries in proto JSON, one a line or pretty-printed. {@link JsonFormat} parses each; this
 * finds only where one ends, so that an error can name the line on which its query begins.
 */
public final class QueryFileParser {
  private static final int MOST_DEPTH = 32;

  /** A query, and the line on which it begins, from 1. */
  public record Entry(int line, Query query) {}

  private final JsonFormat.Parser parser = JsonFormat.parser();
  private final String source;
  private final String text;
  private int place;
  private int line = 1;

  private QueryFileParser(String source, String text) {
    this.source = source;
    this.text = text;
    place = text.startsWith("\ufeff") ? 1 : 0;
  }

  /**
   * At least one query. One without a name gets q1, q2 and so on, by its place.
   *
   * @param source what errors call the text, such as its file's name
   * @throws EngineException INVALID_REQUEST
   */
  public static List<Entry> parse(String source, String text) {
    return new QueryFileParser(source, text).entries();
  }

  private List<Entry> entries() {
    List<Entry> entries = new ArrayList<>();
    for (; place < text.length(); place++) {
      char c = text.charAt(place);
      line += c == '\n' ? 1 : 0;
      if (!Character.isWhitespace(c)) {
        entries.add(entry("q" + (entries.size() + 1)));
      }
    }
    if (entries.isEmpty()) {
      throw new EngineException(Reason.INVALID_REQUEST, source + " holds no query.");
    }
    return entries;
  }

  private Entry entry(String defaultName) {
    int start = place;
    int firstLine = line;
    if (text.charAt(start) != '{') {
      throw broken(line, "expected a query in JSON, such as {\"text\": \"(a:x) -- (b:y)\"}");
    }
    if (!goToClosingBrace()) {
      throw broken(
          firstLine, "the query that begins here never ends. Check its brackets and quotes");
    }
    Query.Builder query = Query.newBuilder();
    try {
      parser.merge(text.substring(start, place + 1), query);
    } catch (InvalidProtocolBufferException e) {
      throw broken(firstLine, "not a query: " + plain(e));
    }
    return new Entry(
        firstLine, (query.getName().isEmpty() ? query.setName(defaultName) : query).build());
  }

  private boolean goToClosingBrace() {
    boolean quoted = false;
    for (int depth = 0; place < text.length() && depth <= MOST_DEPTH; place++) {
      char c = text.charAt(place);
      if (c == '\n') {
        line++;
      } else if (quoted && c == '\\') {
        place++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted && (c == '{' || c == '[')) {
        depth++;
      } else if (!quoted && (c == '}' || c == ']') && --depth == 0) {
        return true;
      }
    }
    return false;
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

  private EngineException broken(int at, String why) {
    return new EngineException(Reason.INVALID_REQUEST, source + ", line " + at + ": " + why + ".");
  }
}
