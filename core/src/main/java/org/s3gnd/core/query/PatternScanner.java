package org.s3gnd.core.query;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.FailureDetails;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;

/** A position in a pattern's text. White space between tokens, line ends too, means nothing. */
final class PatternScanner {
  static final int END = -1;

  private static final String ENDS_WORD = "(),:@\"";
  private static final String ENDS_NAME = ENDS_WORD + "[]{};|&!=<>*";
  private static final String OPENING_QUOTES = "\"'“‘";
  private static final String CLOSING_QUOTES = "\"'”’";
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++(\\.(?!\\.))?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");

  private final String text;
  private int next;

  PatternScanner(String text) {
    this.text = text;
  }

  /** Where the next token begins. */
  int position() {
    while (next < text.length() && isSpace(text.charAt(next))) {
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

  boolean take(String sign) {
    boolean found = text.startsWith(sign, position());
    next += found ? sign.length() : 0;
    return found;
  }

  /** Whether a word of the grammar is next, in any case. Before ':' or '.' it names a vertex. */
  boolean isAtWord(String word) {
    int end = position() + word.length();
    return text.regionMatches(true, next, word, 0, word.length())
        && (end == text.length() || (endsName(text.charAt(end)) && text.charAt(end) != ':'));
  }

  boolean takeWord(String word) {
    boolean found = isAtWord(word);
    next += found ? word.length() : 0;
    return found;
  }

  /** Takes the character, or fails by saying that {@code what} was expected. */
  void expect(char c, String what) {
    if (!take(c)) {
      throw expected(what);
    }
  }

  /** The number here, if there is one. It has no sign. */
  OptionalDouble weight() {
    int start = position();
    Matcher number = NUMBER.matcher(text).region(start, text.length());
    if (!number.lookingAt()) {
      return OptionalDouble.empty();
    }
    next = number.end();
    double value = Double.parseDouble(number.group());
    if (Double.isInfinite(value)) {
      throw error(start, "a number must be finite.");
    }
    return OptionalDouble.of(value);
  }

  /** What a property is compared with: a Double, or the String inside quotes. */
  Object value() {
    int start = position();
    if (OPENING_QUOTES.indexOf(peek()) >= 0) {
      return word();
    }
    double sign = take('-') ? -1 : 1;
    OptionalDouble size = weight();
    if (size.isEmpty() || (next < text.length() && !endsName(text.charAt(next)))) {
      throw error(start, "expected a number, or a text in quotes such as \"2024-05-01\".");
    }
    return sign * size.getAsDouble();
  }

  /** The keyword, type or property here. Unlike a word, it ends at a space or an operator. */
  String name(String what) {
    return name(what, ' ');
  }

  /** As {@link #name(String)}, but it ends at a full stop too. */
  String roleName() {
    return name("the name of a vertex", '.');
  }

  private String name(String what, char alsoEnds) {
    int start = position();
    String name;
    if (peek() == '`') {
      name = quoted('`');
    } else if (OPENING_QUOTES.indexOf(peek()) >= 0) {
      name = word();
    } else {
      while (next < text.length()
          && !endsName(text.charAt(next))
          && text.charAt(next) != alsoEnds) {
        next++;
      }
      name = text.substring(start, next);
    }
    String normal = Text.normalize(name);
    if (normal.isEmpty()) {
      next = start;
      throw expected(what);
    }
    return normal;
  }

  private static boolean endsName(char c) {
    return isSpace(c) || ENDS_NAME.indexOf(c) >= 0;
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c);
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
            + problem,
        FailureDetails.metadata(
            Map.of("offset", Integer.toString(text.codePointCount(0, position)))));
  }
}
