package org.s3gnd.cli.answers;

import static java.util.stream.Collectors.joining;
import static org.s3gnd.cli.terminal.Text.brief;
import static org.s3gnd.cli.terminal.Text.grouped;
import static org.s3gnd.cli.terminal.Text.millis;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Table.Cell;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.CandidateCounts;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.SearchWork;
import org.s3gnd.v1.VertexTally;

/** A row for each match and a column for each pattern vertex, for people to read. */
final class TableWriter extends AnswerWriter {
  /** Rows wait, so that their columns line up, until there are this many or they are this old. */
  private static final int MOST_WAITING_ROWS = 1000;

  private static final long LONGEST_WAIT_MILLIS = 500;
  private static final Cell ALL_HOLD = Cell.of("all hold", Style.GOOD);

  private final Terminal terminal;
  private final boolean explain;
  private final Shown shown;
  private Table table;
  private boolean timerSet;

  TableWriter(Terminal terminal, boolean explain, Shown shown) {
    this.terminal = terminal;
    this.shown = shown;
    this.explain = explain;
    table = new Table(terminal);
  }

  @Override
  synchronized void write(long number, Answer answer) throws IOException {
    if (number == 1) {
      head(answer);
    }
    Findings findings = Findings.of(answer);
    List<Cell> cells = new ArrayList<>();
    cells.add(new Cell(Long.toString(number), Style.FAINT, /* alignRight= */ true));
    cells.add(Cell.number(findings.score()));
    if (answer.strength().isPresent()) {
      cells.add(Cell.number(brief(answer.strength().getAsDouble())));
    }
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      cells.add(Cell.of(answer.vertexIds().get(i)));
      for (String value : shown.values(answer, i)) {
        cells.add(Cell.of(value));
      }
    }
    cells.add(verdict(findings));
    row(cells, explain ? explanation(answer, findings) : List.of());
  }

  private void head(Answer answer) {
    List<Cell> header = new ArrayList<>(List.of(Cell.number("#"), Cell.number("score")));
    if (answer.strength().isPresent()) {
      header.add(Cell.number("strength"));
    }
    shown.columns(answer.patternVertexIds()).forEach(name -> header.add(Cell.of(name)));
    header.add(Cell.of("ties"));
    table.header(header);
  }

  @Override
  synchronized void tally(List<VertexTally> tallies) throws IOException {
    if (!tallies.isEmpty()) {
      List<Cell> header = new ArrayList<>(List.of(Cell.number("matches"), Cell.of("vertex")));
      shown.names().forEach(name -> header.add(Cell.of(name)));
      table.header(header);
    }
    for (VertexTally tally : tallies) {
      List<Cell> cells = new ArrayList<>();
      cells.add(Cell.number(grouped(tally.getCount())));
      cells.add(Cell.of(tally.getVertexId()));
      shown.values(tally.getVertex()).forEach(value -> cells.add(Cell.of(value)));
      row(cells, List.of());
    }
  }

  private void row(List<Cell> cells, List<String> notes) throws IOException {
    table.row(cells, notes);
    if (table.waitingRows() >= MOST_WAITING_ROWS) {
      table.print();
    }
  }

  /** The calling thread now blocks on the search, so it takes a timer to print what waits. */
  @Override
  synchronized void pause() {
    if (!timerSet) {
      timerSet = true;
      Table paused = table;
      CompletableFuture.delayedExecutor(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS)
          .execute(() -> printWaiting(paused));
    }
  }

  private synchronized void printWaiting(Table paused) {
    timerSet = false;
    try {
      paused.print();
      terminal.flush();
    } catch (IOException e) {
      // The calling thread meets the same failure at its next flush.
    }
  }

  @Override
  synchronized void end(SearchSummary summary) throws IOException {
    table.print();
    table = new Table(terminal);
    timerSet = false;
    boolean rows = summary.getCount() > 0 && !query().getCount();
    if (rows) {
      terminal.blankLine();
    }
    terminal.line(
        summary.getComplete() ? Style.PLAIN : Style.WARNING,
        Summaries.about(query().getName(), Summaries.sentence(query(), summary)));
    if (explain) {
      printPlan(summary);
    }
    if ((rows || explain) && !query().getName().isEmpty()) {
      terminal.blankLine();
    }
  }

  private static Cell verdict(Findings findings) {
    return findings.isPerfect()
        ? ALL_HOLD
        : Cell.of(findings.flaws(), findings.lacksAnEdge() ? Style.BAD : Style.WARNING);
  }

  private static List<String> explanation(Answer answer, Findings findings) {
    StringJoiner perVertex = new StringJoiner(", ", "ND: ", "");
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      perVertex.add(answer.patternVertexIds().get(i) + " " + brief(findings.neighborDifference(i)));
    }
    List<String> lines = new ArrayList<>(List.of(perVertex.toString()));
    lines.addAll(findings.sentences());
    return lines;
  }

  private void printPlan(SearchSummary summary) throws IOException {
    if (summary.getPlanStepsCount() > 0) {
      terminal.blankLine();
      terminal.line(Style.BOLD, "Plan");
      for (String step : summary.getPlanStepsList()) {
        terminal.line(Style.PLAIN, "  " + step);
      }
    }
    terminal.blankLine();
    if (summary.getPlanCount() == 0) {
      terminal.line(Style.PLAIN, "No time was left to count the candidates.");
    } else {
      printCandidates(summary);
    }
    printWork(summary.getWork());
  }

  private void printCandidates(SearchSummary summary) throws IOException {
    Table candidates = new Table(terminal);
    candidates.header(
        List.of(
            Cell.of("Candidates"),
            Cell.number("after boxes"),
            Cell.number("after lb_ND"),
            Cell.number("after keywords")));
    for (CandidateCounts counts : summary.getPlanList()) {
      candidates.row(
          List.of(
              Cell.of("  " + counts.getPatternVertexId()),
              Cell.number(grouped(counts.getAfterBoxes())),
              Cell.number(grouped(counts.getAfterLbNd())),
              Cell.number(grouped(counts.getAfterKeywords()))));
    }
    candidates.print();
  }

  private void printWork(SearchWork work) throws IOException {
    terminal.blankLine();
    terminal.line(Style.BOLD, "Work");
    Table facts = new Table(terminal);
    if (work.getNodesVisitedCount() > 0) {
      facts.fact(
          "nodes visited",
          work.getNodesVisitedList().stream().map(Text::grouped).collect(joining(" + "))
              + ", level by level from the root");
    }
    facts.fact("mappings tried", grouped(work.getMappingsTried()));
    facts.fact("cut by lb_GND", grouped(work.getMappingsCut()));
    facts.fact("inference", millis(work.getInferenceMillis()));
    facts.fact("candidates", millis(work.getCandidateMillis()));
    facts.fact("refinement", millis(work.getRefinementMillis()));
    facts.print();
  }
}
