package org.s3gnd.server.formats;

import java.util.List;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileRole;

/** Receives the vertices and edges of a file that may hold both. */
final class Records {
  private final Reading reading;
  private final Join join;
  private final VertexRows vertices;
  private final EdgeRows edges;

  /** For a format that has attributes in place of columns. */
  Records(Load load, Reading reading) {
    this(load, reading, noColumns(reading), noColumns(reading));
  }

  Records(Load load, Reading reading, Columns ofVertices, Columns ofEdges) {
    this.reading = reading;
    join = reading.isSelfContained() ? new Join() : load.join;
    vertices = new VertexRows(load, join, reading, ofVertices);
    edges = new EdgeRows(load, join, reading, ofEdges, vertices::endSample);
  }

  private static Columns noColumns(Reading reading) {
    return new Columns(reading, Columns.Origin.ATTRIBUTES, List.of());
  }

  void vertex(Row vertex) {
    add(vertices, vertex);
  }

  void edge(Row edge) {
    add(edges, edge);
  }

  private static void add(SampledRows rows, Row row) {
    if (row instanceof Attributes attributes) {
      attributes.forEachName(name -> rows.columns.meet(row.line(), name));
    }
    rows.accept(row);
  }

  void finish() {
    vertices.finish();
    edges.finish();
    if (reading.role != FileRole.FILE_ROLE_VERTICES || reading.isSelfContained()) {
      Column neighbours = vertices.neighbours();
      if (neighbours != null && edges.isEmpty() && reading.role != FileRole.FILE_ROLE_VERTICES) {
        throw reading.invalid(
            Reading.WHOLE_FILE,
            "there are no edges, but "
                + Excerpt.of(neighbours.name())
                + " lists other vertices, as an adjacency list does. Write each edge as a record with a source and a target, or pass the file as --vertices to load the vertices alone.");
      }
      join.close();
    }
  }
}
