package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** Finds the header among a table's first rows, of which there is at least one. */
final class HeaderSearch {
  /** How far down a header is looked for. */
  static final int SEARCHED_ROWS = 30;

  private static final Choice NAMES = Choice.of("column names", o -> o.setHeader(true));
  private static final Choice DATA = Choice.of("data", o -> o.setHeader(false));

  private final Reading reading;
  private final ReadOptions given;
  private final Join join;
  private final List<TableRow> rows;
  private final String head;
  private final boolean spaced;
  private final boolean vertices;

  HeaderSearch(Reading reading, Join join, List<TableRow> rows, String head) {
    this.reading = reading;
    this.join = join;
    this.rows = rows;
    this.head = head;
    given = reading.given;
    spaced = reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST;
    vertices = reading.role == FileRole.FILE_ROLE_VERTICES;
  }

  TableHeader find() {
    if (given.hasHeader() && !given.getHeader()) {
      // The flag is for both tables of a load, and may have been meant for the other.
      if ((vertices || join.hasTables()) && roles(rows.get(0)) > 1) {
        reading.note(
            "The first row has the usual names of columns, so it was taken as the header.");
        return at(0, Columns.Origin.HEADER);
      }
      return TableHeader.none(0);
    }
    int width = rows.get(rows.size() - 1).cells.length;
    for (int i = 0; i < Math.min(rows.size(), SEARCHED_ROWS); i++) {
      TableRow row = rows.get(i);
      boolean remark = isComment(row) && row.cells.length != width;
      boolean edge = row.filledWidth() == 3 && Weights.looksNumeric(row.cell(2));
      if (!remark && !edge && roles(row) > 1) {
        refuseDataAbove(i);
        return at(i, Columns.Origin.HEADER);
      }
    }
    int first = 0;
    while (first < rows.size() - 1 && isComment(rows.get(first))) {
      first++;
    }
    int titled = belowTitle(first);
    if (titled > first) {
      return at(titled, Columns.Origin.HEADER);
    }
    if (isNumbered(first)) {
      return at(first, vertices ? Columns.Origin.HEADER : Columns.Origin.REMARK);
    }
    boolean hashtags =
        rows.stream()
            .skip(first)
            .flatMap(row -> Arrays.stream(row.cells))
            .anyMatch(cell -> cell.matches("#\\S+"));
    TableRow above = first == 0 || hashtags ? null : rows.get(first - 1);
    if (above != null
        && above.cells.length == width
        && width > (vertices ? 2 : 3)
        && !hasNumber(above)
        && roles(rows.get(first)) == 0) {
      return at(first - 1, Columns.Origin.REMARK);
    }
    if (given.getHeader()
        || (!(hashtags && first > 0)
            && isHeader(rows.get(first), rows.subList(first + 1, rows.size())))) {
      return at(first, Columns.Origin.HEADER);
    }
    if (above != null && above.cell(0).matches("[#%]\\S+")) {
      reading.note(
          "Line " + above.line() + " was skipped as a comment. If it is data, pass --no-header.");
    }
    // "#u,v" above the table is a comment, unless the table is one of hashtags.
    return TableHeader.none(above == null ? 0 : first);
  }

  /** A row with a usual name that is wider than all above it; else {@code first}. */
  private int belowTitle(int first) {
    long titleCells = 0;
    for (int i = first; i < Math.min(rows.size(), SEARCHED_ROWS); i++) {
      TableRow row = rows.get(i);
      long cells = Arrays.stream(row.cells).filter(cell -> !cell.isBlank()).count();
      boolean named = roles(row) > 0 || hasPairedNames(row);
      if (cells > titleCells && !hasNumber(row) && named && i > first) {
        return i;
      }
      titleCells = Math.max(titleCells, named && cells > 1 ? Long.MAX_VALUE : cells);
    }
    return first;
  }

  /** Whether this is pandas' header of 0, 1, 2, after its index or above a column of words. */
  private boolean isNumbered(int index) {
    TableRow row = rows.get(index);
    int skip = row.cell(0).isEmpty() ? 1 : 0;
    List<TableRow> rest = rows.subList(index + 1, rows.size());
    return row.cells.length > skip + 1
        && !rest.isEmpty()
        && IntStream.range(skip, row.cells.length)
            .allMatch(i -> row.cell(i).equals(String.valueOf(i - skip)))
        && (skip == 1
            || rest.stream().noneMatch(r -> Weights.looksNumeric(r.cell(0)))
            || (!vertices && rest.stream().noneMatch(r -> Weights.looksNumeric(r.cell(1)))));
  }

  private TableHeader at(int index, Columns.Origin origin) {
    TableRow header = rows.get(index);
    if (rows.subList(0, index).stream().anyMatch(row -> !isComment(row))) {
      reading.note("The header is on line " + header.line() + ". The lines above it were skipped.");
    }
    List<String> names = new ArrayList<>(Arrays.stream(header.cells).map(String::strip).toList());
    if (origin == Columns.Origin.REMARK) {
      names.set(0, names.get(0).replaceFirst("^[#%]+\\s*", ""));
    }
    if (hasRowNames(header, rows.subList(index + 1, rows.size()))) {
      reading.note(
          "The header has no name for the first column, which was taken for R's row names.");
      names.add(0, "");
    }
    return new TableHeader(names, origin, index + 1);
  }

  /** R's write.table leaves the column of row names out of the header. */
  private boolean hasRowNames(TableRow header, List<TableRow> data) {
    if (data.isEmpty()
        || !data.stream().allMatch(row -> row.cells.length == header.cells.length + 1)
        || data.stream().allMatch(row -> row.filledWidth() <= header.cells.length)) {
      return false;
    }
    boolean counted =
        IntStream.range(0, data.size())
            .allMatch(i -> data.get(i).cell(0).equals(String.valueOf(i + 1)));
    boolean distinct = data.stream().map(row -> row.cell(0)).distinct().count() == data.size();
    // Without R's quotes, it could be a column too many that happens to follow numbered ids.
    return head.startsWith("\"")
        ? distinct
        : counted && !vertices && (data.size() >= 10 || !Weights.looksNumeric(data.get(0).cell(1)));
  }

  /** A title is narrower than the table, or set off by an empty line, or has no number in it. */
  private void refuseDataAbove(int index) {
    TableRow header = rows.get(index);
    if (index == 0 || given.getHeader() || rows.get(index - 1).line() + 1 < header.line()) {
      return;
    }
    boolean weighted =
        Arrays.stream(header.cells).map(ColumnNames::keyOf).anyMatch(ColumnNames.WEIGHT::contains);
    for (TableRow row : rows.subList(0, index)) {
      if (!isComment(row)
          && row.filledWidth() == header.filledWidth()
          && (!weighted || hasNumber(row))) {
        throw reading.ask(
            header.line(),
            "this looks like a header, but line " + row.line() + " looks like data.",
            List.of(
                Choice.of("skip what is above it", o -> o.setHeader(true)),
                Choice.of("read it all as data", o -> o.setHeader(false))));
      }
    }
  }

  /** Weighs a first row whose names are not the usual ones. */
  private boolean isHeader(TableRow first, List<TableRow> rest) {
    if (!rest.isEmpty() && first.cell(0).isEmpty() && !rest.get(0).cell(0).isEmpty()) {
      return true;
    }
    if (hasNumber(first) || isComment(first)) {
      return false;
    }
    Set<String> words = words(first);
    boolean recurs = rest.stream().anyMatch(row -> !Collections.disjoint(words, words(row)));
    boolean known =
        !vertices
            && first.cells.length > 1
            && (join.knows(List.of(first.cell(0))) || join.knows(List.of(first.cell(1))));
    double names =
        (roles(first) > 0 && (vertices || !spaced)) || standsOut(first, rest, Weights::looksNumeric)
            ? 10
            : 0;
    if (!recurs) {
      names += !vertices && hasPairedNames(first) && !sharesStem(first, rest) ? 3 : 0;
      names +=
          Arrays.stream(first.cells).map(ColumnNames::keyOf).filter(ColumnNames::isUsual).count()
                  > 1
              ? 3
              : 0;
      names += standsOut(first, rest, Profile::spellsTime) ? 3 : 0;
      names +=
          !vertices && rest.size() > 1 && standsOutInDigits(first, rest)
              ? (rest.size() < 10 ? 1.5 : 2)
              : 0;
    }
    double data =
        (spaced ? 1 : 0)
            + (recurs ? 3 : 0)
            + (known ? 4 : 0)
            + (vertices && words.size() > first.filledWidth() ? 3 : 0);
    String row = Excerpt.of(List.of(first.cells));
    boolean header =
        new Weighing<Boolean>()
            .add(true, names, NAMES)
            .add(false, data, DATA)
            .decide(reading, first.line(), row + " may be column names or data.");
    if (!header && !recurs && !known && !vertices && rest.size() > 2) {
      reading.note(
          "The first line, "
              + row
              + ", was read as an edge. If it holds column names, pass --header.");
    }
    return header;
  }

  /** Whether, in some column, all the rows below pass a test that a name does not. */
  private static boolean standsOut(TableRow first, List<TableRow> rest, Predicate<String> test) {
    return !rest.isEmpty()
        && IntStream.range(0, Math.min(first.filledWidth(), 10))
            .anyMatch(i -> rest.stream().allMatch(row -> test.test(row.cell(i))));
  }

  /** Words above codes, such as "gene partner" above "TP53 MDM2". */
  private static boolean standsOutInDigits(TableRow first, List<TableRow> rest) {
    Predicate<String> coded = cell -> cell.chars().anyMatch(Character::isDigit);
    return Arrays.stream(first.cells).noneMatch(coded)
        && rest.stream().allMatch(row -> coded.test(row.cell(0)) && coded.test(row.cell(1)));
  }

  private static boolean hasPairedNames(TableRow row) {
    List<String> keys = Arrays.stream(row.cells).limit(20).map(ColumnNames::keyOf).toList();
    return keys.stream()
        .anyMatch(a -> a.length() > 2 && keys.stream().anyMatch(b -> ColumnNames.arePaired(a, b)));
  }

  /** Whether the rows below are named as this one is: "user1 user2" above "user3 user4". */
  private static boolean sharesStem(TableRow first, List<TableRow> rest) {
    String stem = first.cell(0).substring(0, Math.max(first.cell(0).length() - 1, 0));
    return rest.isEmpty()
        || rest.stream()
            .anyMatch(row -> row.cell(0).startsWith(stem) || row.cell(1).startsWith(stem));
  }

  private int roles(TableRow row) {
    return ColumnNames.rolesNamed(given, row.cells);
  }

  /** The comments of an edge list never become rows. */
  private boolean isComment(TableRow row) {
    return !spaced && WordRows.isComment(row.cell(0));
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
