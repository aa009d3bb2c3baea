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
    StringBuilder lines = new StringBuilder();
    for (Row row : waiting) {
      append(lines, row.cells());
      for (String note : row.notes()) {
        String indented = " ".repeat(widths[0]) + GAP + GAP + Text.printable(note);
        lines.append(terminal.paint(Style.FAINT, indented)).append('\n');
      }
    }
    waiting.clear();
    terminal.write(lines.toString());
  }

  /** Spaces are owed until text follows them, so no line ends in any. */
  private void append(StringBuilder lines, List<Cell> cells) {
    int owed = 0;
    for (int column = 0; column < cells.size(); column++) {
      Cell cell = cells.get(column);
      int padding = widths[column] - Text.width(cell.text());
      owed += cell.alignRight() ? padding : 0;
      for (; owed > 0 && !cell.text().isEmpty(); owed--) {
        lines.append(' ');
      }
      lines.append(terminal.paint(cell.style(), cell.text()));
      owed += (cell.alignRight() ? 0 : padding) + GAP.length();
    }
    lines.append('\n');
  }
}
