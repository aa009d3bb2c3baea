package org.s3gnd.cli.reports;

import static java.util.stream.Collectors.joining;
import static org.s3gnd.cli.terminal.Text.counted;
import static org.s3gnd.cli.terminal.Text.exact;
import static org.s3gnd.cli.terminal.Text.word;

import java.io.IOException;
import java.util.List;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.LoadReport;
import org.s3gnd.v1.ReadOptions;
import org.s3gnd.v1.Vertex;

/** Words a load's report: all that was detected, changed or left out, so that nothing is silent. */
public final class LoadFacts {
  private static final int MOST_PROPERTIES_SHOWN = 10;

  private LoadFacts() {}

  static void add(Table facts, LoadReport report, LoadOptions options) {
    report.getFilesList().forEach(file -> addFile(facts, file));
    facts.fact(
        "read",
        counted(report.getVertexRecords(), "vertex record", "vertex records")
            + ", "
            + counted(report.getEdgeRecords(), "edge record", "edge records"));
    String kept =
        switch (options.getMergeRule()) {
          case MERGE_RULE_SUM -> ", summing weights";
          case MERGE_RULE_MEAN -> ", averaging weights";
          default -> ", keeping the largest weight (--merge)";
        };
    change(facts, "dropped", report.getSelfLoopsDropped(), "self-loop", "self-loops", "");
    change(facts, "merged", report.getEdgesMerged(), "repeated edge", "repeated edges", kept);
    change(
        facts,
        "merged",
        report.getVerticesMerged(),
        "repeated vertex",
        "repeated vertices",
        ", uniting keywords");
    change(
        facts,
        "made",
        report.getVerticesCreated(),
        "vertex",
        "vertices",
        " without keywords, for edge ends that no record declares");
    if (options.getDirected()) {
      facts.fact("direction", "kept");
    }
    if (options.getJaccardWeights()) {
      facts.fact("weights", "the Jaccard similarity of each edge's ends");
    }
    if (options.getFoldCase()) {
      facts.fact("keyword case", "ignored");
    }
  }

  /** Prints the reading, and the first vertices and edges as they were understood. */
  public static void printDryRun(Terminal terminal, LoadGraphResponse response, LoadOptions options)
      throws IOException {
    GraphInfo graph = response.getGraph();
    terminal.line(
        Style.BOLD,
        "Would load %s: %s, %s, %s"
            .formatted(
                graph.getName(),
                counted(graph.getVertexCount(), "vertex", "vertices"),
                counted(graph.getEdgeCount(), "edge", "edges"),
                counted(graph.getKeywordCount(), "keyword", "keywords")));
    Table facts = new Table(terminal);
    add(facts, response.getReport(), options);
    response
        .getSample()
        .getVerticesList()
        .forEach(vertex -> facts.fact("vertex", describe(vertex)));
    response
        .getSample()
        .getEdgesList()
        .forEach(edge -> facts.fact("edge", describe(edge, graph.getDirected())));
    facts.print();
    terminal.flush();
  }

  private static String describe(Vertex vertex) {
    Stream<String> properties =
        new TreeMap<>(vertex.getPropertiesMap())
            .entrySet().stream()
                .map(
                    p ->
                        p.getKey()
                            + " = "
                            + (p.getValue().hasNumberValue()
                                ? exact(p.getValue().getNumberValue())
                                : Excerpt.of(p.getValue().getStringValue())));
    String head = Excerpt.of(vertex.getId()) + " [" + Excerpt.of(vertex.getKeywordsList()) + "]";
    return Stream.concat(Stream.of(head), properties.limit(MOST_PROPERTIES_SHOWN))
        .collect(joining(", "));
  }

  private static String describe(Edge edge, boolean directed) {
    return Excerpt.of(edge.getSource())
        + (directed ? " -> " : " -- ")
        + Excerpt.of(edge.getTarget())
        + ", weight "
        + exact(edge.getWeight())
        + (edge.getType().isEmpty() ? "" : ", type " + Excerpt.of(edge.getType()));
  }

  private static void addFile(Table facts, FileReport file) {
    ReadOptions read = file.getReadOptions();
    StringJoiner form = new StringJoiner(", ", file.getName() + ": ", "");
    form.add(word(read.getFormat()));
    if (!read.getEncoding().isEmpty()) {
      form.add(read.getEncoding());
    }
    if (!read.getSeparator().isEmpty()) {
      form.add("cells split at " + quoted(read.getSeparator()));
    }
    if (!read.getQuoting().isEmpty()) {
      form.add("quoting: " + read.getQuoting());
    }
    if (read.hasHeader() && !read.getHeader()) {
      form.add("no header");
    }
    if (read.getDecimalMark().equals(",")) {
      form.add("decimal commas");
    }
    facts.fact("file", form.toString());

    String split = read.getKeywordSeparator();
    columns(facts, "id", List.of(read.getIdColumn()), "");
    columns(
        facts,
        "keywords",
        read.getKeywordColumnsList(),
        split.isEmpty() ? "" : ", split at " + quoted(split));
    columns(facts, "ends", List.of(read.getSourceColumn(), read.getTargetColumn()), "");
    columns(facts, "weight", List.of(read.getWeightColumn()), "");
    columns(facts, "type", List.of(read.getTypeColumn()), "");
    columns(facts, "properties", file.getPropertyColumnsList(), "");
    columns(facts, "unused", file.getUnusedColumnsList(), "");
    if (file.getDirectionIgnored()) {
      facts.fact("  direction", "dropped; to keep it, pass --directed");
    }
    file.getNotesList().forEach(note -> facts.fact("  note", note));
  }

  private static void columns(Table facts, String label, List<String> names, String after) {
    String listed =
        names.stream()
            .filter(name -> !name.isEmpty())
            .map(LoadFacts::quoted)
            .collect(joining(", "));
    if (!listed.isEmpty()) {
      facts.fact("  " + label, listed + after);
    }
  }

  private static void change(
      Table facts, String verb, long count, String one, String many, String after) {
    if (count > 0) {
      facts.fact(verb, counted(count, one, many) + after);
    }
  }

  private static String quoted(String text) {
    return text.equals("\t") ? "tabs" : "'" + text + "'";
  }
}
