package org.s3gnd.core.query;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;

/** A position in a pattern's text. White space between tokens, line ends too, means nothing. */
final class PatternScanner {
  static final int END = -1;

  private static final String ENDS_WORD = "(),:@\"";
  private static final String OPENING_QUOTES = "\"'“‘";
  private static final String CLOSING_QUOTES = "\"'”’";
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private final String text;
  private int next;

  PatternScanner(String text) {
    this.text = text;
  }

  /** Where the next token begins. */
  int position() {
    while (next < text.length()
        && (Character.isWhitespace(text.charAt(next))
            || Character.isSpaceChar(text.charAt(next)))) {
      next++;
    }
    return next;
  }

  int peek() {
    return position() < text.length() ? text.charAt(next) : END;
  }

  boolean take(char c) {
    boolean found = peek() == c;
    next += found ? 1 : 0;
    return found;
  }

  /** Takes the character, or fails by saying that {@code what} was expected. */
  void expect(char c, String what) {
    if (!take(c)) {
      throw expected(what);
    }
  }

  /** The number here, or null. */
  @Nullable Double number() {
    Matcher number = NUMBER.matcher(text).region(position(), text.length());
    if (!number.lookingAt()) {
      return null;
    }
    next = number.end();
    return Double.valueOf(number.group());
  }

  /** The quoted or bare word here, which is empty if there is none. */
  String word() {
    int start = position();
    int quote = OPENING_QUOTES.indexOf(peek());
    if (quote >= 0) {
      return quoted(CLOSING_QUOTES.charAt(quote));
    }
    while (next < text.length() && ENDS_WORD.indexOf(text.charAt(next)) < 0) {
      next++;
    }
    return text.substring(start, next).strip();
  }

  private String quoted(char closing) {
    int start = next++;
    StringBuilder word = new StringBuilder();
    while (next < text.length()) {
      char c = text.charAt(next++);
      if (c == closing) {
        return word.toString();
      }
      // Any other backslash is itself, as in a Windows account name.
      boolean escape =
          c == '\\'
              && next < text.length()
              && (text.charAt(next) == closing || text.charAt(next) == '\\');
      word.append(escape ? text.charAt(next++) : c);
    }
    throw error(start, "this quote never closes.");
  }

  EngineException expected(String what) {
    String found =
        peek() == END
            ? "the text ends"
            : "found " + Excerpt.of(Character.toString(text.codePointAt(next)));
    return error(next, "expected " + what + ", but " + found + ".");
  }

  /** Lines and columns count from 1, and a column is a code point. */
  EngineException error(int position, String problem) {
    int lineStart = text.lastIndexOf('\n', position - 1) + 1;
    long line = text.chars().limit(position).filter(c -> c == '\n').count() + 1;
    return new EngineException(
        Reason.INVALID_PATTERN,
        "Pattern, "
            + (text.strip().contains("\n") || line > 1 ? "line " + line + ", " : "")
            + "column "
            + (text.codePointCount(lineStart, position) + 1)
            + ": "
            + problem);
  }
}
