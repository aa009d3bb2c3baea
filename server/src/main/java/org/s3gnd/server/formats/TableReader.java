package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;

/** Reads a table of vertices or of edges: CSV, TSV, or words between white space. */
final class TableReader {
  private static final int EDGE_WIDTH = 3;
  private static final int LEADING_ROWS = 200;
  private static final int LEADING_CHARS = 1 << 20;

  private final Load load;
  private final Reading reading;
  private final TextInput text;
  private final boolean spaced;
  private final TableRow.Source source;

  TableReader(Load load, Reading reading, TextInput text) {
    this.load = load;
    this.reading = reading;
    this.text = text;
    spaced = reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST;
    if (spaced) {
      source = new WordRows(reading, text);
    } else {
      char separator = Separators.detect(reading, text.headLines());
      separator =
          separator == Separators.WHITE_SPACE && reading.given.getSeparator().isEmpty()
              ? ','
              : separator;
      reading.used.setSeparator(String.valueOf(separator));
      source = new CsvRows(reading, text, separator);
    }
  }

  void read() throws IOException {
    List<TableRow> leading = new ArrayList<>();
    for (TableRow row; (row = source.next()) != null; ) {
      if (!spaced || reading.role != FileRole.FILE_ROLE_VERTICES) {
        Columns.checkCount(reading, row.line(), row.cells.length);
      }
      leading.add(row);
      if (leading.size() == LEADING_ROWS || text.position() > LEADING_CHARS) {
        break;
      }
    }
    if (leading.isEmpty()) {
      throw reading.invalid(Reading.WHOLE_FILE, "the file has no rows. Export it again.");
    }
    TableHeader header = TableHeader.find(reading, leading);
    List<String> names = header.names();
    List<TableRow> data = leading.subList(header.firstData(), leading.size());
    reading.used.setHeader(names != null);
    if (spaced && names == null && WordLists.applies(reading, data)) {
      Records records = new Records(load, reading, text);
      forEachRow(data, row -> WordLists.add(reading, row, records));
      records.finish();
      return;
    }
    Columns columns =
        names == null ? byPosition(data) : new Columns(reading, Columns.Origin.HEADER, names);
    boolean vertices = holdsVertices(columns, data);
    SampledRows rows =
        vertices
            ? new VertexRows(load, load.names, reading, text, columns)
            : new EdgeRows(load, load.names, reading, text, columns, () -> {});
    int most = columns.all().size();
    int least;
    if (names == null) {
      // Wide rows of differing widths are an adjacency list, or names with spaces in them.
      least = vertices || most == EDGE_WIDTH ? 0 : most;
    } else {
      // Editors trim the white space that ends a line.
      boolean trimmed = spaced || reading.used.getSeparator().equals("\t");
      least = trimmed ? 0 : leading.get(header.firstData() - 1).filledWidth();
    }
    String[] headerCells = names == null ? null : leading.get(header.firstData() - 1).cells;
    forEachRow(
        data,
        row -> {
          if (isRemark(row, columns)) {
            return;
          }
          if (Arrays.equals(row.cells, headerCells)) {
            reading.note(
                "A row repeats the header, and was read as data. If files were joined, remove it.");
          }
          int count = row.cells.length;
          if (count < least || (count > most && row.filledWidth() > most)) {
            throw wrongWidth(row, count < least ? least : most);
          }
          rows.accept(row);
        });
    rows.finish();
  }

  private void forEachRow(List<TableRow> leading, Consumer<TableRow> action) throws IOException {
    leading.forEach(action);
    for (TableRow row; (row = source.next()) != null; ) {
      action.accept(row);
    }
  }

  /** In a table with separators, "#a,#b" is an edge between two hashtags. */
  private boolean isRemark(TableRow row, Columns columns) {
    String first = row.cells[0];
    if (row.cells.length == 1 && first.equals("```")) {
      // The end of a table that was copied with its Markdown fence.
      return columns.all().size() > 1;
    }
    if (spaced || !(first.startsWith("#") || first.startsWith("%"))) {
      return false;
    }
    boolean word = first.length() > 1 && first.charAt(1) != ' ';
    return (row.cells.length == 1 && columns.all().size() > 1)
        || (!word && columns.origin == Columns.Origin.POSITION);
  }

  /** An edge table is as wide as its first row, with room for a weight that only some rows have. */
  private Columns byPosition(List<TableRow> rows) {
    IntStream widths =
        rows.stream()
            .filter(row -> !row.cell(0).matches("(?s)[#%]( .*)?"))
            .mapToInt(row -> row.cells.length);
    int width =
        reading.role == FileRole.FILE_ROLE_VERTICES
            ? widths.max().orElse(1)
            : Math.max(widths.findFirst().orElse(0), EDGE_WIDTH);
    List<String> positions = IntStream.rangeClosed(1, width).mapToObj(String::valueOf).toList();
    return new Columns(reading, Columns.Origin.POSITION, positions);
  }

  private boolean holdsVertices(Columns columns, List<TableRow> data) {
    boolean ends =
        !columns.withKeys(ColumnNames.SOURCE).isEmpty()
            && !columns.withKeys(ColumnNames.TARGET).isEmpty();
    boolean id = !columns.withKeys(ColumnNames.ID).isEmpty();
    if (reading.role == FileRole.FILE_ROLE_VERTICES) {
      if (ends && !id && reading.given.getIdColumn().isEmpty()) {
        throw reading.invalid(
            Reading.WHOLE_FILE, "this is a table of edges. Pass it as --edges, not as --vertices.");
      }
      return true;
    }
    boolean vertices =
        !ends
            && reading.given.getSourceColumn().isEmpty()
            && columns.withKeys(ColumnNames.WEIGHT).isEmpty()
            && (!columns.withKeys(ColumnNames.KEY).isEmpty()
                || (id && columns.all().stream().anyMatch(KeywordColumns::isNamedForKeywords)));
    if (vertices && reading.role == FileRole.FILE_ROLE_EDGES) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this looks like a table of vertices. Pass it as --vertices, or name its edges' ends with"
              + " --source-column and --target-column.");
    }
    if (vertices) {
      reading.note("This table has vertices and no edges. Give both with --vertices and --edges.");
    } else if (!ends && reading.given.getSourceColumn().isEmpty() && isMatrix(columns, data)) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this looks like an adjacency matrix. Export it as a list of edges, or name an edge's ends with --source-column and --target-column.");
    }
    return vertices;
  }

  private static boolean isMatrix(Columns columns, List<TableRow> data) {
    List<Column> all = columns.all();
    if (columns.origin == Columns.Origin.POSITION) {
      boolean square = all.size() > EDGE_WIDTH && Math.min(all.size(), LEADING_ROWS) == data.size();
      return (square || all.size() > LEADING_ROWS)
          && Arrays.stream(data.get(0).cells).allMatch(Weights::looksNumeric);
    }
    return all.size() > 2
        && data.size() > 1
        && all.get(1).name().equals(data.get(0).cell(0))
        && all.get(2).name().equals(data.get(1).cell(0));
  }

  private EngineException wrongWidth(TableRow row, int expected) {
    int count = row.cells.length;
    String remedy =
        count < expected
            ? "Complete the row" + (spaced ? ": each line is one edge." : ".")
            : "Put quotes around a value that holds " + (spaced ? "a space." : "the separator.");
    return reading.invalid(
        row.line(),
        "the row has "
            + count
            + (count == 1 ? " cell" : " cells")
            + ", and the table has "
            + expected
            + " columns: "
            + Excerpt.of(List.of(row.cells))
            + ". "
            + remedy);
  }
}
