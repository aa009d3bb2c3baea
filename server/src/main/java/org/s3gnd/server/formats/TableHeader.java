package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/**
 * How a table begins.
 *
 * @param names the header's cells, or null if the table has no header
 * @param firstData the index of the first row of data
 */
record TableHeader(@Nullable List<String> names, int firstData) {
  /** How far down a header is looked for. */
  static final int SEARCHED_ROWS = 30;

  /** Finds the header among a file's first rows, of which there is at least one. */
  static TableHeader find(Reading reading, List<TableRow> rows) {
    ReadOptions given = reading.given;
    if (given.hasHeader() && !given.getHeader()) {
      return new TableHeader(null, 0);
    }
    int width = rows.get(rows.size() - 1).cells.length;
    for (int i = 0; i < Math.min(rows.size(), SEARCHED_ROWS); i++) {
      TableRow row = rows.get(i);
      boolean remark = WordRows.isComment(row.cell(0)) && row.cells.length != width;
      boolean edge = row.filledWidth() == 3 && Weights.looksNumeric(row.cell(2));
      if (!remark && !edge && ColumnNames.rolesNamed(given, row.cells) > 1) {
        refuseDataAbove(reading, rows, i);
        return at(reading, rows, i);
      }
    }
    int first = 0;
    while (first < rows.size() - 1 && WordRows.isComment(rows.get(first).cell(0))) {
      first++;
    }
    long titleCells = 0;
    for (int i = first; i < Math.min(rows.size(), SEARCHED_ROWS); i++) {
      TableRow row = rows.get(i);
      long cells = Arrays.stream(row.cells).filter(cell -> !cell.isBlank()).count();
      if (cells > titleCells
          && !hasNumber(row)
          && ColumnNames.rolesNamed(given, row.cells) > 0
          && i > first) {
        return at(reading, rows, i);
      }
      titleCells =
          Math.max(
              titleCells,
              ColumnNames.rolesNamed(given, row.cells) > 0 && cells > 1 ? Long.MAX_VALUE : cells);
    }
    List<TableRow> rest = rows.subList(first, rows.size());
    if (given.getHeader() || isHeader(reading, rest)) {
      return at(reading, rows, first);
    }
    // "#u,v" above the table is a comment, unless the table is one of hashtags.
    if (first == 0
        || rest.stream()
            .flatMap(row -> Arrays.stream(row.cells))
            .anyMatch(cell -> cell.matches("#\\S+"))) {
      return new TableHeader(null, 0);
    }
    if (rows.get(first - 1).cell(0).matches("[#%]\\S+")) {
      reading.note(
          "Line "
              + rows.get(first - 1).line()
              + " was skipped as a comment. If it is data, pass --no-header.");
    }
    return new TableHeader(null, first);
  }

  private static TableHeader at(Reading reading, List<TableRow> rows, int index) {
    TableRow header = rows.get(index);
    if (rows.subList(0, index).stream().anyMatch(row -> !WordRows.isComment(row.cell(0)))) {
      reading.note("The header is on line " + header.line() + ". The lines above it were skipped.");
    }
    return new TableHeader(Arrays.stream(header.cells).map(String::strip).toList(), index + 1);
  }

  /** A title is narrower than the table, or set off by an empty line, or has no number in it. */
  private static void refuseDataAbove(Reading reading, List<TableRow> rows, int index) {
    TableRow header = rows.get(index);
    if (index == 0 || reading.given.getHeader() || rows.get(index - 1).line() + 1 < header.line()) {
      return;
    }
    boolean weighted =
        Arrays.stream(header.cells).map(ColumnNames::keyOf).anyMatch(ColumnNames.WEIGHT::contains);
    for (TableRow row : rows.subList(0, index)) {
      if (!WordRows.isComment(row.cell(0))
          && row.filledWidth() == header.filledWidth()
          && (!weighted || hasNumber(row))) {
        throw reading.ambiguous(
            header.line(),
            "this looks like a header, but line "
                + row.line()
                + " looks like data. Pass --header"
                + " to skip what is above it, or --no-header to read it all as data.");
      }
    }
  }

  /** Judges a first row whose names are not the usual ones. */
  private static boolean isHeader(Reading reading, List<TableRow> rows) {
    TableRow first = rows.get(0);
    List<TableRow> rest = rows.subList(1, rows.size());
    boolean spaced = reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST;
    boolean vertices = reading.role == FileRole.FILE_ROLE_VERTICES;
    if (!rest.isEmpty() && first.cell(0).isEmpty() && !rest.get(0).cell(0).isEmpty()) {
      return true;
    }
    if (hasNumber(first) || WordRows.isComment(first.cell(0))) {
      return false;
    }
    if (ColumnNames.rolesNamed(reading.given, first.cells) > 0 && (vertices || !spaced)) {
      return true;
    }
    for (int i = 0; i < Math.min(first.filledWidth(), 10) && !rest.isEmpty(); i++) {
      int column = i;
      if (rest.stream().allMatch(row -> Weights.looksNumeric(row.cell(column)))) {
        return true;
      }
    }
    Set<String> words = words(first);
    if (spaced
        || (vertices && words.size() > first.filledWidth())
        || rest.stream().anyMatch(row -> !Collections.disjoint(words, words(row)))) {
      return false;
    }
    throw reading.ambiguous(
        first.line(),
        Excerpt.of(List.of(first.cells))
            + " may be column names or data. Pass --header or --no-header.");
  }

  private static boolean hasNumber(TableRow row) {
    return Arrays.stream(row.cells).anyMatch(cell -> Weights.looksNumeric(cell.strip()));
  }

  private static Set<String> words(TableRow row) {
    return Arrays.stream(row.cells)
        .flatMap(cell -> Arrays.stream(cell.split("[;|]", -1)))
        .filter(word -> !word.isBlank())
        .map(String::strip)
        .collect(Collectors.toSet());
  }
}
