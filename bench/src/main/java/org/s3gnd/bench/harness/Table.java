package org.s3gnd.bench.harness;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Results. The CSV file is whole after each row, so a run that dies keeps what it measured. */
public final class Table {
  private static final MathContext DIGITS = new MathContext(3);

  private final Path file;
  private final List<String> columns;
  private final List<Row> rows = new ArrayList<>();

  /** One row, whose cells are found by column. */
  public record Row(List<String> columns, List<Object> cells) {
    public String text(String column) {
      return format(cells.get(columns.indexOf(column)));
    }

    public double number(String column) {
      return ((Number) cells.get(columns.indexOf(column))).doubleValue();
    }
  }

  public Table(Path file, String... columns) {
    this.file = file;
    this.columns = List.of(columns);
  }

  /** A {@code double} is shown to three digits, and left blank if it is not finite. */
  public void add(Object... cells) throws IOException {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(cells.length + " cells for the columns " + columns);
    }
    rows.add(new Row(columns, List.of(cells)));
    try (CsvWriter csv = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(file)) {
      csv.writeRecord(columns);
      rows.forEach(row -> csv.writeRecord(texts(row)));
    }
  }

  public List<Row> rows() {
    return List.copyOf(rows);
  }

  public List<Row> where(String column, String value) {
    return rows.stream().filter(row -> row.text(column).equals(value)).toList();
  }

  /** Prints the table as Markdown. */
  public void print() {
    System.out.println("\n" + file + "\n");
    System.out.println("| " + String.join(" | ", columns) + " |");
    System.out.println("|" + " --- |".repeat(columns.size()));
    rows.forEach(row -> System.out.println("| " + String.join(" | ", texts(row)) + " |"));
  }

  private static List<String> texts(Row row) {
    return row.cells.stream().map(Table::format).toList();
  }

  private static String format(Object cell) {
    if (cell instanceof Double number) {
      return Double.isFinite(number)
          ? BigDecimal.valueOf(number).round(DIGITS).toPlainString()
          : "";
    }
    return cell.toString();
  }
}
