package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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

  private static final Pattern DICTIONARY = Pattern.compile("\\{['\"][^'\"]++['\"]:.*\\}\\s*+$");
  private static final Pattern NUMBERS = Pattern.compile("[-+\\d.eE\\s]++");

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
    for (String line : lines.subList(0, Math.min(lines.size(), HeaderSearch.SEARCHED_ROWS))) {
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
            .map(
                line ->
                    QUOTED
                        .matcher(DICTIONARY.matcher(line).replaceFirst("{}"))
                        .replaceAll(quoted -> "q" + quoted.group().hashCode()))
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
    if (best.separator == '\t'
        && best.rows < lines.size()
        && !reading.hasExtension(".csv", ".tsv")) {
      return WHITE_SPACE;
    }
    Weighing<Character> separators = new Weighing<>();
    boolean vertices = reading.role == FileRole.FILE_ROLE_VERTICES;
    for (Fit fit : fits) {
      // More separators in a row tell an edge's cells from a decimal comma, but not an id from the
      // keywords after it.
      boolean level =
          fit.rows == best.rows
              && (fit.equals(best)
                  || (best.separator != '\t'
                      && (vertices || fit.separatorsInRow == best.separatorsInRow)));
      double recurrence =
          !vertices
                  && fit.rows == best.rows
                  && endsRecur(cells(lines, Pattern.quote(String.valueOf(fit.separator))))
              ? 2
              : 0;
      separators.add(fit.separator, (level ? 1 : 0) + recurrence, choice(fit.separator));
    }
    if (!vertices) {
      separators.add(WHITE_SPACE, asWords(lines, best.separator), choice(WHITE_SPACE));
    }
    return separators.decide(
        reading, Reading.WHOLE_FILE, "more than one character could separate the cells.");
  }

  /** What speaks for white space, in lines that all hold this other separator. */
  private static double asWords(List<String> lines, char other) {
    List<String[]> words = cells(lines, "\\s+");
    int width = words.get(0).length;
    List<String[]> cells = cells(lines, Pattern.quote(String.valueOf(other)));
    boolean spaceInEnds =
        cells.stream()
            .allMatch(
                row ->
                    Arrays.stream(row).limit(2).anyMatch(cell -> cell.strip().contains(" "))
                        || row.length > 3);
    boolean padded =
        lines.stream().anyMatch(line -> line.contains(other + " ") || line.contains(" " + other));
    if (width < 2
        || !spaceInEnds
        || (padded && other != '\t')
        || words.stream().anyMatch(row -> row.length != width)
        || endsRecur(cells)) {
      return 0;
    }
    if (other == '\t') {
      boolean numbers = lines.stream().allMatch(line -> NUMBERS.matcher(line).matches());
      return numbers
              || (width == 3
                  && endsRecur(words)
                  && words.stream().allMatch(row -> Weights.looksNumeric(row[2])))
          ? 2
          : 0;
    }
    boolean inBothEnds =
        words.stream().allMatch(row -> row[0].indexOf(other) > 0 && row[1].indexOf(other) > 0);
    boolean onlyNumbersFollow =
        words.stream().allMatch(row -> Arrays.stream(row).skip(2).allMatch(Weights::looksNumeric));
    return onlyNumbersFollow && (inBothEnds || endsRecur(words)) ? (endsRecur(words) ? 4 : 1) : 0;
  }

  /** Whether some first cell is a second cell too, as the ends of edges are. */
  private static boolean endsRecur(List<String[]> rows) {
    Set<String> firsts = rows.stream().map(row -> row[0].strip()).collect(Collectors.toSet());
    return rows.stream().anyMatch(row -> row.length > 1 && firsts.contains(row[1].strip()));
  }

  private static List<String[]> cells(List<String> lines, String separator) {
    Pattern pattern = Pattern.compile(separator);
    return lines.stream().map(line -> pattern.split(line.strip(), -1)).toList();
  }

  private static Choice choice(char separator) {
    String text = String.valueOf(separator);
    return Choice.of(
        "split at " + (separator == '\t' ? "tabs" : Excerpt.of(text)), o -> o.setSeparator(text));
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
