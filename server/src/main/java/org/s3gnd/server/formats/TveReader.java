package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/**
 * Reads the text of subgraph-matching benchmarks: {@code t VERTICES EDGES}, then {@code v ID LABEL
 * DEGREE} and {@code e SOURCE TARGET [LABEL]}. Under any other {@code t} line, such as {@code t #
 * 0}, a vertex has labels alone, as many as it likes.
 */
final class TveReader {
  private final Reading reading;
  private final WordRows rows;
  private final Records records;
  private @Nullable TableRow counts;
  private long vertices;
  private long edges;

  TveReader(Load load, Reading reading, TextInput text) {
    this.reading = reading;
    rows = new WordRows(reading, text, Quoting.DOUBLE);
    records = new Records(load, reading);
  }

  void read() throws IOException {
    for (TableRow row; (row = rows.next()) != null; ) {
      switch (row.cell(0)) {
        case "t" -> graph(row);
        case "v" -> vertex(row);
        case "e" -> edge(row);
        default ->
            throw reading.invalid(
                row.line(),
                "a line must begin with t, v or e, not "
                    + Excerpt.of(row.cell(0))
                    + ". If this is another format, pass --input-format.");
      }
    }
    records.finish();
    if (counts != null && !(counts.cell(1) + " " + counts.cell(2)).equals(vertices + " " + edges)) {
      reading.note(
          "Line "
              + counts.line()
              + " declares "
              + counts.cell(1)
              + " vertices and "
              + counts.cell(2)
              + " edges, but the file has "
              + vertices
              + " and "
              + edges
              + ". Is it cut short?");
    }
  }

  private void graph(TableRow row) {
    // gSpan ends a file with "t # -1".
    if (vertices + edges > 0 && !row.cell(2).equals("-1")) {
      throw reading.secondGraph(row.line());
    }
    if (row.cell(1).matches("[1-9]\\d{0,17}") && row.cell(2).matches("\\d{1,18}")) {
      counts = row;
    }
  }

  private void vertex(TableRow row) {
    Attributes vertex = new Attributes(row.line());
    vertex.add("id", row.cell(1));
    List<String> labels = vertex.list("labels");
    if (counts != null && row.cells.length == 4) {
      labels.add(row.cell(2));
      vertex.add("degree", row.cell(3));
    } else {
      Arrays.stream(row.cells).skip(2).forEach(labels::add);
    }
    vertices++;
    records.vertex(vertex);
  }

  private void edge(TableRow row) {
    Attributes edge = new Attributes(row.line());
    edge.add("source", row.cell(1));
    edge.add("target", row.cell(2));
    Arrays.stream(row.cells).skip(3).forEach(label -> edge.add("edge_label", label));
    edges++;
    records.edge(edge);
  }
}
