package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.s3gnd.core.Excerpt;

/**
 * Reads Cytoscape's simple interaction file. A line is a vertex alone, or a source, a type and any
 * number of targets. If the file has tabs they separate these, and names may hold spaces.
 */
final class SifReader {
  private SifReader() {}

  static void read(Load load, Reading reading, TextInput text) throws IOException {
    Pattern separator = Pattern.compile(text.head().indexOf('\t') >= 0 ? "\t" : "[\\s\\h]");
    Records records = new Records(load, reading);
    long number = text.line();
    for (String line; (line = text.takeLine()) != null; number = text.line()) {
      if (!line.isBlank()) {
        add(
            reading,
            records,
            number,
            separator.splitAsStream(line).filter(word -> !word.isBlank()).toArray(String[]::new));
      }
    }
    records.finish();
  }

  private static void add(Reading reading, Records records, long line, String[] words) {
    if (words.length == 2) {
      throw reading.invalid(
          line,
          "expected a source, a type and a target, but found "
              + Excerpt.of(List.of(words))
              + ". For a file of pairs, pass --input-format edge-list.");
    }
    if (words.length == 1) {
      Attributes vertex = new Attributes(line);
      vertex.add("id", words[0]);
      records.vertex(vertex);
    }
    for (int i = 2; i < words.length; i++) {
      Attributes edge = new Attributes(line);
      edge.add("source", words[0]);
      edge.add("type", words[1]);
      edge.add("target", words[i]);
      records.edge(edge);
    }
  }
}
