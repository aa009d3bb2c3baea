package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileRole;

/** Reads one JSON object whose fields are ids, or the columns of a table. */
final class JsonMapReader {
  private JsonMapReader() {}

  /** In a file of vertices each id has its keywords or attributes; in any other, its neighbours. */
  static void readById(JsonInput json, Records records) throws IOException {
    json.next();
    boolean vertices = json.reading.role == FileRole.FILE_ROLE_VERTICES;
    if (!vertices) {
      json.reading.note(
          "Each field was read as a vertex with its neighbours. If these are keywords, pass the file as --vertices.");
    }
    while (json.next() == JsonToken.FIELD_NAME) {
      String id = json.text();
      json.next();
      if (vertices) {
        records.vertex(json.vertexCalled(id));
      } else {
        neighbours(json, records, id);
      }
    }
    json.expectEnd();
  }

  /** As networkx's to_dict_of_lists and to_dict_of_dicts give them. */
  private static void neighbours(JsonInput json, Records records, String id) throws IOException {
    Attributes vertex = new Attributes(json.line());
    vertex.add("id", id);
    records.vertex(vertex);
    boolean listed = json.current() == JsonToken.START_ARRAY;
    if (!listed && json.current() != JsonToken.START_OBJECT) {
      throw notNeighbours(json, id);
    }
    while (!json.nextIsEnd()) {
      Attributes edge = new Attributes(json.line());
      edge.add("source", id);
      if (json.current().isStructStart()) {
        json.edgeRest(edge, 1);
      } else {
        edge.add("target", json.scalar());
        if (!listed) {
          JsonToken value = json.next();
          if (value != JsonToken.START_OBJECT && (value == null || !value.isNumeric())) {
            throw notNeighbours(json, id);
          }
          json.edgeDetail(edge);
        }
      }
      json.endRecord();
      records.edge(edge);
    }
  }

  private static EngineException notNeighbours(JsonInput json, String id) {
    return json.reading.invalid(
        json.line(),
        "expected the neighbours of "
            + Excerpt.of(id)
            + ". If the file describes vertices, pass it as --vertices.");
  }

  /** As pandas' to_json writes a table by default. All of it counts as one record. */
  static void readByColumn(JsonInput json, Records records) throws IOException {
    json.next();
    Map<String, Attributes> rows = new LinkedHashMap<>();
    while (json.next() == JsonToken.FIELD_NAME) {
      String column = json.text();
      JsonToken values = json.next();
      if (values == null || !values.isStructStart()) {
        throw json.reading.invalid(
            json.line(),
            "expected the column "
                + Excerpt.of(column)
                + " as a list. Write one object for each row.");
      }
      for (int position = 0; !json.nextIsEnd(); position++) {
        String row = String.valueOf(position);
        if (values == JsonToken.START_OBJECT) {
          row = json.text();
          json.next();
        }
        VertexNames.reserve(rows.size(), "a JSON table");
        json.value(rows.computeIfAbsent(row, unused -> new Attributes(json.line())), column);
      }
    }
    json.expectEnd();
    rows.values().forEach(new JsonLinesReader(json.reading, records)::add);
  }
}
