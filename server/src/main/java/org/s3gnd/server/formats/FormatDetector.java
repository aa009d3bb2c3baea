package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import org.s3gnd.v1.FileFormat;

/** Tells a text file's format from its first lines, and from its name where they leave a doubt. */
final class FormatDetector {
  private static final Pattern XML =
      Pattern.compile(
          "\\s*+<(\\?xml|!--|!DOCTYPE|(\\w+:)?(graphml|gexf|RDF)|(html|graph|gxl|sbml)[\\s>])");
  private static final Pattern GEXF = Pattern.compile("<(\\w++:)?gexf[\\s>/]");
  private static final Pattern JSON =
      Pattern.compile(
          "\\s*+((\\[\\s*+)?\\{\\s*+[\"}]|\\[\\s*+(\\[\\s*+)?(\"[^\"\\n]*+\"|\\d++)\\s*+,)");
  private static final Pattern GML = Pattern.compile("(?i)(?<!\\S)graph\\s*+\\[");
  private static final Pattern GML_START = Pattern.compile("\\s*+(#|[A-Za-z]\\w*+[\\s\\[])");
  private static final Pattern PAJEK =
      Pattern.compile("(?i)\\*(vertices\\s++\\d.*|network(\\s.*)?)");
  private static final Pattern TVE_GRAPH = Pattern.compile("t\\s+(#|\\d+)(\\s.*)?");
  private static final Pattern TVE_VERTEX = Pattern.compile("v\\s+\\d+(\\s.*)?");

  private FormatDetector() {}

  static FileFormat detect(Reading reading, TextInput text) throws IOException {
    String head = text.head();
    if (XML.matcher(head).lookingAt() || reading.hasExtension(".graphml", ".gexf")) {
      return GEXF.matcher(head).find() && !head.contains("<graphml")
          ? FileFormat.FILE_FORMAT_GEXF
          : FileFormat.FILE_FORMAT_GRAPHML;
    }
    if (JSON.matcher(head).lookingAt() || reading.hasExtension(".json", ".jsonl", ".ndjson")) {
      return reading.hasExtension(".jsonl", ".ndjson")
              || JsonShape.of(reading, text) == JsonShape.RECORDS
          ? FileFormat.FILE_FORMAT_JSONL
          : FileFormat.FILE_FORMAT_NODE_LINK;
    }
    ForeignFormats.refuseText(reading, head);
    if (reading.hasExtension(".gml")
        || (!reading.hasExtension(".csv", ".tsv")
            && GML_START.matcher(head).lookingAt()
            && GML.matcher(head).find())) {
      return FileFormat.FILE_FORMAT_GML;
    }
    List<String> lines = text.headLines();
    List<String> data =
        lines.stream().filter(l -> !WordRows.isComment(l)).map(String::strip).toList();
    if (!data.isEmpty() && PAJEK.matcher(data.get(0)).matches()) {
      return FileFormat.FILE_FORMAT_PAJEK;
    }
    if (reading.hasExtension(".sif") && reading.given.getTargetColumn().isEmpty()) {
      return FileFormat.FILE_FORMAT_SIF;
    }
    if (isTve(data)) {
      return FileFormat.FILE_FORMAT_TVE;
    }
    return head.startsWith("%%MatrixMarket")
            || Separators.detect(reading, lines) == Separators.WHITE_SPACE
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
