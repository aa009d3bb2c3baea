package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.Set;
import java.util.function.Consumer;
import org.s3gnd.core.Excerpt;

/** Reads networkx's node-link JSON, and its relatives from d3 and Cytoscape. */
final class NodeLinkReader {
  private static final Set<String> OWN_FIELDS = Set.of("nodes", "elements", "multigraph");

  private final JsonInput json;
  private final Records records;
  private long vertices;
  private boolean sawList;

  private NodeLinkReader(JsonInput json, Records records) {
    this.json = json;
    this.records = records;
  }

  /** Whether the text begins with an object that holds a graph, and not one vertex or edge. */
  static boolean recognizes(String head) throws IOException {
    boolean hasId = false;
    try (JsonParser parser = JsonInput.parserOf(head)) {
      boolean isObject = parser.nextToken() == JsonToken.START_OBJECT;
      while (isObject && parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.getText();
        boolean isList = parser.nextToken() == JsonToken.START_ARRAY;
        // An object with an id is a vertex, whose links are its own, unless it has nodes too.
        if (hasId
            ? isList && name.equals("nodes") && startsWithObject(parser)
            : OWN_FIELDS.contains(name) || (isList && holdsEdges(name))) {
          return true;
        }
        hasId |= name.equals("id");
        skipToTopLevel(parser);
      }
      return false;
    } catch (JsonProcessingException e) {
      // The head ends inside the first object, which is then too long to be one vertex's line.
      return !hasId && (head.indexOf('\n') < 0 || head.stripLeading().matches("(?s)\\{\\s*\\n.*"));
    }
  }

  private static boolean startsWithObject(JsonParser list) throws IOException {
    return list.nextToken() == JsonToken.START_OBJECT;
  }

  private static void skipToTopLevel(JsonParser parser) throws IOException {
    while (parser.getParsingContext().getNestingDepth() > 1) {
      parser.nextToken();
    }
  }

  private static boolean holdsRecords(String field) {
    return field.equals("nodes") || holdsEdges(field);
  }

  private static boolean holdsEdges(String field) {
    return field.equals("links") || field.equals("edges");
  }

  static void read(JsonInput json, Records records) throws IOException {
    NodeLinkReader reader = new NodeLinkReader(json, records);
    if (json.next() == JsonToken.START_OBJECT) {
      reader.graph();
    }
    if (!reader.sawList || json.next() != null) {
      throw json.reading.invalid(
          json.line(),
          "expected one object with lists of \"nodes\" and of \"links\" or \"edges\". For one"
              + " vertex or edge a line, pass --input-format jsonl.");
    }
  }

  private void graph() throws IOException {
    while (json.next() == JsonToken.FIELD_NAME) {
      String name = json.text();
      JsonToken value = json.next();
      if (value == JsonToken.START_ARRAY && holdsRecords(name)) {
        sawList = true;
        list(name.equals("nodes") ? this::vertex : records::edge);
      } else if (value == JsonToken.START_OBJECT && name.equals("elements")) {
        graph();
      } else if (value == JsonToken.VALUE_TRUE && name.equals("directed")) {
        json.reading.sawDirection();
      } else if (name.equals("adjacency")) {
        throw json.reading.invalid(
            json.line(),
            "this is networkx's adjacency JSON. Write it with node_link_data instead.");
      } else {
        if (value == JsonToken.START_ARRAY
            ? !name.equals("graph")
            : value == JsonToken.START_OBJECT && holdsRecords(name)) {
          json.reading.note(
              Excerpt.of(name)
                  + " was skipped. Vertices are read from a list called nodes, and edges from one called links or edges.");
        }
        json.skip();
      }
    }
  }

  private void list(Consumer<Attributes> action) throws IOException {
    while (json.next() != JsonToken.END_ARRAY) {
      action.accept(json.object());
    }
  }

  /** d3's links may refer to nodes by their position. */
  private void vertex(Attributes vertex) {
    if (!vertex.has("id") && !vertex.has("index")) {
      vertex.add("index", String.valueOf(vertices));
    }
    vertices++;
    records.vertex(vertex);
  }
}
