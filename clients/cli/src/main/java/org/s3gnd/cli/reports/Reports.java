package org.s3gnd.cli.reports;

import static org.s3gnd.cli.terminal.Text.brief;
import static org.s3gnd.cli.terminal.Text.bytes;
import static org.s3gnd.cli.terminal.Text.counted;
import static org.s3gnd.cli.terminal.Text.grouped;
import static org.s3gnd.cli.terminal.Text.millis;
import static org.s3gnd.cli.terminal.Text.percent;
import static org.s3gnd.cli.terminal.Text.word;

import com.google.protobuf.Message;
import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.terminal.JsonLine;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Table.Cell;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.IndexInfo;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.ModelInfo;
import org.s3gnd.v1.Objective;
import org.s3gnd.v1.TrainReport;

/** Prints what the server says of graphs, on stdout: for people, or as its messages in JSON. */
public record Reports(Terminal terminal, Format format) {
  private static final int SHORT_HASH = 12;

  public enum Format {
    TABLE,
    JSONL
  }

  public void loaded(LoadGraphResponse response, LoadOptions options) throws IOException {
    print(
        response,
        "Loaded " + size(response.getGraph()),
        facts -> LoadFacts.add(facts, response.getReport(), options));
  }

  public void trained(TrainReport report) throws IOException {
    print(
        report,
        done("Trained", report.getGraph(), report.getDevice(), report.getMillis()),
        facts -> {
          facts.fact("model", model(report.getGraph().getModel()));
          facts.fact(
              "loss",
              brief(report.getLoss()) + " after " + counted(report.getEpochs(), "epoch", "epochs"));
          facts.fact(
              "false positives",
              percent(report.getFalsePositiveRate())
                  + " on held-out pairs; untrained, "
                  + percent(report.getUntrainedFalsePositiveRate()));
          report.getNotesList().forEach(note -> facts.fact("note", note));
        });
  }

  public void indexed(IndexReport report) throws IOException {
    print(
        report,
        done("Indexed", report.getGraph(), report.getDevice(), report.getMillis()),
        facts -> {
          facts.fact("tree", tree(report.getGraph().getIndex()));
          report.getNotesList().forEach(note -> facts.fact("note", note));
        });
  }

  public void imported(GraphInfo graph) throws IOException {
    print(
        graph,
        "Imported a model for " + graph.getName(),
        facts -> facts.fact("model", model(graph.getModel())));
  }

  public void info(GraphInfo graph, boolean histograms) throws IOException {
    print(
        graph,
        size(graph),
        facts -> {
          facts.fact("version", Long.toString(graph.getVersion()));
          if (!graph.getGraphId().isEmpty()) {
            facts.fact("graph id", graph.getGraphId());
          }
          facts.fact("loaded", loadTime(graph));
          facts.fact("direction", graph.getDirected() ? "kept" : "none");
          facts.fact("keyword sets", grouped(graph.getKeywordSetCount()));
          facts.fact("keyword case", graph.getFoldCase() ? "ignored" : "matters");
          facts.fact("model", graph.hasModel() ? model(graph.getModel()) : "none");
          facts.fact(
              "index",
              graph.hasIndex() ? tree(graph.getIndex()) : "none; searches use posting lists");
          graph.getProblemsList().forEach(problem -> facts.fact("problem", problem));
        });
    if (format == Format.TABLE) {
      new ProfileTables(terminal, graph).print(histograms);
    }
  }

  public void list(List<GraphInfo> graphs) throws IOException {
    if (format == Format.JSONL) {
      for (GraphInfo graph : graphs) {
        new JsonLine(terminal).putAll(graph).print();
      }
      return;
    }
    if (graphs.isEmpty()) {
      terminal.note("No graphs yet. Try 's3gnd demo', or 's3gnd load NAME FILE'.");
      return;
    }
    Table table = new Table(terminal);
    table.header(
        List.of(
            Cell.of("name"),
            Cell.number("vertices"),
            Cell.number("edges"),
            Cell.number("keywords"),
            Cell.of("state"),
            Cell.of("loaded")));
    for (GraphInfo graph : graphs) {
      table.row(
          List.of(
              Cell.of(graph.getName()),
              Cell.number(grouped(graph.getVertexCount())),
              Cell.number(grouped(graph.getEdgeCount())),
              Cell.number(grouped(graph.getKeywordCount())),
              Cell.of(graph.hasIndex() ? "indexed" : graph.hasModel() ? "trained" : "not indexed"),
              Cell.of(loadTime(graph))),
          graph.getProblemsList());
    }
    table.print();
  }

  /** A closed pipe ends the reports and not the work: a load goes on to train and index. */
  private void print(Message message, String heading, Consumer<Table> addFacts) throws IOException {
    try {
      if (format == Format.JSONL) {
        new JsonLine(terminal).putAll(message).print();
      } else {
        terminal.line(Style.BOLD, heading);
        Table facts = new Table(terminal);
        addFacts.accept(facts);
        facts.print();
      }
      terminal.flush();
    } catch (IOException e) {
      if (!Failure.isClosedPipe(e)) {
        throw e;
      }
    }
  }

  private static String size(GraphInfo graph) {
    long types = graph.getTypeCount();
    String kind = graph.getDirected() ? "directed " : "";
    return "%s: %s, %s%s, %s"
        .formatted(
            graph.getName(),
            counted(graph.getVertexCount(), "vertex", "vertices"),
            counted(graph.getEdgeCount(), kind + "edge", kind + "edges"),
            types == 0 ? "" : " of " + counted(types, "type", "types"),
            counted(graph.getKeywordCount(), "keyword", "keywords"));
  }

  private static String done(String verb, GraphInfo graph, Device device, double millis) {
    return "%s %s in %s (%s)"
        .formatted(verb, graph.getName(), millis(millis), word(device).toUpperCase(Locale.ROOT));
  }

  private static String model(ModelInfo model) {
    boolean known = model.getObjective() != Objective.OBJECTIVE_UNSPECIFIED;
    return "%s%s, %s, SHA-256 %s"
        .formatted(
            known ? word(model.getObjective()) + " objective, " : "",
            counted(model.getDimensions(), "dimension", "dimensions"),
            bytes(model.getSizeBytes()),
            model.getSha256().substring(0, Math.min(SHORT_HASH, model.getSha256().length())));
  }

  private static String tree(IndexInfo index) {
    return "%s on %s, %s"
        .formatted(
            counted(index.getNodeCount(), "node", "nodes"),
            counted(index.getHeight(), "level", "levels"),
            bytes(index.getSizeBytes()));
  }

  private static String loadTime(GraphInfo graph) {
    return graph.hasLoadTime()
        ? Instant.ofEpochSecond(graph.getLoadTime().getSeconds()).toString()
        : "unknown";
  }
}
