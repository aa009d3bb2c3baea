package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/** JSON objects as {@link Attributes}, for every shape of JSON. */
final class JsonInput {
  /** Objects whose fields count as their parent's: Cytoscape's, Neo4j's and graphology's. */
  private static final Set<String> WRAPPERS =
      Set.of("data", "properties", "attributes", "metadata");

  private static final JsonFactory FACTORY =
      new JsonFactoryBuilder()
          .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              // ReadLimits bounds all of these, with better messages.
              StreamReadConstraints.builder()
                  .maxStringLength(Integer.MAX_VALUE)
                  .maxNumberLength(Integer.MAX_VALUE)
                  .maxNestingDepth(Integer.MAX_VALUE)
                  .build())
          .build();

  /** Reads a document from its start. */
  interface Format {
    void read(JsonInput json, Records records) throws IOException;
  }

  final Reading reading;
  private final TextInput text;
  private final JsonParser parser;

  private JsonInput(Reading reading, TextInput text, JsonParser parser) {
    this.reading = reading;
    this.text = text;
    this.parser = parser;
  }

  static JsonParser parserOf(String text) throws IOException {
    return FACTORY.createParser(text);
  }

  static void read(Load load, Reading reading, TextInput text, Format format) throws IOException {
    Records records = new Records(load, reading);
    try (JsonParser parser = FACTORY.createParser(text)) {
      try {
        format.read(new JsonInput(reading, text, parser), records);
      } catch (JsonProcessingException e) {
        String problem =
            e.getOriginalMessage()
                .replaceFirst("(?s)( \\(start marker| \\(for \\w+ starting|: enable `).*", "");
        throw reading.invalid(
            parser.currentLocation().getLineNr(),
            "this is not valid JSON: " + Excerpt.printable(problem, 200));
      }
    }
    records.finish();
  }

  /** The next token, or null at the end of the file. */
  @Nullable JsonToken next() throws IOException {
    JsonToken token = parser.nextToken();
    if (token != null && token.isStructStart()) {
      reading.checkNesting(line(), parser.getParsingContext().getNestingDepth());
    }
    return token;
  }

  /** The current field's name, or the current value's text. */
  String text() throws IOException {
    return parser.getText();
  }

  long line() {
    return parser.currentTokenLocation().getLineNr();
  }

  /** Passes over the value that begins at the current token. */
  void skip() throws IOException {
    if (parser.currentToken().isStructStart()) {
      int depth = parser.getParsingContext().getNestingDepth();
      while (parser.getParsingContext().getNestingDepth() >= depth) {
        next();
      }
    }
  }

  JsonToken current() {
    return parser.currentToken();
  }

  /** Moves on inside a list or an object, and says whether that has ended. */
  boolean nextIsEnd() throws IOException {
    JsonToken token = next();
    return token == null || token.isStructEnd();
  }

  void expectEnd() throws IOException {
    if (next() != null) {
      throw reading.invalid(
          line(),
          "more follows the first object. For one vertex or edge a line, pass --input-format jsonl.");
    }
  }

  void endRecord() {
    text.endRecord();
  }

  /** The current value's text. JSON's 1.0 is its 1, and pandas writes an id both ways. */
  String scalar() throws IOException {
    String value = current() == JsonToken.VALUE_NULL ? "" : text();
    return current().isNumeric() && value.endsWith(".0")
        ? value.substring(0, value.length() - 2)
        : value;
  }

  /** Reads the vertex at the current token: an object, an id, or an id and an object in a list. */
  Attributes vertex() throws IOException {
    if (current() == JsonToken.START_OBJECT) {
      return object();
    }
    Attributes vertex = new Attributes(line());
    if (current() == JsonToken.START_ARRAY) {
      List<String> id = new ArrayList<>();
      while (!nextIsEnd()) {
        if (current() == JsonToken.START_OBJECT) {
          fields(vertex, false);
        } else {
          item(id);
        }
      }
      vertex.replace("id", id);
    } else {
      vertex.add("id", scalar());
    }
    endRecord();
    return vertex;
  }

  /** Reads the value at the current token as the attributes or the keywords of a vertex. */
  Attributes vertexCalled(String id) throws IOException {
    Attributes vertex = new Attributes(line());
    vertex.add("id", id);
    if (current() == JsonToken.START_OBJECT) {
      fields(vertex, true);
    } else {
      value(vertex, "keywords");
    }
    endRecord();
    return vertex;
  }

  /** Reads the edge at the current token: an object, or a list of two ends and perhaps a detail. */
  Attributes edge() throws IOException {
    if (current() != JsonToken.START_ARRAY) {
      return object();
    }
    Attributes edge = new Attributes(line());
    edgeRest(edge, 0);
    endRecord();
    return edge;
  }

  /** Reads a list or an object into an edge that has this many of its ends. */
  void edgeRest(Attributes edge, int ends) throws IOException {
    if (current() == JsonToken.START_OBJECT) {
      fields(edge, true);
      if (!edge.has("target")) {
        edge.add("target", edge.single("id"));
      }
    } else if (!nextIsEnd()) {
      pairFrom(edge, ends);
    }
  }

  /** As {@link #edgeRest}, at a list's first item. */
  void pairFrom(Attributes edge, int ends) throws IOException {
    int position = ends;
    do {
      if (position < 2) {
        value(edge, position == 0 ? "source" : "target");
      } else if (position == 2 || current() == JsonToken.START_OBJECT) {
        edgeDetail(edge);
      } else {
        throw reading.invalid(
            line(),
            "an edge in [...] has two ends and perhaps a weight, but this list is longer. If the file is an adjacency matrix, write it as a list of edges.");
      }
      position++;
    } while (!nextIsEnd());
  }

  /** What follows an edge's ends: its attributes, a weight or a type. */
  void edgeDetail(Attributes edge) throws IOException {
    if (current() == JsonToken.START_OBJECT) {
      fields(edge, true);
    } else {
      value(edge, current().isNumeric() ? "value" : "type");
    }
  }

  /** Reads the list at the current token as a row under these names. */
  Attributes row(List<String> columns) throws IOException {
    if (current() != JsonToken.START_ARRAY) {
      return object();
    }
    Attributes row = new Attributes(line());
    for (int i = 0; !nextIsEnd(); i++) {
      value(row, i < columns.size() ? columns.get(i) : String.valueOf(i + 1));
    }
    endRecord();
    return row;
  }

  private Attributes object() throws IOException {
    if (current() != JsonToken.START_OBJECT) {
      throw reading.invalid(
          line(), "expected a vertex or an edge as {...}, but found " + Excerpt.of(text()) + ".");
    }
    Attributes attributes = new Attributes(line());
    fields(attributes, false);
    endRecord();
    return attributes;
  }

  private void fields(Attributes attributes, boolean wrapped) throws IOException {
    // What a vertex with an id and keywords wraps, as an exported one does, is properties alone.
    boolean properties = wrapped && attributes.has("id") && attributes.has("keywords");
    while (next() == JsonToken.FIELD_NAME) {
      String name = text();
      if (properties
          && (name.startsWith(PropertyColumns.LITERAL)
              || ColumnNames.isReserved(ColumnNames.keyOf(name)))) {
        name = PropertyColumns.literalName(name);
      } else if (wrapped && attributes.has(name)) {
        name = "data." + name;
      }
      next();
      value(attributes, name);
    }
  }

  /** Adds the value at the current token under this name. */
  void value(Attributes attributes, String name) throws IOException {
    JsonToken value = current();
    if (value == JsonToken.START_ARRAY) {
      items(attributes.list(name));
    } else if (value == JsonToken.START_OBJECT && WRAPPERS.contains(name)) {
      fields(attributes, true);
    } else if (value == JsonToken.START_OBJECT) {
      Attributes inner = new Attributes(line());
      fields(inner, false);
      if (ColumnNames.KEYWORDS.contains(name) || ColumnNames.KEYWORDS_LIKE.contains(name)) {
        inner.forEachName(attributes.list(name)::add);
      } else {
        // An edge's end may be a whole vertex, as Neo4j and d3 write it.
        attributes.add(name, inner.single("id"));
      }
    } else if (value == JsonToken.VALUE_STRING) {
      attributes.add(name, text(), Row.Kind.TEXT);
    } else if (value != JsonToken.VALUE_NULL) {
      attributes.addUnquoted(name, scalar());
    }
  }

  /** Adds the items of the list at the current token. An object counts by its name. */
  void items(List<String> items) throws IOException {
    while (!nextIsEnd()) {
      item(items);
    }
  }

  private void item(List<String> items) throws IOException {
    if (current() == JsonToken.START_ARRAY) {
      items(items);
    } else if (current() == JsonToken.START_OBJECT) {
      Attributes object = new Attributes(line());
      fields(object, false);
      Dictionaries.NAMES.stream()
          .map(object::single)
          .filter(name -> !name.isEmpty())
          .findFirst()
          .ifPresentOrElse(items::add, () -> items.add(""));
    } else if (current() != JsonToken.VALUE_NULL
        && !(current().isNumeric() && text().equals("NaN"))) {
      items.add(text());
    }
  }
}
