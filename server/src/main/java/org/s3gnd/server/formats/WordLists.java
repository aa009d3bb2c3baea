package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileRole;

/**
 * Lines that are no table: a vertex followed by any number of keywords, or an edge followed by
 * networkx's dictionary, as in {@code a b {'weight': 3}}.
 */
final class WordLists {
  /** The attribute that holds all of a vertex's line, which the edges may show to be one name. */
  static final String WHOLE_LINE = "whole line";

  private final Reading reading;
  private final Records records;
  private final boolean mayBeNames;

  WordLists(Reading reading, List<TableRow> leading, Records records) {
    this.reading = reading;
    this.records = records;
    mayBeNames =
        leading.stream()
            .anyMatch(row -> row.cells.length > 1 && !Weights.looksNumeric(row.cell(0)));
    reading.addOwnAttribute(WHOLE_LINE);
  }

  static boolean applies(Reading reading, List<TableRow> rows, boolean spaced) {
    return reading.role == FileRole.FILE_ROLE_VERTICES
        ? spaced
        : rows.stream()
            .limit(1)
            .anyMatch(
                row ->
                    Arrays.stream(row.cells)
                        .skip(2)
                        .anyMatch(cell -> Dictionaries.isOne(cell.strip())));
  }

  void add(TableRow row) {
    Attributes attributes = new Attributes(row.line());
    if (reading.role == FileRole.FILE_ROLE_VERTICES) {
      attributes.add("id", row.cell(0));
      Arrays.stream(row.cells).skip(1).forEach(word -> attributes.add("keywords", word));
      if (mayBeNames) {
        attributes.add(WHOLE_LINE, String.join(" ", row.cells));
      }
      records.vertex(attributes);
      return;
    }
    // Between commas, a dictionary of several entries has been cut into as many cells.
    String dictionary = Arrays.stream(row.cells).skip(2).collect(Collectors.joining(",")).strip();
    if (!dictionary.isEmpty() && !(dictionary.startsWith("{") && dictionary.endsWith("}"))) {
      throw reading.invalid(
          row.line(),
          "expected two ends and a {...}, but found "
              + Excerpt.of(List.of(row.cells))
              + ". If a name holds a space, put quotes around it, or write the file with tabs between the ends.");
    }
    attributes.add("source", row.cell(0));
    attributes.add("target", row.cell(1));
    Dictionaries.entries(dictionary).forEach(attributes::add);
    records.edge(attributes);
  }
}
