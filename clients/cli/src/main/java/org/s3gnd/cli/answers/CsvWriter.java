package org.s3gnd.cli.answers;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchSummary;

/** One rectangular table for a spreadsheet. Summaries go to stderr. */
final class CsvWriter extends AnswerWriter {
  /** What a spreadsheet would evaluate: a leading = + - or @, full-width too, but for a number. */
  private static final Pattern FORMULA =
      Pattern.compile("(?!-\\d+(\\.\\d+)?(E-?\\d+)?$)\\s*[-=+@＝＋－＠]");

  private static final Pattern NEEDS_QUOTES = Pattern.compile("[,;\"]");

  private enum Shape {
    /** One query: a row for each match, and a column for each pattern vertex. */
    WIDE,
    /** Several queries, whose patterns may differ: a row for each vertex of each match. */
    LONG,
    /** Only counts: a row for each query. */
    COUNTS
  }

  private final Terminal terminal;
  private final boolean explain;
  private final Shape shape;
  private boolean headed;

  CsvWriter(Terminal terminal, List<Query> queries, boolean explain) {
    this.terminal = terminal;
    this.explain = explain;
    if (queries.stream().allMatch(Query::getCount)) {
      shape = Shape.COUNTS;
    } else {
      shape = queries.size() == 1 ? Shape.WIDE : Shape.LONG;
    }
  }

  @Override
  void write(long number, Answer answer) throws IOException {
    head(answer.patternVertexIds());
    List<Double> differences =
        explain ? answer.explanation().orElseThrow().getNeighborDifferencesList() : List.of();
    String ties = explain ? Tie.of(answer).stream().map(Tie::sentence).collect(joining("; ")) : "";
    if (shape == Shape.WIDE) {
      List<Object> cells = new ArrayList<>(List.of(answer.score()));
      cells.addAll(answer.vertexIds());
      if (explain) {
        cells.addAll(differences);
        cells.add(ties);
      }
      row(cells);
      return;
    }
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      List<Object> cells = new ArrayList<>(List.of(query().getName(), number, answer.score()));
      cells.addAll(List.of(answer.patternVertexIds().get(i), answer.vertexIds().get(i)));
      if (explain) {
        cells.addAll(List.of(differences.get(i), ties));
      }
      row(cells);
    }
  }

  @Override
  void end(SearchSummary summary) throws IOException {
    head(
        Summaries.pattern(query(), summary).getVerticesList().stream()
            .map(PatternVertex::getId)
            .toList());
    if (shape == Shape.COUNTS) {
      row(List.of(query().getName(), summary.getCount(), summary.getComplete()));
    } else {
      terminal.flush();
      terminal.note(Summaries.about(query().getName(), Summaries.sentence(query(), summary)));
    }
  }

  private void head(List<String> patternVertexIds) throws IOException {
    if (headed) {
      return;
    }
    headed = true;
    List<String> names = new ArrayList<>();
    switch (shape) {
      case COUNTS -> names.addAll(List.of("query", "count", "complete"));
      case LONG -> {
        names.addAll(List.of("query", "match", "score", "pattern_vertex", "vertex"));
        if (explain) {
          names.addAll(List.of("nd", "ties"));
        }
      }
      case WIDE -> {
        names.add("score");
        names.addAll(patternVertexIds);
        if (explain) {
          patternVertexIds.forEach(id -> names.add("nd_" + id));
          names.add("ties");
        }
      }
    }
    row(names);
  }

  private void row(List<?> cells) throws IOException {
    terminal.write(cells.stream().map(CsvWriter::cell).collect(joining(",", "", "\n")));
  }

  private static String cell(Object value) {
    if (!(value instanceof String raw)) {
      return value.toString();
    }
    String text = Text.printable(raw);
    if (FORMULA.matcher(text).lookingAt()) {
      text = "'" + text;
    }
    return NEEDS_QUOTES.matcher(text).find() ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }
}
