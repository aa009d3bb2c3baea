package org.s3gnd.cli.answers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.s3gnd.cli.terminal.Text.brief;
import static org.s3gnd.cli.terminal.Text.counted;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/**
 * One page that draws each pattern beside its ranked matches. It has no script, and its content
 * security policy forbids every request.
 */
final class HtmlWriter extends DrawingWriter {
  private final Terminal terminal;
  private final String graph;
  private boolean opened;

  HtmlWriter(Terminal terminal, String graph, Shown shown) {
    super(shown);
    this.terminal = terminal;
    this.graph = graph;
  }

  @Override
  void draw(Pattern asked, List<Answer> ranked, String sentence, SearchSummary summary)
      throws IOException {
    open();
    Figure pattern = Figure.of(asked);
    List<Figure> figures = new ArrayList<>(List.of(pattern));
    ranked.forEach(answer -> figures.add(Figure.of(answer, shown)));
    RingDrawing drawing = new RingDrawing(pattern, figures);

    Html page = new Html().add("<section style='--drawing:%.0fpx'>\n", drawing.width());
    if (!query().getName().isEmpty()) {
      page.add("<h2>%s</h2>\n", query().getName());
    }
    page.add("<p class='%s'>%s</p>\n", summary.getComplete() ? "summary" : "warning", sentence);
    summary.getWarningsList().forEach(warning -> page.add("<p class='warning'>%s</p>\n", warning));
    page.add("<div class='answers'><aside class='card'><h3>Pattern</h3>")
        .add("%s", drawing.draw(pattern, "The pattern"))
        .add("<p><code>%s</code></p><p>%s</p>", PatternText.print(asked), scoring())
        .add("%s</aside>\n<ol>\n", legend());
    for (int rank = 1; rank <= ranked.size(); rank++) {
      card(page, rank, ranked.get(rank - 1), figures.get(rank), drawing);
    }
    for (VertexTally tally : tallies()) {
      String matches = counted(tally.getCount(), "match", "matches");
      page.add("<li class='card'><b>%s</b> is in %s</li>\n", shown.described(tally), matches);
    }
    terminal.write(page.add("</ol></div></section>\n").toString());
  }

  @Override
  void finish() throws IOException {
    terminal.write("</body>\n</html>\n");
  }

  /** Waits for the first result, so that a query that fails leaves no half page behind. */
  private void open() throws IOException {
    if (opened) {
      return;
    }
    opened = true;
    try (InputStream head = HtmlWriter.class.getResourceAsStream("head.html")) {
      terminal.write(new String(Objects.requireNonNull(head).readAllBytes(), UTF_8));
    }
    terminal.write(
        new Html()
            .add("<title>Matches in %1$s</title>\n</head>\n<body>\n", graph)
            .add("<h1>Matches in <em>%s</em></h1>\n", graph)
            .toString());
  }

  private static void card(Html page, int rank, Answer answer, Figure match, RingDrawing drawing) {
    Findings findings = Findings.of(answer);
    String flaws = findings.flaws();
    page.add("<li class='card match'><h3>#%d ", rank)
        .add(
            "<span class='score %s'>%s</span></h3>",
            flaws.isEmpty() ? "held" : "flawed", findings.standing())
        .add("%s", drawing.draw(match, "Match " + rank))
        .add("<details><summary>%s</summary><ul>", flaws.isEmpty() ? "All ties hold" : flaws);
    match
        .nodes()
        .forEach(node -> page.add("<li><b>%s</b> as %s</li>", node.title(), node.subtitle()));
    findings.sentences().forEach(sentence -> page.add("<li>%s</li>", sentence));
    page.add("</ul></details></li>\n");
  }

  private String scoring() {
    String aggregate =
        switch (query().getAggregate()) {
          case AGGREGATE_SUM -> "the sum of the NDs";
          case AGGREGATE_AVG -> "the mean ND";
          default -> "the largest ND";
        };
    return "A vertex's neighbor difference (ND) is what its edges and wishes fall short by. The score is "
        + aggregate
        + (query().hasThreshold() ? ", here at most " + brief(query().getThreshold()) : "")
        + "; 0 is perfect.";
  }

  private static Html legend() {
    String item =
        "<li><svg viewBox='0 0 30 8' width='30'><path class='tie %s' d='M2 4H28'/></svg>%s</li>";
    return new Html()
        .add("<ul class='legend'>")
        .add(item, "held", "as strong as wanted")
        .add(item, "weak", "weaker than wanted")
        .add(item, "missing", "missing")
        .add(item, "extra", "not in the pattern")
        .add("</ul>");
  }
}
