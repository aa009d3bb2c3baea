package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;

/** Reads a table of vertices, of edges or of both, whatever format its rows come from. */
final class TableReader {
  private static final int EDGE_WIDTH = 3;
  private static final int LEADING_ROWS = 200;
  private static final int LEADING_CHARS = 1 << 20;

  private final Load load;
  private final Reading reading;
  private final TableRow.Source source;
  private final boolean spaced;
  private final Preamble preamble;
  private final List<TableRow> leading = new ArrayList<>();
  private boolean whole;

  TableReader(Load load, Reading reading, TableRow.Source source) {
    this.load = load;
    this.reading = reading;
    this.source = source;
    spaced = reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST;
    preamble = new Preamble(load, reading);
  }

  /** Reads CSV, TSV, or words between white space. */
  static void read(Load load, Reading reading, TextInput text) throws IOException {
    TableRow.Source rows;
    if (reading.used.getFormat() == FileFormat.FILE_FORMAT_EDGE_LIST) {
      rows = new WordRows(reading, text, Quoting.of(reading, text, Separators.WHITE_SPACE));
    } else {
      char separator = Separators.detect(reading, text.headLines());
      if (separator == Separators.WHITE_SPACE && reading.given.getSeparator().isEmpty()) {
        separator = ',';
      }
      reading.used.setSeparator(String.valueOf(separator));
      rows = CsvRows.of(reading, text, separator, Quoting.of(reading, text, separator));
    }
    new TableReader(load, reading, rows).findHeaderAndRead(text.head());
  }

  /** {@code head} is the start of the file's text, comments included. */
  void findHeaderAndRead(String head) throws IOException {
    readLeading();
    if (leading.isEmpty()) {
      throw reading.invalid(Reading.WHOLE_FILE, "the file has no rows. Export it again.");
    }
    if (reading.role != FileRole.FILE_ROLE_VERTICES) {
      preamble.strip(head, leading, whole);
    }
    if (!leading.isEmpty()) {
      TableHeader header = new HeaderSearch(reading, load.join, leading, head).find();
      reading.used.setHeader(header.names() != null);
      read(header);
    }
  }

  /** For a format that states its columns' names. */
  void read(List<String> names) throws IOException {
    readLeading();
    read(new TableHeader(names, Columns.Origin.HEADER, 0));
  }

  private void readLeading() throws IOException {
    while (!whole
        && leading.size() < LEADING_ROWS
        && (leading.isEmpty() || reading.position() <= LEADING_CHARS)) {
      TableRow row = source.next();
      whole = row == null;
      if (row != null) {
        if (!spaced || reading.role != FileRole.FILE_ROLE_VERTICES) {
          Columns.checkCount(reading, row.line(), row.cells.length);
        }
        leading.add(row);
      }
    }
  }

  private void read(TableHeader header) throws IOException {
    List<String> names = header.names();
    List<TableRow> data = leading.subList(header.firstData(), leading.size());
    if (names == null && WordLists.applies(reading, data, spaced)) {
      Records records = new Records(load, reading);
      forEachRow(data, new WordLists(reading, data, records)::add);
      records.finish();
      return;
    }
    Columns columns =
        names == null ? byPosition(data) : new Columns(reading, header.origin(), names);
    Records records = new Records(load, reading, columns, columns);
    Consumer<TableRow> target = targetOf(records, columns, names, data);
    int most = columns.all().size();
    int least = leastWidth(names, most);
    String[] headerCells =
        header.firstData() == 0 || names == null ? null : leading.get(header.firstData() - 1).cells;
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
          target.accept(row);
        });
    records.finish();
  }

  private int leastWidth(@Nullable List<String> names, int most) {
    boolean separated = reading.used.getFormat() == FileFormat.FILE_FORMAT_CSV;
    if (names == null) {
      // Wide rows of differing widths are an adjacency list, or names with spaces in them.
      return reading.role == FileRole.FILE_ROLE_VERTICES
              || most == EDGE_WIDTH
              || !(separated || spaced)
          ? 0
          : most;
    }
    // Editors trim the white space that ends a line.
    boolean trimmed = !separated || reading.used.getSeparator().equals("\t");
    return trimmed ? 0 : new TableRow(0, names.toArray(String[]::new)).filledWidth();
  }

  private void forEachRow(List<TableRow> data, Consumer<TableRow> action) throws IOException {
    data.forEach(action);
    long count = data.size();
    for (TableRow row; !whole && (row = source.next()) != null; count++) {
      action.accept(row);
    }
    preamble.mistaken(count).ifPresent(action);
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

  /** Where the rows go: to the vertices, to the edges, or each to its own. */
  private Consumer<TableRow> targetOf(
      Records records, Columns columns, @Nullable List<String> names, List<TableRow> data) {
    List<Column> sources = columns.withKeys(ColumnNames.SOURCE);
    List<Column> targets = columns.withKeys(ColumnNames.TARGET);
    List<Column> keys = columns.withKeys(ColumnNames.KEY);
    boolean ends = !sources.isEmpty() && !targets.isEmpty();
    boolean endsGiven = !reading.given.getSourceColumn().isEmpty();
    boolean id = !columns.withKeys(ColumnNames.ID).isEmpty();
    if (reading.role == FileRole.FILE_ROLE_VERTICES) {
      if (ends && !id && reading.given.getIdColumn().isEmpty()) {
        throw reading.invalid(
            Reading.WHOLE_FILE, "this is a table of edges. Pass it as --edges, not as --vertices.");
      }
      return records::vertex;
    }
    if (ends
        && !keys.isEmpty()
        && reading.role == FileRole.FILE_ROLE_UNSPECIFIED
        && !endsGiven
        && !data.isEmpty()) {
      // Neo4j's export of a whole graph: the vertices' rows have no ends, and come first.
      Predicate<TableRow> isVertex =
          row -> row.text(sources.get(0)).isEmpty() && row.text(targets.get(0)).isEmpty();
      if (isVertex.test(data.get(0))) {
        return row -> {
          if (isVertex.test(row)) {
            records.vertex(row);
          } else {
            records.edge(row);
          }
        };
      }
    }
    if (!endsGiven && namesVertices(columns)) {
      if (reading.role == FileRole.FILE_ROLE_EDGES) {
        throw reading.invalid(
            Reading.WHOLE_FILE,
            "this looks like a table of vertices. Pass it as --vertices, or name its edges' ends with --source-column and --target-column.");
      }
      reading.note("This table has vertices and no edges. Give both with --vertices and --edges.");
      return records::vertex;
    }
    if (!ends
        && !endsGiven
        && ColumnNames.pairsIn(names == null ? List.of() : columns.all()) != 1) {
      TableShapes.refuseOthers(reading, names, data, whole);
    }
    return records::edge;
  }

  /** Whether the columns' names are those of a table of vertices. */
  static boolean namesVertices(Columns columns) {
    boolean id = !columns.withKeys(ColumnNames.ID).isEmpty();
    boolean keywords = columns.all().stream().anyMatch(KeywordColumns::isNamedForKeywords);
    boolean ends =
        !columns.withKeys(ColumnNames.SOURCE).isEmpty()
            && !columns.withKeys(ColumnNames.TARGET).isEmpty();
    return !ends
        && columns.withKeys(ColumnNames.WEIGHT).isEmpty()
        && ((id && keywords)
            || (!columns.withKeys(ColumnNames.KEY).isEmpty()
                && ColumnNames.pairsIn(columns.all()) == 0));
  }

  private EngineException wrongWidth(TableRow row, int expected) {
    int count = row.cells.length;
    String remedy;
    if (spaced) {
      remedy =
          "Here each line is one edge: put quotes around a name that holds a space, and write an adjacency list as a list of edges.";
    } else {
      remedy =
          count < expected
              ? "Complete the row."
              : "Put quotes around a value that holds the separator.";
    }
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
