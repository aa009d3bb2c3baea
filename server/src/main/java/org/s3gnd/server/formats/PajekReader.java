package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;

/**
 * Reads Pajek's network file: vertices by number, then arcs and edges as pairs, lists or a matrix.
 */
final class PajekReader {
  private static final Pattern RELATION = Pattern.compile(":\\d++");

  private final Load load;
  private final Reading reading;
  private final WordRows rows;
  private final Records records;
  private final BitSet listed = new BitSet();
  private String section = "";
  private String relation = "";
  private long size = -1;
  private long firstMode;
  private long matrixRow;
  private long matrixColumn;

  PajekReader(Load load, Reading reading, TextInput text) {
    this.load = load;
    this.reading = reading;
    rows = new WordRows(reading, text, Quoting.DOUBLE);
    records = new Records(load, reading);
  }

  void read() throws IOException {
    for (TableRow row; (row = rows.next()) != null; ) {
      if (!row.cell(0).startsWith("*")) {
        line(row);
      } else if (!begin(row)) {
        break;
      }
    }
    if (size < 0) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "there is no line *Vertices. If this is not a Pajek file, pass --input-format.");
    }
    endVertices(Reading.WHOLE_FILE);
    records.finish();
  }

  /** Says whether the network goes on. */
  private boolean begin(TableRow row) {
    endVertices(row.line());
    section = row.cell(0).toLowerCase(Locale.ROOT);
    switch (section) {
      case "*network", "*vertices" -> {
        if (size >= 0) {
          throw reading.secondGraph(row.line());
        }
        if (section.equals("*vertices")) {
          size = CellText.whole(row.cell(1));
          firstMode = Math.max(CellText.whole(row.cell(2)), 0);
          if (size < 0) {
            throw reading.invalid(row.line(), "*Vertices must be followed by their number.");
          }
          reading.checkImpliedVertices(row.line(), size);
        }
      }
      case "*arcs", "*edges", "*arcslist", "*edgeslist", "*matrix" -> {
        if (size < 0) {
          throw reading.invalid(
              row.line(), "edges come before the line *Vertices. Put that first.");
        }
        boolean related = RELATION.matcher(row.cell(1)).matches();
        relation = !related ? "" : row.cells.length > 2 ? row.cell(2) : row.cell(1).substring(1);
        matrixRow = 1;
        matrixColumn = firstMode;
      }
      default -> {
        reading.note(
            "Line "
                + row.line()
                + " begins "
                + Excerpt.of(row.cell(0))
                + ", which was skipped with all that follows.");
        return false;
      }
    }
    return true;
  }

  private void line(TableRow row) {
    switch (section) {
      case "*vertices" -> vertex(row);
      case "*arcs", "*edges" -> pair(row);
      case "*arcslist", "*edgeslist" ->
          IntStream.range(1, row.cells.length)
              .forEach(i -> records.edge(edge(row, number(row, 0), number(row, i))));
      case "*matrix" -> Arrays.stream(row.cells).forEach(cell -> matrixCell(row, cell));
      default ->
          throw reading.invalid(
              row.line(),
              "expected *Vertices, but found "
                  + Excerpt.of(row.cell(0))
                  + ". If this is not a Pajek file, pass --input-format.");
    }
  }

  private void vertex(TableRow row) {
    long number = number(row, 0);
    listed.set((int) number);
    Attributes vertex = vertex(row.line(), number, row.cell(1));
    int next = 2;
    for (String axis : List.of("x", "y", "z")) {
      if (!Double.isNaN(CellText.number(row.cell(next)))) {
        vertex.addUnquoted(axis, row.cell(next++));
      }
    }
    // A shape stands alone; the rest are names with their values.
    addNamed(vertex, row, next + (row.cells.length - next) % 2);
    records.vertex(vertex);
  }

  private static Attributes vertex(long line, long number, String label) {
    Attributes vertex = new Attributes(line);
    vertex.add("id", String.valueOf(number));
    vertex.add("label", label.isEmpty() ? String.valueOf(number) : label, Row.Kind.TEXT);
    return vertex;
  }

  /** A vertex that the file counts and does not list is there all the same. */
  private void endVertices(long line) {
    if (section.equals("*vertices")) {
      for (int v = listed.nextClearBit(1); v <= size; v = listed.nextClearBit(v + 1)) {
        load.checkpoint.run();
        records.vertex(vertex(line, v, ""));
      }
      section = "";
    }
  }

  private void pair(TableRow row) {
    // "2: 5 6" is an edge of the second relation.
    int at = row.cell(0).endsWith(":") ? 1 : 0;
    Attributes edge = edge(row, number(row, at), number(row, at + 1));
    if (at == 1 && !edge.has("type")) {
      edge.add("type", row.cell(0).substring(0, row.cell(0).length() - 1));
    }
    at += 2;
    if (Weights.looksNumeric(row.cell(at))) {
      edge.add("weight", row.cell(at++));
    }
    for (; at + 1 < row.cells.length; at += 2) {
      // Other numbers here say how the line is drawn.
      if (!Weights.looksNumeric(row.cell(at + 1))) {
        add(edge, row.cell(at).equals("l") ? "label" : row.cell(at), row.cell(at + 1));
      }
    }
    records.edge(edge);
  }

  private void matrixCell(TableRow row, String cell) {
    if (matrixRow > (firstMode > 0 ? firstMode : size) || matrixColumn >= size) {
      throw reading.invalid(row.line(), "the matrix has more numbers than its vertices allow.");
    }
    matrixColumn++;
    if (CellText.number(cell) != 0) {
      Attributes edge = edge(row, matrixRow, matrixColumn);
      edge.add("weight", cell);
      records.edge(edge);
    }
    if (matrixColumn == size) {
      matrixRow++;
      matrixColumn = firstMode;
    }
  }

  private Attributes edge(TableRow row, long source, long target) {
    Attributes edge = new Attributes(row.line());
    edge.add("source", String.valueOf(source));
    edge.add("target", String.valueOf(target));
    if (!relation.isEmpty()) {
      edge.add("type", relation);
    }
    edge.setMutual(section.startsWith("*edges"));
    if (section.startsWith("*arcs")) {
      reading.sawDirection();
    }
    return edge;
  }

  private static void addNamed(Attributes attributes, TableRow row, int from) {
    for (int at = from; at + 1 < row.cells.length; at += 2) {
      // Pajek's inner and border colours, which must not be taken for categories.
      String name =
          row.cell(at).equals("ic") ? "color" : row.cell(at).equals("bc") ? "fill" : row.cell(at);
      add(attributes, name, row.cell(at + 1));
    }
  }

  private static void add(Attributes attributes, String name, String value) {
    if (!attributes.has(name)) {
      attributes.add(name, value);
    }
  }

  private long number(TableRow row, int index) {
    long number = CellText.whole(row.cell(index));
    if (number < 1 || number > size) {
      throw reading.invalid(
          row.line(),
          "expected the number of a vertex, from 1 to "
              + size
              + ", but found "
              + Excerpt.of(row.cell(index))
              + ". Correct it, or the count after *Vertices.");
    }
    return number;
  }
}
