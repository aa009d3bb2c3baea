package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.List;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/**
 * A Graphviz graph for each query, with a cluster for the pattern and one for each match. Nodes get
 * made-up names, so that users' text stands only in quoted labels.
 */
final class DotWriter extends DrawingWriter {
  private static final int LABEL_COLUMNS = 60;

  private final Terminal terminal;

  DotWriter(Terminal terminal, Shown shown) {
    super(shown);
    this.terminal = terminal;
  }

  @Override
  void draw(Pattern pattern, List<Answer> ranked, String sentence, SearchSummary summary)
      throws IOException {
    terminal.write(
        """
        graph answers {
          graph [label="%s", labelloc=t, fontname=Helvetica];
          node [shape=box, style="rounded,filled", fillcolor=white, fontname=Helvetica, fontsize=11];
          edge [fontname=Helvetica, fontsize=10];
        """
            .formatted(escape(Text.printable(Summaries.about(query().getName(), sentence)))));
    cluster(0, "Pattern", Figure.of(pattern));
    for (int rank = 1; rank <= ranked.size(); rank++) {
      Answer answer = ranked.get(rank - 1);
      cluster(rank, "#" + rank + ", " + Findings.of(answer).standing(), Figure.of(answer, shown));
    }
    if (!tallies().isEmpty()) {
      terminal.write("  tally [style=rounded, label=\"");
      for (VertexTally tally : tallies()) {
        terminal.write(tally.getCount() + "  " + label(shown.described(tally)) + "\\l");
      }
      terminal.write("\"];\n");
    }
    terminal.write("}\n");
  }

  private void cluster(int rank, String title, Figure figure) throws IOException {
    String node = "m" + rank + "_";
    terminal.write(
        "  subgraph cluster_%s {\n    graph [label=\"%s\", style=rounded, color=gray70];\n"
            .formatted(rank, title));
    for (int i = 0; i < figure.nodes().size(); i++) {
      Figure.Node box = figure.nodes().get(i);
      terminal.write(
          "    %s [label=\"%s\\n%s\"];\n"
              .formatted(node + i, label(box.title()), label(box.subtitle())));
    }
    for (EdgeLine edge : figure.edges()) {
      terminal.write(
          "    %s -- %s [label=\" %s\", %s];\n"
              .formatted(
                  node + figure.indexOf(edge.source()),
                  node + figure.indexOf(edge.target()),
                  label(edge.label()),
                  look(edge.kind()) + (edge.directed() ? ", dir=forward" : "")));
    }
    terminal.write("  }\n");
  }

  private static String look(EdgeLine.Kind kind) {
    return switch (kind) {
      case WANTED -> "penwidth=1.5";
      case REQUIRED -> "penwidth=3";
      case HELD -> "penwidth=2, color=seagreen";
      case WEAK -> "penwidth=2, style=dashed, color=darkorange3, fontcolor=darkorange3";
      case MISSING -> "penwidth=2, style=dotted, color=red3, fontcolor=red3";
      case FORBIDDEN -> "style=dotted, color=purple3, fontcolor=purple3";
      case EXTRA -> "color=gray60, fontcolor=gray50";
    };
  }

  private static String label(String text) {
    return escape(Figure.clipped(text, LABEL_COLUMNS));
  }

  /** Graphviz expands backslash codes and HTML entities even inside quotes. */
  private static String escape(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;");
  }
}
