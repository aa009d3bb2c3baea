package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;

/** Recognizes rows that look like a table of edges and are something else. */
final class TableShapes {
  static final String LIST_EDGES = "Write one edge a line, as networkx's write_edgelist does.";

  private static final int EDGE_WIDTH = 3;
  private static final Pattern ITEMS = Pattern.compile("[\\s,;|\\[\\]']++");

  private TableShapes() {}

  /** {@code names} is the header, if there is one. {@code whole} says that no rows follow. */
  static void refuseOthers(
      Reading reading, @Nullable List<String> names, List<TableRow> rows, boolean whole) {
    List<TableRow> data = rows.stream().filter(row -> !WordRows.isComment(row.cell(0))).toList();
    if (data.size() < 2) {
      return;
    }
    if (isMatrix(names, data, whole)) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this looks like an adjacency matrix, which is not read. "
              + LIST_EDGES
              + " If it is a table of edges, name their ends with --source-column and --target-column.");
    }
    if ((names == null && isMultiline(data))
        || ((names == null || names.size() == 2) && isAdjacencyList(data, whole))) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this looks like an adjacency list, which is not read. " + LIST_EDGES);
    }
  }

  private static boolean isMatrix(
      @Nullable List<String> names, List<TableRow> data, boolean whole) {
    boolean labelled =
        names == null
            ? data.stream().noneMatch(row -> Weights.looksNumeric(row.cell(0)))
            : names.size() > 2
                && names.get(1).equals(data.get(0).cell(0))
                && names.get(2).equals(data.get(1).cell(0));
    int first = labelled ? 1 : 0;
    int size = (names == null ? data.get(0).cells.length : names.size()) - first;
    boolean square = whole ? size == data.size() : size >= data.size() && size > 2 * EDGE_WIDTH;
    boolean named = labelled && names != null && !Weights.looksNumeric(names.get(1));
    if (named || !square) {
      return named;
    }
    boolean numeric =
        data.stream()
            .allMatch(
                row ->
                    row.cells.length == first + size
                        && Arrays.stream(row.cells)
                            .skip(first)
                            .allMatch(cell -> Weights.looksNumeric(cell.strip())));
    return numeric && (size > EDGE_WIDTH || (size == EDGE_WIDTH && isSymmetric(data, first)));
  }

  /** Three rows of three numbers are edges, unless they mirror each other around zeros. */
  private static boolean isSymmetric(List<TableRow> data, int first) {
    for (int i = 0; i < data.size(); i++) {
      if (CellText.number(data.get(i).cell(first + i)) != 0) {
        return false;
      }
      for (int j = 0; j < i; j++) {
        if (!data.get(i).cell(first + j).equals(data.get(j).cell(first + i))) {
          return false;
        }
      }
    }
    return true;
  }

  /** networkx's other form: a vertex and its degree, then a line for each neighbour. */
  private static boolean isMultiline(List<TableRow> data) {
    return data.get(0).cells.length == 2
        && CellText.whole(data.get(0).cell(1)) >= 0
        && data.stream().anyMatch(row -> row.cell(1).startsWith("{"));
  }

  /** Each line begins with a vertex of its own, and goes on with any number of other vertices. */
  private static boolean isAdjacencyList(List<TableRow> data, boolean whole) {
    boolean twoCells = data.stream().allMatch(row -> row.filledWidth() <= 2);
    Set<String> heads = new HashSet<>();
    Set<Integer> degrees = new HashSet<>();
    List<String> neighbours = new ArrayList<>();
    for (TableRow row : data) {
      List<String> items =
          twoCells
              ? itemsOf(row.cell(1))
              : Arrays.stream(row.cells)
                  .skip(1)
                  .flatMap(cell -> itemsOfWord(cell).stream())
                  .toList();
      if (!heads.add(row.cell(0).replaceFirst(":$", ""))) {
        return false;
      }
      degrees.add(items.size());
      neighbours.addAll(items);
    }
    if (data.stream().allMatch(row -> row.cell(0).endsWith(":"))) {
      return true;
    }
    int most = Collections.max(degrees);
    boolean irregular =
        twoCells ? most > 1 : degrees.size() > 1 && (most >= EDGE_WIDTH || degrees.contains(0));
    long known = neighbours.stream().filter(heads::contains).count();
    boolean numbers = neighbours.stream().allMatch(item -> CellText.whole(item) >= 0);
    return irregular
        && (known * 5 >= neighbours.size() * 3L
            || (numbers && (degrees.size() > 2 || (!whole && degrees.size() > 1))));
  }

  private static List<String> itemsOfWord(String cell) {
    String item = cell.strip().replaceAll("^[\\[,]++|(?<![\\],])[\\],]++$", "");
    return item.isEmpty() || item.equals("->") ? List.of() : List.of(item);
  }

  private static List<String> itemsOf(String cell) {
    return ITEMS.splitAsStream(cell).filter(item -> !item.isEmpty()).toList();
  }

  /** A column of vertices whose lists hold the ids of other vertices, if there is one. */
  static @Nullable Column neighboursIn(Columns columns, Sample sample, Column id) {
    Set<String> ids = sample.of(id).distinct;
    for (Column column : columns.candidates()) {
      if (column.equals(id) || KeywordColumns.isNamedForKeywords(column)) {
        continue;
      }
      List<String> items = new ArrayList<>();
      for (Row row : sample.rows.subList(0, Math.min(sample.rows.size(), 200))) {
        List<String> list = row.items(column);
        String text = row.text(column);
        items.addAll(
            list != null
                ? list
                : columns.isTable() && text.matches("(?s).*[,;|].*") ? itemsOf(text) : List.of());
      }
      boolean named = ColumnNames.NEIGHBOURS.contains(column.key());
      if (!items.isEmpty()
          && (named || items.stream().filter(ids::contains).count() * 5 >= items.size() * 4L)) {
        return column;
      }
    }
    return null;
  }
}
