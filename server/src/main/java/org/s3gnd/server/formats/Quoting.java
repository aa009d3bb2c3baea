package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;

/** How a table's cells are quoted. */
enum Quoting {
  /** RFC 4180: a quote inside a cell is doubled. */
  DOUBLE('"'),
  /** Spark, MySQL and R: a quote inside a cell has a backslash before it. */
  BACKSLASH('"'),
  SINGLE('\''),
  /** Dumps: a quote is a character like any other. */
  NONE('\ufffe');

  private static final Pattern SINGLE_QUOTED =
      Pattern.compile("'[^'=+@-][^\\n]{0,1000}?'(?=\\s*+([\\s,;|]|$))");
  private static final Pattern BESIDE_TEXT = Pattern.compile("[-+\\d.eE\\s,;|]*+");

  final char mark;

  Quoting(char mark) {
    this.mark = mark;
  }

  String option() {
    return name().toLowerCase(Locale.ROOT);
  }

  static Quoting parse(String option) {
    return Arrays.stream(values())
        .filter(style -> style.option().equalsIgnoreCase(option))
        .findFirst()
        .orElseThrow(
            () ->
                new EngineException(
                    Reason.INVALID_REQUEST,
                    "--quoting takes double, backslash, single or none, not "
                        + Excerpt.of(option)
                        + "."));
  }

  /** The style that is given, or else the one under which the file's head is a regular table. */
  static Quoting of(Reading reading, TextInput text, char separator) throws IOException {
    Quoting style =
        reading.given.getQuoting().isEmpty()
            ? detect(reading, text, separator)
            : parse(reading.given.getQuoting());
    if (style != DOUBLE) {
      reading.used.setQuoting(style.option());
    }
    return style;
  }

  private static Quoting detect(Reading reading, TextInput text, char separator)
      throws IOException {
    if (isSingle(text.headLines())) {
      return SINGLE;
    }
    if (separator == Separators.WHITE_SPACE
        || text.head().indexOf('"') < 0
        || DOUBLE.fits(reading, text, separator)) {
      return DOUBLE;
    }
    // A broken row among commas is an error to report. Only between tabs are plain quotes usual.
    boolean escaped = text.head().contains("\\\"") && BACKSLASH.parses(reading, text, separator);
    boolean plain =
        separator == '\t'
            && (NONE.fits(reading, text, separator) || !DOUBLE.parses(reading, text, separator));
    return new Weighing<Quoting>()
        .add(BACKSLASH, escaped ? 3 : 0, BACKSLASH.asChoice())
        .add(NONE, plain ? 2 : 0, NONE.asChoice())
        .add(DOUBLE, 1, DOUBLE.asChoice())
        .decide(reading, Reading.WHOLE_FILE, "cannot tell how the cells are quoted.");
  }

  private Choice asChoice() {
    return Choice.of(option() + " quotes", o -> o.setQuoting(option()));
  }

  /** Whether all text below the first line is in single quotes. */
  private static boolean isSingle(List<String> lines) {
    List<String> data =
        lines.subList(
            Math.min(lines.size(), lines.size() > 1 ? 1 : 0), Math.min(lines.size(), 200));
    return data.stream().anyMatch(line -> line.indexOf('\'') >= 0)
        && data.stream()
            .allMatch(
                line ->
                    BESIDE_TEXT
                        .matcher(SINGLE_QUOTED.matcher(line.replace("''", "")).replaceAll(""))
                        .matches())
        && data.stream().anyMatch(line -> SINGLE_QUOTED.matcher(line).find());
  }

  private boolean fits(Reading reading, TextInput text, char separator) throws IOException {
    return widths(reading, text, separator).size() == 1;
  }

  private boolean parses(Reading reading, TextInput text, char separator) throws IOException {
    return !widths(reading, text, separator).isEmpty();
  }

  /** The widths of the head's rows, or none if it has an error in this style. */
  private Set<Integer> widths(Reading reading, TextInput text, char separator) throws IOException {
    Set<Integer> widths = new HashSet<>();
    CsvRows rows = CsvRows.ofHead(reading, text, separator, this);
    try {
      for (TableRow row; (row = rows.next()) != null; ) {
        if (!WordRows.isComment(row.cell(0))) {
          widths.add(row.cells.length);
        }
      }
    } catch (EngineException e) {
      return text.isHeadCut() && rows.endedInQuote() ? widths : Set.of();
    }
    return widths;
  }
}
