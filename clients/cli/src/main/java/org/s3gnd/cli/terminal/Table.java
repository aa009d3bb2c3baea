package org.s3gnd.cli.terminal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Aligned columns. Rows wait until {@link #print}, which may be called many times: columns then
 * only ever widen, so a table of any length needs little memory.
 */
public final class Table {
  private static final String GAP = "  ";

  private final Terminal terminal;
  private final List<Row> waiting = new ArrayList<>();
  private int[] widths = {};

  /** One cell, whose text is made printable. */
  public record Cell(String text, Style style, boolean alignRight) {
    public Cell {
      text = Text.printable(text);
    }

    public static Cell of(String text) {
      return of(text, Style.PLAIN);
    }

    public static Cell of(String text, Style style) {
      return new Cell(text, style, false);
    }

    public static Cell number(String text) {
      return new Cell(text, Style.PLAIN, true);
    }

    public Cell in(Style other) {
      return new Cell(text, other, alignRight);
    }
  }

  private record Row(List<Cell> cells, List<String> notes) {}

  public Table(Terminal terminal) {
    this.terminal = terminal;
  }

  public void header(List<Cell> cells) {
    row(cells.stream().map(cell -> cell.in(Style.BOLD)).toList());
  }

  /** Adds a row of a label and its value. */
  public void fact(String label, String value) {
    row(List.of(Cell.of(GAP + label, Style.FAINT), Cell.of(value)));
  }

  public void row(List<Cell> cells) {
    row(cells, List.of());
  }

  /** Adds a row, with lines of small print below it. */
  public void row(List<Cell> cells, List<String> notes) {
    if (cells.size() > widths.length) {
      widths = Arrays.copyOf(widths, cells.size());
    }
    for (int column = 0; column < cells.size(); column++) {
      widths[column] = Math.max(widths[column], Text.width(cells.get(column).text()));
    }
    waiting.add(new Row(cells, notes));
  }

  public int waitingRows() {
    return waiting.size();
  }

  public void print() throws IOException {
    for (Row row : waiting) {
      StringBuilder line = new StringBuilder();
      for (int column = 0; column < row.cells().size(); column++) {
        Cell cell = row.cells().get(column);
        String padding = " ".repeat(widths[column] - Text.width(cell.text()));
        String text = terminal.paint(cell.style(), cell.text());
        line.append(cell.alignRight() ? padding + text : text + padding).append(GAP);
      }
      terminal.write(line.toString().stripTrailing() + "\n");
      for (String note : row.notes()) {
        terminal.line(Style.FAINT, " ".repeat(widths[0]) + GAP + GAP + note);
      }
    }
    waiting.clear();
  }
}
