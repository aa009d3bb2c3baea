package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Holds back a file's first vertices or edges, chooses columns by them, and from then on passes
 * each row straight on.
 */
abstract class SampledRows {
  static final int SAMPLE_ROWS = 10_000;
  private static final int SAMPLE_CHARS = 1 << 22;

  final Reading reading;
  final Columns columns;
  private final List<Row> sample = new ArrayList<>();
  private long sampleStart;
  private boolean chosen;
  private boolean ended;
  private int columnsSeen;

  SampledRows(Reading reading, Columns columns) {
    this.reading = reading;
    this.columns = columns;
  }

  /** Decides what each column is for. */
  abstract void choose(Sample sample);

  /** Looks at attributes that the sample lacked. No earlier row had them, so none was misread. */
  abstract void chooseAmongLate();

  abstract void emit(Row row);

  /** Completes the report, and gives the columns that were used. */
  abstract List<Column> conclude();

  /** Whether the rows wait for another file, so that the report cannot be made yet. */
  boolean isWaiting() {
    return false;
  }

  final boolean isEmpty() {
    return !chosen && sample.isEmpty();
  }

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
      sampleStart = reading.position();
    }
    sample.add(row);
    if (sample.size() == SAMPLE_ROWS || reading.position() - sampleStart > SAMPLE_CHARS) {
      endSample();
    }
  }

  /** Chooses now, if there is anything to choose by. */
  final void endSample() {
    if (!sample.isEmpty()) {
      chosen = true;
      columnsSeen = columns.all().size();
      choose(new Sample(sample));
      sample.forEach(this::emit);
      sample.clear();
    }
  }

  final void finish() {
    endSample();
    ended = true;
    reportIfDone();
  }

  final void reportIfDone() {
    if (chosen && ended && !isWaiting()) {
      Set<Column> used = new HashSet<>(conclude());
      for (Column column : columns.all()) {
        if (!used.contains(column) && !column.name().isEmpty() && !reading.isOwnAttribute(column)) {
          reading.leftUnused(column.name());
        }
      }
    }
  }
}
