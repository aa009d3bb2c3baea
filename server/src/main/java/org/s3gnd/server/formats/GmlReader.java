package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.regex.Pattern;
import org.s3gnd.core.Excerpt;
import org.s3gnd.server.formats.GmlLexer.Token;

/** Reads the Graph Modelling Language, as igraph, networkx, Gephi, yEd and Cytoscape write it. */
final class GmlReader {
  /** networkx's first item of a list that has one real item. */
  private static final String LIST_START = "_networkx_list_start";

  private static final Pattern KEY = Pattern.compile("[\\p{L}_][\\p{L}\\p{N}_.:-]*+");

  /** Takes one key's value, whose first token has been read. */
  private interface Entry {
    void read(String key, Token value) throws IOException;
  }

  private final Reading reading;
  private final TextInput text;
  private final GmlLexer lexer;
  private final Records records;
  private boolean sawGraph;

  GmlReader(Load load, Reading reading, TextInput text) {
    this.reading = reading;
    this.text = text;
    lexer = new GmlLexer(reading, text);
    records = new Records(load, reading);
  }

  void read() throws IOException {
    entries(
        0,
        (key, value) -> {
          if (value == Token.OPEN && key.equalsIgnoreCase("graph")) {
            graph();
          } else {
            skip(value, 1);
          }
        });
    if (!sawGraph) {
      throw reading.invalid(
          Reading.WHOLE_FILE, "there is no \"graph [\". If this is not GML, pass --input-format.");
    }
    records.finish();
  }

  private void graph() throws IOException {
    if (sawGraph) {
      throw reading.secondGraph(lexer.line());
    }
    sawGraph = true;
    entries(
        1,
        (key, value) -> {
          if (value == Token.OPEN && key.equalsIgnoreCase("node")) {
            records.vertex(attributes());
          } else if (value == Token.OPEN && key.equalsIgnoreCase("edge")) {
            records.edge(attributes());
          } else if (key.equalsIgnoreCase("directed") && lexer.value().equals("1")) {
            reading.sawDirection();
          } else {
            skip(value, 2);
          }
          text.endRecord();
        });
  }

  private Attributes attributes() throws IOException {
    Attributes attributes = new Attributes(lexer.line());
    entries(
        2,
        (key, value) -> {
          if (value == Token.OPEN) {
            skip(value, 3);
            attributes.add(key, "");
          } else if (lexer.value().equals(LIST_START)) {
            attributes.list(key);
          } else if (value == Token.WORD) {
            attributes.addUnquoted(key, lexer.value());
          } else {
            attributes.add(key, lexer.value(), Row.Kind.TEXT);
          }
        });
    return attributes;
  }

  private void skip(Token value, int depth) throws IOException {
    if (value == Token.OPEN) {
      entries(depth, (key, inner) -> skip(inner, depth + 1));
    }
  }

  /** Reads keys and values to the end of a list or, at depth 0, of the file. */
  private void entries(int depth, Entry entry) throws IOException {
    long opened = lexer.line();
    reading.checkNesting(opened, depth);
    for (Token token = lexer.next();
        token != (depth == 0 ? Token.END : Token.CLOSE);
        token = lexer.next()) {
      if (token == Token.END) {
        throw reading.invalid(opened, "a '[' opens here and never closes. Is the file cut short?");
      }
      String key = lexer.value();
      long line = lexer.line();
      if (token != Token.WORD || !KEY.matcher(key).matches()) {
        throw reading.invalid(
            line,
            "expected a key, but found "
                + Excerpt.of(key)
                + ". Put quotes around a value with spaces.");
      }
      Token value = lexer.next();
      if (value == Token.CLOSE || value == Token.END) {
        throw reading.invalid(line, "the key " + Excerpt.of(key) + " has no value. Give it one.");
      }
      entry.read(key, value);
    }
  }
}
