package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileRole;

/**
 * Lines of words that are no table: a vertex followed by any number of keywords, or an edge
 * followed by networkx's dictionary, as in {@code a b {'weight': 3}}.
 */
final class WordLists {
  private static final Pattern ENTRY =
      Pattern.compile(
          "[{,]\\s*+['\"]([^'\"]++)['\"]\\s*+:\\s*+(?:np\\.\\w++\\()?('[^']*+'|\"[^\"]*+\"|[^,})]*+)");

  private WordLists() {}

  static boolean applies(Reading reading, List<TableRow> rows) {
    return reading.role == FileRole.FILE_ROLE_VERTICES || rows.get(0).cell(2).startsWith("{");
  }

  static void add(Reading reading, TableRow row, Records records) {
    Attributes attributes = new Attributes(row.line());
    if (reading.role == FileRole.FILE_ROLE_VERTICES) {
      attributes.add("id", row.cell(0));
      Arrays.stream(row.cells).skip(1).forEach(word -> attributes.add("keywords", word));
      records.vertex(attributes);
      return;
    }
    String dictionary = row.cell(2);
    if (!dictionary.isEmpty() && !(dictionary.startsWith("{") && dictionary.endsWith("}"))) {
      throw reading.invalid(
          row.line(),
          "expected two ends and a {...} as on the first line, but found "
              + Excerpt.of(dictionary)
              + ". Put quotes around a name that holds a space.");
    }
    attributes.add("source", row.cell(0));
    attributes.add("target", row.cell(1));
    for (Matcher entry = ENTRY.matcher(dictionary); entry.find(); ) {
      attributes.add(entry.group(1), entry.group(2).replaceAll("^['\"]|['\"]$", ""));
    }
    records.edge(attributes);
  }
}
