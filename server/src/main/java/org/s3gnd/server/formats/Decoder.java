package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;

/**
 * Turns bytes into characters, and never replaces one that it cannot read.
 *
 * <p>A byte-order mark decides the encoding; then the option, an XML declaration, or the zero bytes
 * of UTF-16. Otherwise the file is UTF-8, unless its first byte outside ASCII is not: then it is
 * windows-1252 for as long as it reads like a Western language.
 */
final class Decoder {
  private static final Charset WESTERN = Charset.forName("windows-1252");
  private static final Pattern XML_ENCODING =
      Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](?!(?i:utf))([\\w.:-]+)");

  /** In the order in which they must be tried: UTF-32LE's mark begins with UTF-16LE's. */
  private static final List<String> MARKED =
      List.of("UTF-8", "UTF-32LE", "UTF-32BE", "UTF-16LE", "UTF-16BE");

  private final Reading reading;
  private final InputStream in;
  private final ByteBuffer bytes = ByteBuffer.allocate(1 << 16);
  private CharsetDecoder decoder;
  private boolean mayBeWestern;
  private boolean guessedWestern;
  private boolean ended;
  private long lineFeeds;
  private long returns;
  private int accentRun;
  private char beforeRun;
  private char previous;

  Decoder(Reading reading, InputStream in) throws IOException {
    this.reading = reading;
    this.in = in;
    bytes.limit(in.readNBytes(bytes.array(), 0, bytes.capacity()));
    String start = new String(bytes.array(), 0, Math.min(bytes.limit(), 300), ISO_8859_1);
    ForeignFormats.refuseBinary(reading, start);
    Charset stated = statedCharset(start);
    mayBeWestern = stated == null;
    decoder = (stated == null ? UTF_8 : stated).newDecoder();
    reading.used.setEncoding(decoder.charset().name());
  }

  private @Nullable Charset statedCharset(String start) {
    for (String name : MARKED) {
      byte[] mark = "\ufeff".getBytes(Charset.forName(name));
      if (start.startsWith(new String(mark, ISO_8859_1))) {
        bytes.position(mark.length);
        return Charset.forName(name);
      }
    }
    if (!reading.given.getEncoding().isEmpty()) {
      return Charset.forName(reading.given.getEncoding());
    }
    Matcher declared = XML_ENCODING.matcher(start);
    if (declared.lookingAt()) {
      try {
        return Charset.forName(declared.group(1));
      } catch (IllegalArgumentException e) {
        throw reading.ask(
            1,
            "the encoding "
                + Excerpt.of(declared.group(1))
                + " is unknown. Name one with --encoding.",
            encodings("UTF-8", "windows-1252"));
      }
    }
    if (start.length() >= 4 && start.charAt(1) == 0 && start.charAt(3) == 0) {
      return Charset.forName("UTF-16LE");
    }
    if (start.length() >= 4 && start.charAt(0) == 0 && start.charAt(2) == 0) {
      return Charset.forName("UTF-16BE");
    }
    return null;
  }

  /** Fills the array, all but its last place at least, unless the file ends; gives the count. */
  int fill(char[] chars) throws IOException {
    CharBuffer out = CharBuffer.wrap(chars);
    while (true) {
      int from = out.position();
      CoderResult result = decoder.decode(bytes, out, ended);
      inspect(chars, from, out.position());
      if (result.isError()) {
        fallBackToWestern();
      } else if (result.isOverflow() || ended) {
        return out.position();
      } else {
        bytes.compact();
        int count = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = count < 0;
        bytes.position(bytes.position() + Math.max(count, 0)).flip();
      }
    }
  }

  /** The line that decoding has reached. */
  long line() {
    return Math.max(lineFeeds, returns) + 1;
  }

  private void inspect(char[] chars, int from, int to) {
    int bits = 0;
    for (int i = from; i < to; i++) {
      char c = chars[i];
      if (guessedWestern) {
        checkWestern(c);
      }
      bits |= c;
      lineFeeds += c == '\n' ? 1 : 0;
      returns += c == '\r' ? 1 : 0;
    }
    mayBeWestern &= bits < 0x80;
  }

  private void fallBackToWestern() {
    if (!mayBeWestern) {
      throw unreadable();
    }
    mayBeWestern = false;
    guessedWestern = true;
    decoder = WESTERN.newDecoder();
    reading.used.setEncoding(WESTERN.name());
    reading.note(
        "Line "
            + line()
            + " is not UTF-8, so the file was read as windows-1252."
            + " If accents look wrong, pass --encoding.");
  }

  /**
   * Western accents come a few at a time, beside plain letters. Other code pages give long or
   * free-standing runs, or the florin sign; UTF-8 gives an accented A before another accent.
   */
  private void checkWestern(char c) {
    if (c >= 0x80) {
      boolean utf8 = (previous == 'Ã' || previous == 'Â') && (c < 0xc0 || c > 0xff);
      if ((c != 0xa0 && ++accentRun > 3) || utf8 || c == 'ƒ' || (previous == 'â' && c == '€')) {
        throw unreadable();
      }
    } else {
      if (accentRun > 1 && !Character.isLetter(beforeRun) && !Character.isLetter(c)) {
        throw unreadable();
      }
      accentRun = 0;
      beforeRun = c;
    }
    previous = c;
  }

  private EngineException unreadable() {
    String tried = guessedWestern ? "UTF-8 or Western text" : decoder.charset().name();
    return reading.ask(
        line(),
        "the bytes here are not " + tried + ". Save the file as UTF-8, or name its encoding.",
        encodings("windows-1252", "windows-1251", "GBK", "Shift_JIS"));
  }

  private static List<Choice> encodings(String... names) {
    Map<String, String> scripts =
        Map.of(
            "windows-1252",
            "Western",
            "windows-1251",
            "Cyrillic",
            "GBK",
            "Chinese",
            "Shift_JIS",
            "Japanese");
    return Arrays.stream(names)
        .map(name -> Choice.of(scripts.getOrDefault(name, "Unicode"), o -> o.setEncoding(name)))
        .toList();
  }
}
