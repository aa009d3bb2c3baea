package org.s3gnd.cli.answers;

import com.fasterxml.jackson.core.io.NumberOutput;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategy;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/** One rectangular table for a spreadsheet. Summaries go to stderr. */
final class CsvWriter extends AnswerWriter {
  /** What a spreadsheet would evaluate: a leading = + - or @, full-width too, but for a number. */
  private static final Pattern FORMULA =
      Pattern.compile("(?!-\\d+(\\.\\d+)?(E-?\\d+)?$)\\s*[-=+@＝＋－＠]");

  /** Some spreadsheets split at a semicolon too. */
  private static final QuoteStrategy SEMICOLONS =
      new QuoteStrategy() {
        @Override
        public boolean quoteValue(int line, int field, String value) {
          return value.indexOf(';') >= 0;
        }
      };

  private enum Shape {
    /** One query: a row for each match, and a column for each pattern vertex. */
    WIDE,
    /** Several queries, whose patterns may differ: a row for each vertex of each match. */
    LONG,
    /** Only counts: a row for each query. */
    COUNTS,
    /** Only tallies: a row for each vertex of each. */
    TALLIES
  }

  private final Terminal terminal;
  private final de.siegmar.fastcsv.writer.CsvWriter csv;
  private final boolean explain;
  private final Shown shown;
  private final boolean strengths;
  private final Shape shape;
  private final List<String> row = new ArrayList<>();
  private boolean headed;

  CsvWriter(Terminal terminal, List<Query> queries, boolean explain, Shown shown) {
    this.terminal = terminal;
    this.explain = explain;
    this.shown = shown;
    csv =
        de.siegmar.fastcsv.writer.CsvWriter.builder()
            .lineDelimiter(LineDelimiter.LF)
            .quoteStrategy(SEMICOLONS)
            .build(terminal.out());
    strengths = queries.stream().anyMatch(Query::getStrongest);
    shape = shape(queries);
  }

  private static Shape shape(List<Query> queries) {
    if (queries.stream().allMatch(Query::getCount)) {
      return Shape.COUNTS;
    }
    if (queries.stream().allMatch(Query::getTally)) {
      return Shape.TALLIES;
    }
    if (queries.stream().anyMatch(Query::getTally)) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "One csv table cannot hold both tallies and matches. Split the file, or use jsonl.");
    }
    return queries.size() == 1 ? Shape.WIDE : Shape.LONG;
  }

  @Override
  void write(long number, Answer answer) {
    head(answer.patternVertexIds());
    List<Double> differences =
        explain ? answer.explanation().orElseThrow().getNeighborDifferencesList() : List.of();
    String sentences = explain ? String.join("; ", Findings.of(answer).sentences()) : "";
    if (shape == Shape.WIDE) {
      addStanding(answer);
      for (int i = 0; i < answer.vertexIds().size(); i++) {
        addVertex(answer, i);
      }
      endRow(differences, sentences);
      return;
    }
    for (int i = 0; i < answer.vertexIds().size(); i++) {
      add(Summaries.name(query()));
      row.add(Long.toString(number));
      addStanding(answer);
      add(answer.patternVertexIds().get(i));
      addVertex(answer, i);
      endRow(explain ? differences.subList(i, i + 1) : differences, sentences);
    }
  }

  @Override
  void tally(List<VertexTally> tallies) {
    head(List.of());
    for (VertexTally tally : tallies) {
      add(Summaries.name(query()));
      add(tally.getVertexId());
      row.add(Long.toString(tally.getCount()));
      shown.values(tally.getVertex()).forEach(this::add);
      endRow();
    }
  }

  @Override
  void pause() throws IOException {
    csv.flush();
  }

  @Override
  void end(SearchSummary summary) throws IOException {
    if (!headed) {
      head(Summaries.pattern(query(), summary).ids());
    }
    if (shape == Shape.COUNTS) {
      add(Summaries.name(query()));
      row.addAll(List.of(Long.toString(summary.getCount()), String.valueOf(summary.getComplete())));
      endRow();
    }
    csv.flush();
    // AnswerFormat tells of every search that is incomplete.
    if (shape != Shape.COUNTS && summary.getComplete()) {
      terminal.note(Summaries.about(query().getName(), Summaries.sentence(query(), summary)));
    }
  }

  private void head(List<String> patternVertexIds) {
    if (headed) {
      return;
    }
    headed = true;
    List<String> standing = strengths ? List.of("score", "strength") : List.of("score");
    List<String> names = new ArrayList<>();
    switch (shape) {
      case COUNTS -> names.addAll(List.of("query", "count", "complete"));
      case TALLIES -> {
        names.addAll(List.of("query", "vertex", "count"));
        names.addAll(shown.names());
      }
      case LONG -> {
        names.addAll(List.of("query", "match"));
        names.addAll(standing);
        names.add("pattern_vertex");
        names.addAll(shown.columns(List.of("vertex")));
        names.addAll(explain ? List.of("nd", "ties") : List.of());
      }
      case WIDE -> {
        names.addAll(standing);
        names.addAll(shown.columns(patternVertexIds));
        if (explain) {
          patternVertexIds.forEach(id -> names.add("nd_" + id));
          names.add("ties");
        }
      }
    }
    names.forEach(this::add);
    endRow();
  }

  private void addStanding(Answer answer) {
    row.add(number(answer.score()));
    if (strengths) {
      row.add(answer.strength().isPresent() ? number(answer.strength().getAsDouble()) : "");
    }
  }

  private void addVertex(Answer answer, int vertex) {
    add(answer.vertexIds().get(vertex));
    for (String value : shown.values(answer, vertex)) {
      add(value);
    }
  }

  /** Adds a cell of users' text. */
  private void add(String raw) {
    String text = Text.printable(raw);
    boolean plain = text.isEmpty() || Character.isLetterOrDigit(text.charAt(0));
    row.add(!plain && FORMULA.matcher(text).lookingAt() ? "'" + text : text);
  }

  private void endRow(List<Double> differences, String sentences) {
    if (explain) {
      differences.forEach(difference -> row.add(number(difference)));
      add(sentences);
    }
    endRow();
  }

  private void endRow() {
    csv.writeRecord(row);
    row.clear();
  }

  /** As {@link Double#toString}, which in Java 17 takes several times as long. */
  private static String number(double value) {
    return NumberOutput.toString(value, /* useFastWriter= */ true);
  }
}
