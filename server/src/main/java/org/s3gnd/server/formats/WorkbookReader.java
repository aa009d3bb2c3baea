package org.s3gnd.server.formats;

import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Heap;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/**
 * Reads the sheets of an Excel workbook as tables. A formula gives its stored value, and never
 * runs.
 */
final class WorkbookReader {
  private static final String KIND = "workbook";
  private static final Pattern VERTEX_SHEET =
      Pattern.compile("(?i).*(node|vertex|vertices|element).*");
  private static final Pattern EDGE_SHEET =
      Pattern.compile("(?i).*(edge|link|connection|relationship).*");
  private static final Pattern FORMAT_TEXT = Pattern.compile("\"[^\"]*+\"|\\[[^\\]]*+\\]|\\\\.");
  private static final Pattern DATE_FORMAT = Pattern.compile("(?i)[ydh]|m.*s");
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final LocalDateTime EPOCH = LocalDate.of(1899, 12, 30).atStartOfDay();
  private static final int DAYS_TO_1904 = 1462;

  private final Load load;
  private final Reading reading;
  private final ReadableWorkbook book;

  private WorkbookReader(Load load, Reading reading, ReadableWorkbook book) {
    this.load = load;
    this.reading = reading;
    this.book = book;
  }

  /** Gives the reading of each sheet that was read. */
  static List<Reading> read(Load load, Reading reading, Path path) throws IOException {
    reading.parsing(KIND, () -> checkParts(load, reading, path));
    try (ReadableWorkbook book =
        reading.parsing(
            KIND, () -> new ReadableWorkbook(path.toFile(), new ReadingOptions(true, true)))) {
      return new WorkbookReader(load, reading, book).readSheets();
    }
  }

  /** Holds each XML part to the limits, which the library knows nothing of. Gives their size. */
  private static long checkParts(Load load, Reading reading, Path path) throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      if (zip.stream().noneMatch(part -> part.getName().matches("(?i).*workbook\\d*\\.xml"))) {
        throw reading.invalid(
            Reading.WHOLE_FILE,
            "this is a zip archive, or a workbook in another form than .xlsx. Unpack it, or save it as .xlsx or CSV.");
      }
      long size = 0;
      for (ZipEntry part : Collections.list(zip.entries())) {
        if (part.getName().matches("(?i).*\\.(xml|rels)")) {
          Reading partReading =
              reading.part(
                  Excerpt.printable(part.getName(), 60),
                  reading.role,
                  ReadOptions.getDefaultInstance());
          TextInput text = new TextInput(partReading, zip.getInputStream(part));
          long before = size;
          XmlInput.read(
              partReading,
              text,
              xml ->
                  walk(
                      xml,
                      0,
                      () -> {
                        load.checkpoint.run();
                        reading.checkUnpackedSize(before + text.position());
                      }));
          size += text.position();
          if (!part.getName().contains("worksheets/")) {
            // The library keeps these parts in memory, the texts of all cells among them.
            Heap.require(3 * text.position(), "a workbook's texts");
          }
        } else {
          InputStream other = zip.getInputStream(part);
          for (long skipped; (skipped = other.skip(1 << 20)) > 0; ) {
            size += skipped;
            load.checkpoint.run();
            reading.checkUnpackedSize(size);
          }
        }
      }
      return size;
    }
  }

  /** A row of a sheet, or one of its texts, is a record. */
  private static void walk(XmlInput xml, int depth, Runnable check) throws XMLStreamException {
    while (xml.nextChild()) {
      walk(xml, depth + 1, check);
      if (depth <= 2) {
        xml.endRecord();
        check.run();
      }
      if (depth == 0) {
        return;
      }
    }
  }

  private List<Reading> readSheets() throws IOException {
    Map<Sheet, FileRole> roles = new LinkedHashMap<>();
    String option = reading.given.getSheet();
    for (Sheet sheet : book.getSheets().toList()) {
      if (option.isEmpty()
          ? sheet.getVisibility() == SheetVisibility.VISIBLE
          : sheet.getName().equals(option)) {
        roleOf(sheet).ifPresent(role -> roles.put(sheet, role));
      }
    }
    if (roles.isEmpty()) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "no sheet "
              + (option.isEmpty() ? "" : "called " + Excerpt.of(option) + " ")
              + "has rows. The sheets are "
              + Excerpt.of(book.getSheets().map(Sheet::getName).toList())
              + ".");
    }
    List<Reading> readings = new ArrayList<>();
    boolean whole = reading.role == FileRole.FILE_ROLE_UNSPECIFIED;
    Sheet main = choose(roles, whole ? FileRole.FILE_ROLE_EDGES : reading.role);
    roles.remove(main);
    if (whole && roles.containsValue(FileRole.FILE_ROLE_VERTICES)) {
      Sheet vertices = choose(roles, FileRole.FILE_ROLE_VERTICES);
      roles.remove(vertices);
      readings.add(readSheet(vertices, FileRole.FILE_ROLE_VERTICES));
    }
    Reading last = readSheet(main, readings.isEmpty() ? reading.role : FileRole.FILE_ROLE_EDGES);
    readings.add(last);
    if (whole && !roles.isEmpty()) {
      last.note(
          "Not read: "
              + Excerpt.of(roles.keySet().stream().map(Sheet::getName).toList())
              + ". To read a sheet as the vertices, call it Vertices.");
    }
    return readings;
  }

  private Sheet choose(Map<Sheet, FileRole> roles, FileRole wanted) {
    Weighing<Sheet> sheets = new Weighing<>();
    roles.forEach(
        (sheet, role) ->
            sheets.add(
                sheet,
                role == wanted
                    ? 2
                    : role == FileRole.FILE_ROLE_UNSPECIFIED || roles.size() == 1 ? 1 : 0,
                Choice.of("read this sheet alone", o -> o.setSheet(sheet.getName()))));
    return sheets.decide(
        reading,
        Reading.WHOLE_FILE,
        "more than one sheet could hold the "
            + (wanted == FileRole.FILE_ROLE_EDGES ? "edges." : "vertices."));
  }

  /** What a sheet's name or first rows say that it holds; nothing if it has no rows. */
  private Optional<FileRole> roleOf(Sheet sheet) {
    try (Stream<Row> stream = reading.parsing(KIND, sheet::openStream)) {
      SheetRows rows = new SheetRows(stream);
      TableRow row = rows.next();
      if (row == null) {
        return Optional.empty();
      }
      for (int i = 0; i < 5 && row != null; i++, row = rows.next()) {
        Columns columns = new Columns(reading, Columns.Origin.HEADER, List.of(row.cells));
        if (!columns.withKeys(ColumnNames.SOURCE).isEmpty()
            && !columns.withKeys(ColumnNames.TARGET).isEmpty()) {
          return Optional.of(FileRole.FILE_ROLE_EDGES);
        }
        if (TableReader.namesVertices(columns) && !EDGE_SHEET.matcher(sheet.getName()).matches()) {
          return Optional.of(FileRole.FILE_ROLE_VERTICES);
        }
      }
    }
    return Optional.of(
        EDGE_SHEET.matcher(sheet.getName()).matches()
            ? FileRole.FILE_ROLE_EDGES
            : VERTEX_SHEET.matcher(sheet.getName()).matches()
                ? FileRole.FILE_ROLE_VERTICES
                : FileRole.FILE_ROLE_UNSPECIFIED);
  }

  private Reading readSheet(Sheet sheet, FileRole role) throws IOException {
    Reading part = reading.part("sheet " + sheet.getName(), role, reading.given);
    part.used.setSheet(sheet.getName());
    try (Stream<Row> stream = reading.parsing(KIND, sheet::openStream)) {
      SheetRows rows = new SheetRows(stream);
      part.measureBy(() -> rows.chars);
      new TableReader(load, part, rows).findHeaderAndRead("");
    }
    return part;
  }

  /** The rows of a sheet that are not blank. */
  private final class SheetRows implements TableRow.Source {
    private final Iterator<Row> rows;
    long chars;

    SheetRows(Stream<Row> stream) {
      rows = stream.iterator();
    }

    @Override
    public @Nullable TableRow next() {
      load.checkpoint.run();
      return reading.parsing(KIND, this::nextRow).orElse(null);
    }

    private Optional<TableRow> nextRow() {
      while (rows.hasNext()) {
        Row cells = rows.next();
        Columns.checkCount(reading, cells.getRowNum(), cells.getCellCount());
        String[] texts = cells.stream().map(WorkbookReader.this::text).toArray(String[]::new);
        // Cells may share one long text, so the sheet's own size is no bound.
        long size = Arrays.stream(texts).mapToLong(text -> text.length() + 1).sum();
        chars += size;
        reading.checkUnpackedSize(chars);
        if (size > reading.limits.lineChars()) {
          throw reading.pastLimit(
              cells.getRowNum(), "the row", reading.limits.lineChars(), "characters");
        }
        int width = new TableRow(0, texts).filledWidth();
        if (width > 0) {
          return Optional.of(new TableRow(cells.getRowNum(), Arrays.copyOf(texts, width)));
        }
      }
      return Optional.empty();
    }
  }

  private String text(@Nullable Cell cell) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return cell.getType() == CellType.ERROR
          ? Objects.toString(cell.getRawValue(), "")
          : Objects.toString(cell.getValue(), "");
    }
    double value = number.doubleValue();
    if (isDate(cell) && value >= 0 && value < 3e6) {
      LocalDateTime time =
          EPOCH
              .plusDays(book.isDate1904() ? DAYS_TO_1904 : 0)
              .plusSeconds(Math.round(value * 86_400));
      return value < 1
          ? time.toLocalTime().toString()
          : value == Math.rint(value) ? time.toLocalDate().toString() : time.toString();
    }
    // A longer number has lost its last digits, which its exponent shows to whoever reads an id.
    return Math.abs(value) < 1e15
        ? GraphExport.number(value)
        : number.round(SHOWN_DIGITS).stripTrailingZeros().toString();
  }

  private static boolean isDate(Cell cell) {
    Integer id = cell.getDataFormatId();
    String format = cell.getDataFormatString();
    return (id != null && id >= 14 && id <= 22)
        || (format != null
            && DATE_FORMAT.matcher(FORMAT_TEXT.matcher(format).replaceAll("")).find());
  }
}
