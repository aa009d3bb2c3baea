package org.s3gnd.cli.query;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.List;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.Input;
import org.s3gnd.core.EngineException;
import org.s3gnd.queries.QueryFileParser;
import org.s3gnd.queries.QueryFileParser.Entry;
import org.s3gnd.v1.Query;

/**
 * Reads a file of queries in proto JSON, one a line or pretty-printed. It reads them all first, so
 * a broken line is reported before any search has run.
 */
public final class QueryFile {
  private static final int MOST_BYTES = 256 << 20;

  private QueryFile() {}

  public static List<Query> read(Input input) throws IOException {
    try {
      return QueryFileParser.parse(input.name(), text(input)).stream().map(Entry::query).toList();
    } catch (EngineException e) {
      throw Failure.badInput(e.getMessage());
    }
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
}
