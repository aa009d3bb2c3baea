package org.s3gnd.cli.answers;

import static org.s3gnd.cli.terminal.Text.counted;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.s3gnd.cli.terminal.JsonLine;
import org.s3gnd.cli.terminal.Style;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Table.Cell;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.client.Delta;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.WatchRequest;

/**
 * Prints what one watch tells, a line for each event. JSON has a line for each mark too; for people
 * each line begins with its version instead. Watches that share a terminal take turns by delta.
 */
public final class EventWriter {
  private final Terminal terminal;
  private final WatchRequest request;
  private final boolean json;
  private final Shown shown;

  public EventWriter(Terminal terminal, WatchRequest request, boolean json) {
    this.terminal = terminal;
    this.request = request;
    this.json = json;
    shown = new Shown(request.getVertexFields());
  }

  /** Prints the first delta, and says on stderr where the watch stands. */
  public void begin(Delta first, List<String> warnings) throws IOException {
    synchronized (terminal) {
      write(first);
      warnings.forEach(warning -> terminal.warning(about(warning)));
      Mark mark = first.mark();
      boolean present = !request.getChangesOnly() && !request.hasResumeFrom();
      terminal.note(
          about(
              (present ? counted(first.events().size(), "match", "matches") + " now. " : "")
                  + "Watching from %s:%d.".formatted(mark.getGraphId(), mark.getVersion())));
    }
  }

  public void write(Delta delta) throws IOException {
    synchronized (terminal) {
      if (json) {
        writeJson(delta);
      } else {
        writeTable(delta);
      }
      terminal.flush();
    }
  }

  private String about(String message) {
    return Summaries.about(request.getQuery().getName(), message);
  }

  private void writeJson(Delta delta) throws IOException {
    JsonLine line = new JsonLine(terminal);
    String name = Summaries.name(request.getQuery());
    for (Delta.Event event : delta.events()) {
      Answer answer = event.answer();
      line.put("query", name)
          .put("change", Text.word(event.change()))
          .put("score", answer.score())
          .put("mapping", answer.patternVertexIds(), answer.vertexIds());
      if (!shown.isEmpty()) {
        Map<String, Object> vertices = new LinkedHashMap<>();
        answer
            .patternVertexIds()
            .forEach(id -> vertices.put(id, shown.members(answer.details(id))));
        line.put("vertices", vertices);
      }
      answer.explanation().ifPresent(explanation -> line.put("explanation", explanation));
      line.print();
    }
    line.put("query", name).put("version", delta.mark().getVersion()).print();
  }

  private void writeTable(Delta delta) throws IOException {
    Table table = new Table(terminal);
    for (Delta.Event event : delta.events()) {
      Answer answer = event.answer();
      List<Cell> cells = new ArrayList<>();
      cells.add(Cell.of("version " + delta.mark().getVersion(), Style.FAINT));
      if (!request.getQuery().getName().isEmpty()) {
        cells.add(Cell.of(request.getQuery().getName()));
      }
      cells.add(change(event));
      cells.add(Cell.of("score " + Text.brief(answer.score())));
      for (int i = 0; i < answer.vertexIds().size(); i++) {
        cells.add(Cell.of(vertex(answer, i)));
      }
      table.row(
          cells, answer.explanation().isPresent() ? Findings.of(answer).sentences() : List.of());
    }
    table.print();
  }

  /** Padded to the longest word, so that the lines of different deltas align too. */
  private static Cell change(Delta.Event event) {
    return Cell.of(
        "%-8s".formatted(Text.word(event.change())),
        switch (event.change()) {
          case ANSWER_CHANGE_ADDED -> Style.GOOD;
          case ANSWER_CHANGE_REMOVED -> Style.BAD;
          default -> Style.WARNING;
        });
  }

  /** Such as dev=v1 (Oslo, java;sql). */
  private String vertex(Answer answer, int place) {
    StringJoiner values = new StringJoiner(", ", " (", ")").setEmptyValue("");
    shown.values(answer, place).stream().filter(value -> !value.isEmpty()).forEach(values::add);
    return answer.patternVertexIds().get(place) + "=" + answer.vertexIds().get(place) + values;
  }
}
