package org.s3gnd.server.formats;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/** Splits a cell into keywords: as a list literal, or at a separator that is given or detected. */
final class KeywordSplitter {
  /** From the least likely to occur inside a keyword to the most. */
  private static final List<String> SEPARATORS = List.of(";", "|", ",");

  private static final Pattern PLAIN = Pattern.compile("(?![-=+@\\[({]|set\\()[^;|,\\p{C}]+");

  private final Reading reading;
  private final boolean given;

  /** Null for as long as no cell has held a separator. */
  private @Nullable String separator;

  KeywordSplitter(Reading reading) {
    this.reading = reading;
    given = reading.given.hasKeywordSeparator();
    if (given) {
      use(reading.given.getKeywordSeparator());
    }
  }

  /** A cell that splits back into these keywords, and that no spreadsheet takes for a formula. */
  static String join(List<String> keywords) {
    return keywords.stream().allMatch(keyword -> PLAIN.matcher(keyword).matches())
        ? String.join(SEPARATORS.get(0), keywords)
        : ListLiteral.format(keywords);
  }

  /** Takes the separator that most of these cells hold, unless a likelier one contradicts it. */
  void detect(List<String> cells) {
    if (separator != null) {
      return;
    }
    List<String> plain =
        cells.stream().filter(cell -> !cell.isEmpty() && ListLiteral.parse(cell) == null).toList();
    String best = null;
    long most = 0;
    for (String candidate : SEPARATORS) {
      long count = plain.stream().filter(cell -> cell.contains(candidate)).count();
      if (count > most) {
        best = candidate;
        most = count;
      }
    }
    if (best != null) {
      use(best);
      if (best.equals(",") && (most * 2 <= plain.size() || plain.size() == 1)) {
        reading.note(
            "Keywords were split at commas. To keep each cell whole, pass --keyword-separator ''.");
      }
    }
  }

  private void use(String separator) {
    this.separator = separator;
    reading.used.setKeywordSeparator(separator);
  }

  void split(long line, String cell, List<String> into) {
    if (cell.isEmpty()) {
      return;
    }
    List<String> items = "".equals(separator) ? null : ListLiteral.parse(cell);
    if (items != null) {
      into.addAll(items);
      return;
    }
    if (separator == null && SEPARATORS.stream().anyMatch(cell::contains)) {
      detect(List.of(cell));
    }
    int start = 0;
    if (separator != null && !separator.isEmpty()) {
      refuseLikelierSeparator(line, cell, separator);
      for (int end; (end = cell.indexOf(separator, start)) >= 0; start = end + separator.length()) {
        into.add(cell.substring(start, end));
      }
    }
    into.add(cell.substring(start));
  }

  private void refuseLikelierSeparator(long line, String cell, String chosen) {
    for (int i = 0; !given && !SEPARATORS.get(i).equals(chosen); i++) {
      if (cell.contains(SEPARATORS.get(i))) {
        throw reading.ambiguous(
            line,
            Excerpt.of(cell)
                + " has '"
                + SEPARATORS.get(i)
                + "', and other keywords have '"
                + chosen
                + "'. Say which separates them with --keyword-separator.");
      }
    }
  }
}
