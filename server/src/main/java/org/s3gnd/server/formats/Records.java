package org.s3gnd.server.formats;

import java.util.List;

/** Receives the vertices and edges of a format that has attributes in place of columns. */
final class Records {
  private final VertexRows vertices;
  private final EdgeRows edges;

  Records(Load load, Reading reading, TextInput text) {
    VertexNames names = reading.isSelfContained() ? new VertexNames() : load.names;
    vertices = new VertexRows(load, names, reading, text, noColumns(reading));
    edges = new EdgeRows(load, names, reading, text, noColumns(reading), vertices::endSample);
  }

  private static Columns noColumns(Reading reading) {
    return new Columns(reading, Columns.Origin.ATTRIBUTES, List.of());
  }

  void vertex(Attributes vertex) {
    add(vertices, vertex);
  }

  void edge(Attributes edge) {
    add(edges, edge);
  }

  private static void add(SampledRows rows, Attributes row) {
    row.forEachName(name -> rows.columns.meet(row.line(), name));
    rows.accept(row);
  }

  void finish() {
    vertices.finish();
    edges.finish();
  }
}
