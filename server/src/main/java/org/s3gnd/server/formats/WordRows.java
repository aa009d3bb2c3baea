package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The lines of a file as words between white space, without comments. */
final class WordRows implements TableRow.Source {
  private static final Pattern COMMENTED_EDGE =
      Pattern.compile("[#%]\\w\\S*+\\s++\\S++(\\s++[\\d.]++)?");

  private final Reading reading;
  private final TextInput text;
  private boolean warned;

  WordRows(Reading reading, TextInput text) {
    this.reading = reading;
    this.text = text;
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
      if (!isComment(line)) {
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

  /** A word may be in double quotes. After two words, '#' begins a comment and '{' a dictionary. */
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
      if (c == '"') {
        next = line.indexOf('"', next) + 1;
        if (next == 0) {
          throw reading.invalid(number, "a quote opens and never closes. Close it.");
        }
        words.add(line.substring(start + 1, next - 1));
      } else {
        while (next < line.length() && !isSpace(line.charAt(next))) {
          next++;
        }
        words.add(line.substring(start, next));
      }
    }
    return words.toArray(String[]::new);
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || Character.isSpaceChar(c);
  }
}
