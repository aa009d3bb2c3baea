package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/**
 * Reads networkx's node-link JSON, and its relatives from d3, Cytoscape, JGF, graphology and
 * pandas.
 */
final class NodeLinkReader {
  private static final Set<String> HOLDERS = Set.of("elements", "graph", "data");

  private final JsonInput json;
  private final Records records;
  private final JsonLinesReader mixed;
  private final List<String> columns = new ArrayList<>();
  private long vertices;
  private boolean sawList;

  private NodeLinkReader(JsonInput json, Records records) {
    this.json = json;
    this.records = records;
    mixed = new JsonLinesReader(json.reading, records);
  }

  static void read(JsonInput json, Records records) throws IOException {
    NodeLinkReader reader = new NodeLinkReader(json, records);
    if (json.next() == JsonToken.START_OBJECT) {
      reader.graph(true);
    }
    if (!reader.sawList || json.next() != null) {
      throw json.reading.invalid(
          json.line(),
          "expected one object with lists of \"nodes\" and of \"links\" or \"edges\". For one vertex or edge a line, pass --input-format jsonl.");
    }
  }

  private void graph(boolean outermost) throws IOException {
    while (json.next() == JsonToken.FIELD_NAME) {
      String name = json.text();
      JsonToken value = json.next();
      boolean list = value == JsonToken.START_ARRAY;
      boolean many = list || value == JsonToken.START_OBJECT;
      if (many && JsonShape.VERTEX_LISTS.contains(name)) {
        each(list, id -> vertex(id == null ? json.vertex() : json.vertexCalled(id)));
      } else if (many && JsonShape.EDGE_LISTS.contains(name)) {
        each(list, id -> records.edge(json.edge()));
      } else if (list
          && (name.equals("elements") || (outermost && !sawList && name.equals("data")))) {
        each(true, id -> mixed.add(columns.isEmpty() ? json.edge() : json.row(columns)));
      } else if (list && name.equals("columns")) {
        json.items(columns);
      } else if (list && name.equals("graphs")) {
        graphs();
      } else if (many && !list && (HOLDERS.contains(name) || name.equals("options"))) {
        graph(false);
      } else if ((value == JsonToken.VALUE_TRUE && name.equals("directed"))
          || (name.equals("type") && json.text().equals("directed"))) {
        json.reading.sawDirection();
      } else if (outermost && name.equals("adjacency")) {
        throw json.reading.invalid(
            json.line(),
            "this is networkx's adjacency JSON. Write it with node_link_data instead.");
      } else {
        if (list && outermost && !name.equals("graph") && !name.equals("index")) {
          json.reading.note(
              Excerpt.of(name)
                  + " was skipped. Vertices are read from a list called nodes, and edges from one called links or edges.");
        }
        json.skip();
      }
    }
  }

  private void graphs() throws IOException {
    for (int count = 0; json.next() == JsonToken.START_OBJECT; count++) {
      if (count > 0) {
        throw json.reading.secondGraph(json.line());
      }
      graph(false);
    }
  }

  /** Reads the item at the current token, which has a name if it is an object's field. */
  private interface Item {
    void read(@Nullable String name) throws IOException;
  }

  private void each(boolean list, Item item) throws IOException {
    sawList = true;
    while (!json.nextIsEnd()) {
      String name = list ? null : json.text();
      if (!list) {
        json.next();
      }
      item.read(name);
    }
  }

  /** d3's links may refer to nodes by their position. */
  private void vertex(Attributes vertex) {
    if (!vertex.has("id") && !vertex.has("index")) {
      json.reading.addOwnAttribute("index");
      vertex.add("index", String.valueOf(vertices));
    }
    vertices++;
    records.vertex(vertex);
  }
}
