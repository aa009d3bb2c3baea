package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/** JSON objects as {@link Attributes}, for both JSON formats. */
final class JsonInput {
  /** Objects whose fields count as their parent's: Cytoscape's, Neo4j's and graphology's. */
  private static final Set<String> WRAPPERS = Set.of("data", "properties", "attributes");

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
    Records records = new Records(load, reading, text);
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

  /** Reads the vertex or edge that begins at the current token. */
  Attributes object() throws IOException {
    if (parser.currentToken() != JsonToken.START_OBJECT) {
      throw reading.invalid(
          line(), "expected a vertex or an edge as {...}, but found " + Excerpt.of(text()) + ".");
    }
    Attributes attributes = new Attributes(line());
    fields(attributes, false);
    text.endRecord();
    return attributes;
  }

  private void fields(Attributes attributes, boolean wrapped) throws IOException {
    while (next() == JsonToken.FIELD_NAME) {
      String name = text();
      if (wrapped && attributes.has(name)) {
        name = "data." + name;
      }
      JsonToken value = next();
      if (value == JsonToken.START_ARRAY) {
        items(attributes.list(name));
      } else if (value == JsonToken.START_OBJECT && WRAPPERS.contains(name)) {
        fields(attributes, true);
      } else if (value == JsonToken.START_OBJECT) {
        // An edge's end may be a whole vertex, as Neo4j and d3 write it.
        Attributes inner = new Attributes(line());
        fields(inner, false);
        attributes.add(name, inner.single("id"));
      } else if (value == JsonToken.VALUE_STRING) {
        attributes.add(name, text());
      } else if (value != JsonToken.VALUE_NULL) {
        // JSON's 1.0 is its 1, and pandas writes an id both ways.
        String number = text();
        attributes.addUnquoted(
            name, number.endsWith(".0") ? number.substring(0, number.length() - 2) : number);
      }
    }
  }

  private void items(List<String> items) throws IOException {
    for (JsonToken token = next(); token != JsonToken.END_ARRAY; token = next()) {
      if (token == JsonToken.START_ARRAY) {
        items(items);
      } else if (token == JsonToken.START_OBJECT) {
        skip();
      } else if (token != JsonToken.VALUE_NULL) {
        items.add(text());
      }
    }
  }
}
