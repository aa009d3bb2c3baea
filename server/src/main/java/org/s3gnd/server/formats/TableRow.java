package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A row of a table. */
final class TableRow implements Row {
  final String[] cells;
  private final long line;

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
    return null;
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
