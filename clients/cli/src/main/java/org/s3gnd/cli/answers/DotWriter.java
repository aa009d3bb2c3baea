package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.List;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.SearchSummary;

/**
 * A Graphviz graph for each query, with a cluster for the pattern and one for each match. Nodes get
 * made-up names, so that users' text stands only in quoted labels.
 */
final class DotWriter extends DrawingWriter {
  private static final int LABEL_COLUMNS = 60;

  private final Terminal terminal;

  DotWriter(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  void draw(Figure pattern, List<Answer> ranked, String sentence, SearchSummary summary)
      throws IOException {
    terminal.write(
        """
        graph answers {
          graph [label="%s", labelloc=t, fontname=Helvetica];
          node [shape=box, style="rounded,filled", fillcolor=white, fontname=Helvetica, fontsize=11];
          edge [fontname=Helvetica, fontsize=10];
        """
            .formatted(escape(Text.printable(Summaries.about(query().getName(), sentence)))));
    cluster(0, "Pattern", pattern);
    for (int rank = 1; rank <= ranked.size(); rank++) {
      Answer answer = ranked.get(rank - 1);
      Figure match = Figure.of(answer);
      cluster(rank, "#" + rank + ", score " + Tie.score(answer, match.ties()), match);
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
    for (Tie tie : figure.ties()) {
      terminal.write(
          "    %s -- %s [label=\" %s\", %s];\n"
              .formatted(
                  node + figure.indexOf(tie.source()),
                  node + figure.indexOf(tie.target()),
                  tie.label(),
                  look(tie.kind())));
    }
    terminal.write("  }\n");
  }

  private static String look(Tie.Kind kind) {
    return switch (kind) {
      case WANTED -> "penwidth=1.5";
      case REQUIRED -> "penwidth=3";
      case HELD -> "penwidth=2, color=seagreen";
      case WEAK -> "penwidth=2, style=dashed, color=darkorange3, fontcolor=darkorange3";
      case MISSING -> "penwidth=2, style=dotted, color=red3, fontcolor=red3";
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
