package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.v1.FileRole;

/** How a JSON file arranges its vertices and edges, as the fields of its first object show. */
enum JsonShape {
  /** Objects or pairs, one after another or in one list. */
  RECORDS,
  /** One object with lists of vertices and of edges. */
  GRAPH,
  /** One object whose fields are the ids of vertices. */
  BY_ID,
  /** One object whose fields are a table's columns. */
  BY_COLUMN;

  static final Set<String> VERTEX_LISTS = Set.of("nodes", "vertices");
  static final Set<String> EDGE_LISTS = Set.of("links", "edges", "relationships");
  private static final Set<String> GRAPH_FIELDS =
      Set.of("nodes", "elements", "multigraph", "graphs");

  static JsonShape of(Reading reading, TextInput text) throws IOException {
    String head = text.head();
    Map<String, JsonToken> fields = new LinkedHashMap<>();
    boolean single;
    boolean indexed = true;
    try (JsonParser parser = JsonInput.parserOf(head)) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        return RECORDS;
      }
      while (parser.nextToken() == JsonToken.FIELD_NAME) {
        String name = parser.getText();
        JsonToken value = parser.nextToken();
        boolean hasId = fields.containsKey("id");
        fields.put(name, value);
        if (!hasId && GRAPH_FIELDS.contains(name)) {
          return GRAPH;
        }
        JsonToken inner = value.isStructStart() ? parser.nextToken() : null;
        // An object with an id is a vertex, whose links are its own, unless it has nodes too.
        if (value == JsonToken.START_ARRAY
            && (hasId
                ? name.equals("nodes") && inner == JsonToken.START_OBJECT
                : holdsRecords(name, inner))) {
          return GRAPH;
        }
        indexed &= inner != JsonToken.FIELD_NAME || CellText.whole(parser.getText()) >= 0;
        if (skipValue(parser, !hasId && (name.equals("graph") || name.equals("data")))) {
          return GRAPH;
        }
      }
      single = parser.nextToken() == null;
    } catch (JsonProcessingException e) {
      // If the head ends inside the first object, that is too long to be one vertex's line.
      boolean oneObject =
          head.indexOf('\n') < 0
              || head.indexOf('\n') == head.length() - 1
              || head.stripLeading().matches("(?s)\\{\\s*\\n.*");
      JsonShape shape =
          oneObject && text.isHeadCut() ? byFields(reading, fields, indexed) : RECORDS;
      return shape == RECORDS && oneObject && !fields.containsKey("id") ? GRAPH : shape;
    }
    return single ? byFields(reading, fields, indexed) : RECORDS;
  }

  private static boolean holdsRecords(String list, @Nullable JsonToken first) {
    return EDGE_LISTS.contains(list)
        || VERTEX_LISTS.contains(list)
        || (list.equals("data") && first != null && first.isStructStart());
  }

  /**
   * Moves to the end of a top-level value. Says whether it had nodes or edges, if asked to look.
   */
  private static boolean skipValue(JsonParser parser, boolean look) throws IOException {
    for (JsonToken token = parser.currentToken();
        parser.getParsingContext().getNestingDepth() > 1;
        token = parser.nextToken()) {
      if (look
          && token == JsonToken.FIELD_NAME
          && (VERTEX_LISTS.contains(parser.getText()) || EDGE_LISTS.contains(parser.getText()))) {
        return true;
      }
    }
    return false;
  }

  private static JsonShape byFields(
      Reading reading, Map<String, JsonToken> fields, boolean indexed) {
    boolean containers =
        !fields.isEmpty() && fields.values().stream().allMatch(JsonToken::isStructStart);
    // A long object has room for a vertex that is called "name".
    int roles =
        fields.size() > 20
            ? 0
            : ColumnNames.rolesNamed(reading.given, fields.keySet().toArray(String[]::new));
    if (roles > 0) {
      return containers && indexed ? BY_COLUMN : RECORDS;
    }
    if (fields.containsKey("graph")) {
      return GRAPH;
    }
    return containers || (fields.size() > 1 && reading.role == FileRole.FILE_ROLE_VERTICES)
        ? BY_ID
        : RECORDS;
  }
}
