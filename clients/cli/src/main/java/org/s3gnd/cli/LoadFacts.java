package org.s3gnd.cli;

import static java.util.stream.Collectors.joining;
import static org.s3gnd.cli.terminal.Text.counted;
import static org.s3gnd.cli.terminal.Text.word;

import java.util.List;
import java.util.StringJoiner;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.LoadReport;
import org.s3gnd.v1.ReadOptions;

/** Words a load's report: all that was detected, changed or left out, so that nothing is silent. */
final class LoadFacts {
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
    if (options.getJaccardWeights()) {
      facts.fact("weights", "the Jaccard similarity of each edge's ends");
    }
    if (options.getFoldCase()) {
      facts.fact("keyword case", "ignored");
    }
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
    columns(facts, "unused", file.getUnusedColumnsList(), "");
    if (file.getDirectionIgnored()) {
      facts.fact("  direction", "ignored: edges are undirected");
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
