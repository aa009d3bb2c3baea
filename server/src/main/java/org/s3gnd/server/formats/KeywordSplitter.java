package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;

/** Splits a cell into keywords: as a list literal, or at a separator that is given or detected. */
final class KeywordSplitter {
  /** From the least likely to occur inside a keyword to the most. */
  private static final List<String> SEPARATORS = List.of(";", "|", ",");

  private static final Pattern PLAIN = Pattern.compile("(?![-=+@\\[({]|\\w++\\()[^;|,\\p{C}]+");
  private static final List<String> RARE_SEPARATORS = List.of(" ", "/", "+", "::");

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
    return keywords.stream()
            .allMatch(keyword -> PLAIN.matcher(keyword).matches() && !CellText.isMissing(keyword))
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
    } else {
      pointOutRareSeparator(new HashSet<>(plain));
    }
  }

  /** Cells that are made of other cells are lists, but "machine learning" may be one keyword. */
  private void pointOutRareSeparator(Set<String> cells) {
    for (String rare : RARE_SEPARATORS) {
      List<String> holding = cells.stream().filter(cell -> cell.contains(rare)).toList();
      long made =
          holding.stream()
              .filter(
                  cell ->
                      Arrays.stream(cell.split(Pattern.quote(rare), -1))
                          .map(String::strip)
                          .anyMatch(cells::contains))
              .count();
      if (made * 2 > holding.size() && holding.size() * 3L > cells.size()) {
        reading.note(
            "Each cell was kept as one keyword. If it holds several, pass "
                + choice(rare).flags()
                + ".");
        return;
      }
    }
  }

  private static Choice choice(String separator) {
    return Choice.of(
        "split keywords at " + Excerpt.of(separator), o -> o.setKeywordSeparator(separator));
  }

  boolean keepsCellsWhole() {
    return "".equals(separator);
  }

  private void use(String separator) {
    this.separator = separator;
    reading.used.setKeywordSeparator(separator);
  }

  /** {@code listed} says that the column holds lists, so that "[a]" is one too. */
  void split(long line, String cell, boolean listed, List<String> into) {
    if (cell.isEmpty()) {
      return;
    }
    List<String> items =
        keepsCellsWhole()
            ? null
            : listed ? ListLiteral.parseAnyList(cell) : ListLiteral.parse(cell);
    if (items != null) {
      into.addAll(items);
      return;
    }
    if (!given && (cell.indexOf('\n') >= 0 || cell.indexOf('\r') >= 0)) {
      cell.lines().forEach(part -> split(line, part.strip(), false, into));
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
        throw reading.ask(
            line,
            Excerpt.of(cell)
                + " has '"
                + SEPARATORS.get(i)
                + "', and other keywords have '"
                + chosen
                + "'.",
            List.of(choice(SEPARATORS.get(i)), choice(chosen)));
      }
    }
  }
}
