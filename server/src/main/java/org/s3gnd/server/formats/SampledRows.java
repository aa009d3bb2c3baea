package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * Holds back a file's first vertices or edges, chooses columns by them, and from then on passes
 * each row straight to the graph builder.
 */
abstract class SampledRows {
  static final int SAMPLE_ROWS = 10_000;
  private static final int SAMPLE_CHARS = 1 << 22;

  final Reading reading;
  final Columns columns;
  private final TextInput text;
  private final List<Row> sample = new ArrayList<>();
  private long sampleStart;
  private boolean chosen;
  private int columnsSeen;

  SampledRows(Reading reading, TextInput text, Columns columns) {
    this.reading = reading;
    this.text = text;
    this.columns = columns;
  }

  /** Decides what each column is for. */
  abstract void choose(List<Row> sample);

  /** Looks at attributes that the sample lacked. No earlier row had them, so none was misread. */
  abstract void chooseAmongLate();

  abstract void emit(Row row);

  /** Completes the report, and gives the columns that were used. */
  abstract List<Column> conclude();

  final void accept(Row row) {
    if (chosen) {
      if (columns.all().size() != columnsSeen) {
        columnsSeen = columns.all().size();
        chooseAmongLate();
      }
      emit(row);
      return;
    }
    if (sample.isEmpty()) {
      sampleStart = text.position();
    }
    sample.add(row);
    if (sample.size() == SAMPLE_ROWS || text.position() - sampleStart > SAMPLE_CHARS) {
      endSample();
    }
  }

  /** Chooses now, if there is anything to choose by. */
  final void endSample() {
    if (!sample.isEmpty()) {
      chosen = true;
      columnsSeen = columns.all().size();
      choose(sample);
      sample.forEach(this::emit);
      sample.clear();
    }
  }

  final void finish() {
    endSample();
    if (chosen) {
      List<Column> used = conclude();
      for (Column column : columns.all()) {
        if (!used.contains(column) && !column.name().isEmpty()) {
          reading.leftUnused(column.name());
        }
      }
    }
  }

  /** The column's values in these rows, without the empty ones. */
  static List<String> values(List<? extends Row> rows, Column column) {
    return rows.stream().map(row -> row.text(column)).filter(text -> !text.isEmpty()).toList();
  }

  /** The columns that are worth judging by their values: a very wide file has no more time. */
  final Stream<Column> candidates() {
    return columns.all().stream().limit(500);
  }
}
