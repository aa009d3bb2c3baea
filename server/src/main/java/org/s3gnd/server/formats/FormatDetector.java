package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.s3gnd.v1.FileFormat;

/** Tells a file's format from its first lines, and from its name where they leave a doubt. */
final class FormatDetector {
  private static final Pattern XML =
      Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml|gexf|html)");
  private static final Pattern JSON = Pattern.compile("\\s*+(\\[\\s*+)?\\{\\s*[\"}]");
  private static final Pattern GML = Pattern.compile("(?i)(?<!\\S)graph\\s*+\\[");
  private static final Pattern GML_START = Pattern.compile("\\s*+(#|[A-Za-z]\\w*+[\\s\\[])");
  private static final Pattern TVE_GRAPH = Pattern.compile("t\\s+(#|\\d+)(\\s.*)?");
  private static final Pattern TVE_VERTEX = Pattern.compile("v\\s+\\d+(\\s.*)?");

  /**
   * Matrix Market's line of rows, columns and entries. As an edge, this one is a mere self-loop.
   */
  private static final Pattern SQUARE_SIZE = Pattern.compile("(\\d+)\\s+\\1\\s+\\d+");

  private static final Pattern UNSUPPORTED =
      Pattern.compile(
          "(?i)\\s*+(\\*(vertices|network)\\s|(strict\\s+)?(di)?graph(\\s+\\S+)?\\s*\\{\\s|nodedef>)");

  private FormatDetector() {}

  static FileFormat detect(Reading reading, TextInput text) throws IOException {
    String head = text.head();
    if (XML.matcher(head).lookingAt() || reading.hasExtension(".graphml")) {
      return FileFormat.FILE_FORMAT_GRAPHML;
    }
    if (JSON.matcher(head).lookingAt() || reading.hasExtension(".json", ".jsonl", ".ndjson")) {
      return !reading.hasExtension(".jsonl", ".ndjson") && NodeLinkReader.recognizes(head)
          ? FileFormat.FILE_FORMAT_NODE_LINK
          : FileFormat.FILE_FORMAT_JSONL;
    }
    if (UNSUPPORTED.matcher(head).lookingAt() || reading.hasExtension(".lgl")) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "Pajek, DOT, GDF and LGL files are not read. Export the graph as GraphML, GML or CSV.");
    }
    if (reading.hasExtension(".gml")
        || (!reading.hasExtension(".csv", ".tsv")
            && GML_START.matcher(head).lookingAt()
            && GML.matcher(head).find())) {
      return FileFormat.FILE_FORMAT_GML;
    }
    List<String> lines = text.headLines();
    List<String> data =
        lines.stream().filter(l -> !WordRows.isComment(l)).map(String::strip).toList();
    if (head.startsWith("%%MatrixMarket")
        && !data.isEmpty()
        && !SQUARE_SIZE.matcher(data.get(0)).matches()) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this Matrix Market file is dense or not square. Export the graph as a list of edges.");
    }
    if (isTve(data)) {
      return FileFormat.FILE_FORMAT_TVE;
    }
    return Separators.detect(reading, lines) == Separators.WHITE_SPACE
        ? FileFormat.FILE_FORMAT_EDGE_LIST
        : FileFormat.FILE_FORMAT_CSV;
  }

  /** Two lines could be the edges of vertices named t and v, so every line must fit. */
  private static boolean isTve(List<String> lines) {
    return lines.size() > 1
        && (TVE_GRAPH.matcher(lines.get(0)).matches() || TVE_VERTEX.matcher(lines.get(0)).matches())
        && TVE_VERTEX.matcher(lines.get(1)).matches()
        && lines.stream().filter(l -> l.matches("(?s)[tve]\\s.*")).count() * 10
            >= lines.size() * 8L;
  }
}
