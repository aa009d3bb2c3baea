package org.s3gnd.server.formats;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.s3gnd.core.EngineException;

/** Names the well-known formats that are not read, so that none is taken for a table. */
final class ForeignFormats {
  private static final String EXPORT = "Export the graph as GraphML, GML or CSV.";

  /**
   * @param start matches the beginning of such a file
   * @param extensions with spaces between them
   */
  private record Format(String name, Predicate<String> start, String extensions, String remedy) {
    Format(String name, String start, String extensions, String remedy) {
      this(name, head -> Pattern.compile(start).matcher(head).lookingAt(), extensions, remedy);
    }

    Format(String name, String start, String extensions) {
      this(name, start, extensions, EXPORT);
    }
  }

  private static final String NEVER = "(?!)";
  private static final Pattern LGL_LINE =
      Pattern.compile(
          "#\\s*+(?<owner>\\S++)|(?<neighbor>[^#\\s,;]++)(\\s++-?\\d++(?<fraction>\\.\\d++)?([eE][-+]?\\d++)?)?");
  private static final String UNPACK = "Unpack it, or compress it with gzip.";

  private static final List<Format> BINARY =
      List.of(
          new Format(
              "an Excel 97 workbook, or one with a password",
              "\\xd0\\xcf\\x11\\xe0",
              "",
              "Save it as .xlsx without one, or as CSV."),
          new Format("a bzip2 archive", "BZh\\d1AY", "", UNPACK),
          new Format("an xz archive", "\\xfd7zXZ", "", UNPACK),
          new Format("a Zstandard archive", "\\x28\\xb5\\x2f\\xfd", "", UNPACK),
          new Format("a 7-Zip or RAR archive", "7z\\xbc\\xaf|Rar!\\x1a", "", UNPACK),
          new Format("a tar archive", "(?s:.{257})ustar[ \\x00]", "", "Unpack it."),
          new Format(
              "a zip archive or a workbook",
              "PK\\x03\\x04",
              "",
              "Unpack it, or leave --input-format out."),
          new Format("a Parquet file", "PAR1\\x15", "", "Leave --input-format out."),
          new Format("gzipped twice", "\\x1f\\x8b", "", "Unpack it once."),
          new Format("a Python pickle", "\\x80[\\x02-\\x05]", ""),
          new Format("a NumPy array", "\\x93NUMPY", ""),
          new Format("an HDF5 or MATLAB file", "\\x89HDF|MATLAB \\d", ""),
          new Format(
              "an Arrow, Avro or ORC file",
              "ARROW1|Obj\\x01|ORC\\x00",
              "",
              "Write it as Parquet or CSV."),
          new Format("an SQLite database", "SQLite format 3", ""),
          new Format("R's own data", "RD[AX]\\d\\n|X\\n\\x00\\x00\\x00", ""),
          new Format("graph-tool's binary format", "\\xe2\\x9b\\xbe gt", ""),
          new Format("a PDF or a picture", "%PDF-|\\x89PNG", ""));

  private static final List<Format> TEXT =
      List.of(
          new Format(
              "Graphviz DOT",
              "(?is)\\s*+(?>/\\*.*?\\*/\\s*+|(//|#)[^\\n]*+\\s*+){0,99}+(strict\\s+)?(di)?graph(\\s++(\"[^\"]*+\"|[^\\s{]++))?\\s*+\\{(?!'|\"\\w++\":|\\})",
              ".dot .gv"),
          new Format("GUESS GDF", "(?i)\\s*+nodedef>", ".gdf"),
          new Format("LGL", ForeignFormats::isLgl, ".lgl", EXPORT),
          new Format(
              "DIMACS",
              "(?:c(?:[ \\t][^\\n]*+)?\\s++){0,999}+p\\s++(edges?|col|sp|max|min|asn|tw|mat)\\s++\\d++\\s++\\d",
              ".dimacs .col .clq",
              "Keep the lines of edges alone, without their first letter."),
          new Format(
              "Trivial Graph Format (TGF)",
              ForeignFormats::isTrivialGraph,
              ".tgf",
              "Put the lines above the # in a file for --vertices, and those below in one for --edges."),
          new Format("METIS", NEVER, ".metis"),
          new Format("UCINET DL", "(?i)\\s*+dl[\\s,]++n[rcm]?\\s*+=?\\s*+\\d", ".dl"),
          new Format("Netdraw VNA", "(?i)\\s*+\\*(node|tie) (data|properties)", ".vna"),
          new Format("LEDA", "(?:#[^\\n]*+\\s*+){0,9}+LEDA\\.GRAPH", ".gw .lgr"),
          new Format("Tulip TLP", "\\s*+\\(tlp\\s", ".tlp"),
          new Format("graph6 or sparse6", ">>(graph|sparse|digraph)6<<", ".g6 .s6 .d6"),
          new Format(
              "RDF",
              "(?i)\\s*+(@?(prefix\\s++\\w*+:|base)\\s*+<|(<\\w++:[^>\\s]*+>|_:\\w++)\\s++<\\w++:[^>\\s]*+>\\s[^\\n]*\\.\\s*?\\n)",
              ".ttl .nt .nq .n3",
              "Write its triples as a table of subject, predicate and object."),
          new Format(
              "a Cypher script",
              "(?i)\\s*+(:begin\\s++)?((CREATE|MERGE)\\s*+\\(\\w*+\\s*+[:{]|CREATE (CONSTRAINT|INDEX) )",
              ".cypher .cql",
              "Run it in Neo4j, and export CSV with APOC."),
          new Format(
              "a Mermaid diagram", "\\s*+(flowchart|graph) (TD|TB|LR|RL|BT);?\\s*?\\n", ".mmd"),
          new Format("an adjacency list", NEVER, ".adjlist .adj", TableShapes.LIST_EDGES));

  private static final Map<String, String> XML_ROOTS =
      Map.of(
          "graph",
          "XGMML",
          "gxl",
          "GXL",
          "RDF",
          "RDF/XML",
          "sbml",
          "SBML",
          "pathway",
          "KGML",
          "html",
          "a web page",
          "osm",
          "OpenStreetMap XML",
          "svg",
          "an SVG picture",
          "DynamicNetwork",
          "DyNetML");

  private ForeignFormats() {}

  /** {@code start} has one character for each byte. */
  static void refuseBinary(Reading reading, String start) {
    refuse(reading, BINARY, start);
  }

  static void refuseText(Reading reading, String head) {
    refuse(reading, TEXT, head);
  }

  private static void refuse(Reading reading, List<Format> formats, String head) {
    for (Format format : formats) {
      boolean named =
          !format.extensions.isEmpty() && reading.hasExtension(format.extensions.split(" ", -1));
      if (named || format.start.test(head)) {
        throw reading.invalid(
            Reading.WHOLE_FILE, "this is " + format.name + ", which is not read. " + format.remedy);
      }
    }
  }

  /** An edge list may have a lone # too, but then its first words are not a list of its ends. */
  private static boolean isTrivialGraph(String head) {
    if (head.indexOf('#') < 0) {
      return false;
    }
    List<String[]> lines =
        head.lines()
            .filter(line -> !line.isBlank())
            .map(line -> line.strip().split("\\s+", 3))
            .toList();
    List<String> above =
        lines.stream().map(words -> words[0]).takeWhile(word -> !word.equals("#")).toList();
    Set<String> ids = new HashSet<>(above);
    return above.size() > 1
        && above.size() + 1 < lines.size()
        && lines.get(above.size()).length == 1
        && ids.size() == above.size()
        && lines.stream()
            .limit(above.size())
            .anyMatch(words -> words.length != 2 || !ids.contains(words[1]))
        && lines.stream()
            .skip(above.size() + 1L)
            .limit(100)
            .allMatch(
                words -> words.length > 1 && ids.contains(words[0]) && ids.contains(words[1]));
  }

  /**
   * LGL has "# vertex" above that vertex's neighbors, each with an optional weight. An edge list
   * may have comments of one word too, but they name no vertex, and its targets have no fractions.
   */
  private static boolean isLgl(String head) {
    List<String> lines = head.lines().map(String::strip).filter(line -> !line.isEmpty()).toList();
    Set<String> owners = new HashSet<>();
    Set<String> neighbors = new HashSet<>();
    Set<String> group = new HashSet<>();
    int groups = 0;
    boolean fractions = false;
    for (int i = 0; i < lines.size(); i++) {
      Matcher line = LGL_LINE.matcher(lines.get(i));
      if (!line.matches()) {
        // The head may end within a line.
        if (i < lines.size() - 1) {
          return false;
        }
      } else if (line.group("owner") != null) {
        owners.add(line.group("owner"));
        group = new HashSet<>(Set.of(line.group("owner")));
      } else if (group.isEmpty() || (!group.add(line.group("neighbor")) && i < lines.size() - 1)) {
        return false;
      } else {
        groups += group.size() == 2 ? 1 : 0;
        neighbors.add(line.group("neighbor"));
        fractions |= line.group("fraction") != null;
      }
    }
    return groups > 1 && (fractions || !Collections.disjoint(owners, neighbors));
  }

  /** The refusal of XML whose outermost element has this name. */
  static EngineException ofXml(Reading reading, long line, String root, String expected) {
    String name = XML_ROOTS.get(root);
    return reading.invalid(
        line,
        "this XML is " + (name == null ? "" : name + ", ") + "not " + expected + ". " + EXPORT);
  }
}
