package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.text.StringEscapeUtils;

/** The tokens of GML: brackets, strings, which may run over several lines, and bare words. */
final class GmlLexer {
  enum Token {
    OPEN,
    CLOSE,
    STRING,
    WORD,
    END
  }

  private static final Pattern ENTITY =
      Pattern.compile("&(#\\d{1,7}|#[xX]\\p{XDigit}{1,6}|\\w{2,8});");

  private final Reading reading;
  private final TextInput text;
  private final StringBuilder value = new StringBuilder();
  private long line;

  GmlLexer(Reading reading, TextInput text) {
    this.reading = reading;
    this.text = text;
  }

  /** The line on which the last token began. */
  long line() {
    return line;
  }

  /** The text of the last token. */
  String value() {
    return value.toString();
  }

  Token next() throws IOException {
    value.setLength(0);
    int c = text.take();
    while (c == '#' || isSpace(c)) {
      while (c == '#'
          && text.peek() != '\n'
          && text.peek() != '\r'
          && text.peek() != TextInput.END) {
        text.take();
      }
      c = text.take();
    }
    line = text.line();
    if (c == TextInput.END) {
      return Token.END;
    }
    if (c == '"') {
      return string();
    }
    value.append((char) c);
    if (c == '[' || c == ']') {
      return c == '[' ? Token.OPEN : Token.CLOSE;
    }
    while ((c = text.peek()) != TextInput.END && !isSpace(c) && c != '[' && c != ']' && c != '"') {
      value.append((char) text.take());
    }
    return Token.WORD;
  }

  private Token string() throws IOException {
    for (int c = text.take(); c != '"'; c = text.take()) {
      if (c == TextInput.END) {
        throw reading.invalid(line, "a quote opens here and never closes. Close it.");
      }
      if (c == '\n' || c == '\r') {
        joinLines();
      } else {
        value.append((char) c);
      }
    }
    if (value.indexOf("&") >= 0) {
      String decoded =
          ENTITY
              .matcher(value)
              .replaceAll(found -> Matcher.quoteReplacement(decode(found.group())));
      value.replace(0, value.length(), decoded);
    }
    return Token.STRING;
  }

  /** A line end and the indentation around it are one space, as networkx reads them. */
  private void joinLines() throws IOException {
    while (isSpace(text.peek())) {
      text.take();
    }
    while (!value.isEmpty() && isSpace(value.charAt(value.length() - 1))) {
      value.setLength(value.length() - 1);
    }
    value.append(' ');
  }

  /** An entity that means nothing stays as it is written. */
  private static String decode(String entity) {
    try {
      return entity.equals("&apos;") ? "'" : StringEscapeUtils.unescapeHtml4(entity);
    } catch (IllegalArgumentException e) {
      return entity;
    }
  }

  private static boolean isSpace(int c) {
    return c != TextInput.END && (c <= ' ' || Character.isSpaceChar(c));
  }
}
