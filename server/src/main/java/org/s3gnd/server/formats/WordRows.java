package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.FileFormat;

/** The lines of a file as words between white space, without comments. */
final class WordRows implements TableRow.Source {
  private static final Pattern COMMENTED_EDGE =
      Pattern.compile("[#%]\\w\\S*+\\s++\\S++(\\s++[\\d.]++)?");

  private static final Pattern HASHTAG_EDGE =
      Pattern.compile(
          "\\s*+(#?[^#%\\s]\\S*+\\s++#[^#\\s]\\S*+(\\s++([\\d.]++|\\{.*\\}))?|#[^#\\s]\\S*+\\s++\\S++\\s++\\{.*\\})\\s*+");
  private static final Pattern HASHTAG_LINE =
      Pattern.compile("\\s*+#[^#\\s]\\S*+\\s++\\S++(\\s++[-+\\d.eE]++)*+(\\s++\\{.*\\})?\\s*+");

  private final Reading reading;
  private final TextInput text;
  private final char quote;
  private final boolean hashtags;
  private boolean warned;

  WordRows(Reading reading, TextInput text, Quoting quoting) {
    this.reading = reading;
    this.text = text;
    quote = quoting.mark;
    hashtags =
        reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST
            && hasHashtags(text.headLines());
  }

  /** Whether names begin with '#': one stands second in a line, or most lines begin with one. */
  private static boolean hasHashtags(List<String> lines) {
    long begun =
        lines.stream()
            .filter(
                line ->
                    line.startsWith("#")
                        && COMMENTED_EDGE.matcher(line.strip()).matches()
                        && !Character.isDigit(line.charAt(1)))
            .count();
    return (begun > 1 && begun * 2 > lines.size())
        || lines.stream().anyMatch(line -> HASHTAG_EDGE.matcher(line).matches());
  }

  static boolean isComment(String line) {
    String text = line.stripLeading();
    return text.startsWith("#") || text.startsWith("%");
  }

  @Override
  public @Nullable TableRow next() throws IOException {
    while (true) {
      long number = text.line();
      String line = text.takeLine();
      if (line == null) {
        return null;
      }
      if (!isComment(line) || (hashtags && HASHTAG_LINE.matcher(line).matches())) {
        String[] words = split(number, line);
        if (words.length > 0) {
          return new TableRow(number, words);
        }
      } else if (!warned && COMMENTED_EDGE.matcher(line.strip()).matches()) {
        warned = true;
        reading.note(
            "Line "
                + number
                + " was skipped as a comment. Put a name that begins with # or % in quotes.");
      }
    }
  }

  /** A word may be in quotes. After two words, '#' begins a comment and '{' a dictionary. */
  private String[] split(long number, String line) {
    List<String> words = new ArrayList<>(4);
    int next = 0;
    while (next < line.length()) {
      char c = line.charAt(next);
      int start = next++;
      if (isSpace(c)) {
        continue;
      }
      if (words.size() >= 2 && (c == '#' || c == '{')) {
        if (c == '{') {
          words.add(line.substring(start));
        }
        break;
      }
      if (c == quote) {
        next = closingQuote(line, next) + 1;
        if (next == 0) {
          throw reading.invalid(
              number,
              "a quote opens and never closes. Close it, or pass --quoting none if it is part of the text.");
        }
        words.add(line.substring(start + 1, next - 1).replace("\\" + quote, String.valueOf(quote)));
      } else {
        while (next < line.length() && !isSpace(line.charAt(next))) {
          next++;
        }
        words.add(line.substring(start, next));
      }
    }
    return words.toArray(String[]::new);
  }

  /** Passes over quotes that a backslash escapes, as R writes them, unless one is the last. */
  private int closingQuote(String line, int from) {
    int at = line.indexOf(quote, from);
    while (at > 0 && line.charAt(at - 1) == '\\' && line.indexOf(quote, at + 1) > 0) {
      at = line.indexOf(quote, at + 1);
    }
    return at;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}
