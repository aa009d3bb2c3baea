package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A row of a table. */
final class TableRow implements Row {
  final String[] cells;
  private final long line;

  /** Only where the format states kinds or lists. */
  private Kind @Nullable [] kinds;

  private @Nullable Map<Integer, List<String>> lists;

  TableRow(long line, String[] cells) {
    this.line = line;
    this.cells = cells;
  }

  @Override
  public long line() {
    return line;
  }

  @Override
  public String text(Column column) {
    return cell(column.index());
  }

  @Override
  public @Nullable List<String> items(Column column) {
    return lists == null ? null : lists.get(column.index());
  }

  @Override
  public Kind kind(Column column) {
    return kinds == null || column.index() >= kinds.length ? Kind.UNSTATED : kinds[column.index()];
  }

  void stateKind(int index, Kind kind) {
    if (kinds == null) {
      kinds = new Kind[cells.length];
      Arrays.fill(kinds, Kind.UNSTATED);
    }
    kinds[index] = kind;
  }

  void stateList(int index, List<String> items) {
    if (lists == null) {
      lists = new HashMap<>();
    }
    lists.put(index, items);
  }

  String cell(int index) {
    return index < cells.length ? cells[index].strip() : "";
  }

  /** The number of cells, up to the last that is not blank. */
  int filledWidth() {
    int width = cells.length;
    while (width > 0 && cells[width - 1].isBlank()) {
      width--;
    }
    return width;
  }

  /** Gives the rows of a file that are not blank, then null. */
  interface Source {
    @Nullable TableRow next() throws IOException;
  }
}
