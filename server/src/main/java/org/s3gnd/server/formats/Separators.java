package org.s3gnd.server.formats;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileRole;

/** Finds the character between a table's cells. */
final class Separators {
  /** Stands for any run of spaces and tabs. */
  static final char WHITE_SPACE = ' ';

  private static final String CANDIDATES = "\t;,|";
  private static final int SAMPLE_LINES = 200;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=([^\\s\"]|\\t)\"?");
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACED_EDGE =
      Pattern.compile(" *+[^\\s,;|]++ ++[^\\s,;|]++ ++([-+\\d.,eE]++|\\{.*\\})\\s*+(#.*)?");

  private Separators() {}

  /** The character that the option names. */
  static char parse(String option) {
    if (option.equals("\\t") || option.equalsIgnoreCase("tab")) {
      return '\t';
    }
    if (option.length() != 1 || "\"\r\n".contains(option)) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "--separator takes one character, other than a quote or a line end, or \"tab\"; not "
              + Excerpt.of(option)
              + ".");
    }
    return option.charAt(0);
  }

  /** The separator that gives known column names or, failing that, rows of one width. */
  static char detect(Reading reading, List<String> headLines) {
    if (!reading.given.getSeparator().isEmpty()) {
      return parse(reading.given.getSeparator());
    }
    List<String> lines = headLines.subList(0, Math.min(headLines.size(), SAMPLE_LINES));
    for (String line : lines.subList(0, Math.min(lines.size(), TableHeader.SEARCHED_ROWS))) {
      Matcher hint = EXCEL_HINT.matcher(line);
      if (hint.matches()) {
        return hint.group(1).charAt(0);
      }
      for (char candidate : (WordRows.isComment(line) ? "" : CANDIDATES + " ").toCharArray()) {
        String[] cells = line.split(Pattern.quote(String.valueOf(candidate)), -1);
        boolean prose = candidate == WHITE_SPACE && reading.hasExtension(".csv", ".tsv");
        if (!prose && ColumnNames.rolesNamed(reading.given, cells) > 1) {
          return candidate;
        }
      }
    }
    return byWidth(
        reading,
        lines.stream()
            .filter(line -> !WordRows.isComment(line))
            .map(line -> QUOTED.matcher(line).replaceAll("q"))
            .toList());
  }

  private record Fit(char separator, long separatorsInRow, long rows) {}

  private static char byWidth(Reading reading, List<String> lines) {
    if (!lines.isEmpty() && lines.stream().allMatch(line -> SPACED_EDGE.matcher(line).matches())) {
      return WHITE_SPACE;
    }
    List<Fit> fits =
        CANDIDATES
            .chars()
            .mapToObj(candidate -> fit((char) candidate, lines))
            .filter(
                fit ->
                    fit.rows > 0
                        && lines.stream().filter(l -> l.indexOf(fit.separator) >= 0).count() * 2
                            >= lines.size())
            .sorted(
                Comparator.comparingLong(Fit::rows)
                    .thenComparing(fit -> fit.separator == '\t')
                    .thenComparingLong(Fit::separatorsInRow)
                    .reversed())
            .toList();
    if (fits.isEmpty()) {
      boolean oneColumn = reading.role == FileRole.FILE_ROLE_VERTICES;
      return oneColumn && reading.hasExtension(".csv", ".tsv") ? ',' : WHITE_SPACE;
    }
    Fit best = fits.get(0);
    if (best.separator == '\t') {
      return best.rows == lines.size() || reading.hasExtension(".csv", ".tsv") ? '\t' : WHITE_SPACE;
    }
    // More separators in a row tell an edge's cells from a decimal comma, but not an id from the
    // keywords after it.
    if (fits.size() > 1
        && fits.get(1).rows == best.rows
        && (fits.get(1).separatorsInRow == best.separatorsInRow
            || reading.role == FileRole.FILE_ROLE_VERTICES)) {
      throw reading.ambiguous(
          Reading.WHOLE_FILE,
          "either '"
              + best.separator
              + "' or '"
              + fits.get(1).separator
              + "' could separate the cells. Choose with --separator.");
    }
    return best.separator;
  }

  private static Fit fit(char separator, List<String> lines) {
    Map<Long, Long> rowsByCount = new TreeMap<>();
    for (String line : lines) {
      rowsByCount.merge(line.chars().filter(c -> c == separator).count(), 1L, Long::sum);
    }
    rowsByCount.remove(0L);
    return rowsByCount.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(commonest -> new Fit(separator, commonest.getKey(), commonest.getValue()))
        .orElse(new Fit(separator, 0, 0));
  }
}
