package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;

/** Finds the weights among the columns of edges, where none is called weight. */
final class WeightColumn {
  static final Choice NONE = Choice.of("every edge weighs 1", o -> o.setWeightColumn(""));

  private static final Pattern ID_NAME = Pattern.compile("([_ .](?i:id)|[a-z]I[dD])$");

  private WeightColumn() {}

  /** {@code free} are the columns that serve nothing else. Null if edges have no weights. */
  static @Nullable Column detect(
      Reading reading, Columns columns, Sample sample, Ends ends, List<Column> free) {
    return columns.origin == Columns.Origin.POSITION
        ? byPosition(reading, sample, ends, free)
        : byName(reading, columns, sample, ends, free);
  }

  private static @Nullable Column byPosition(
      Reading reading, Sample sample, Ends ends, List<Column> free) {
    boolean usualEnds = reading.given.getTargetColumn().isEmpty();
    List<Column> numeric = free.stream().filter(c -> sample.of(c).isNumeric()).toList();
    if (free.isEmpty() || (!usualEnds && numeric.isEmpty())) {
      return null;
    }
    Column third = usualEnds ? free.get(0) : numeric.get(0);
    Profile values = sample.of(third);
    if (values.isEmpty()) {
      return third;
    }
    boolean numbering = third.index() < ends.source().index() && values.isRising();
    boolean time = values.isTime();
    Weighing<Optional<Column>> weights = new Weighing<>();
    weights.add(Optional.empty(), 0, NONE);
    for (Column column : free) {
      if (sample.of(column).isNumeric() || sample.of(column).isQuantity()) {
        boolean plain = column.equals(third) && values.isNumeric() && !time && !numbering;
        weights.add(Optional.of(column), plain ? Weighing.CLEAR : 0, choice(sample, column));
      }
    }
    if (!values.isNumeric() && !values.isQuantity() && !time) {
      weights.add(
          Optional.empty(),
          0,
          Choice.of("it is an edge's other end", o -> o.setTargetColumn(third.option())));
      weights.add(
          Optional.empty(),
          0,
          Choice.of("it is an edge's type", o -> o.setTypeColumn(third.option())));
    }
    Row first =
        sample.rows.stream().filter(row -> !row.text(third).isEmpty()).findFirst().orElseThrow();
    return weights
        .decide(
            reading,
            first.line(),
            "column "
                + third.name()
                + " holds "
                + Excerpt.of(first.text(third))
                + (time
                    ? ", which looks like a time, not a weight."
                    : numbering
                        ? ", which looks like a record's number, not a weight."
                        : ", which is no plain weight."))
        .orElse(null);
  }

  private static @Nullable Column byName(
      Reading reading, Columns columns, Sample sample, Ends ends, List<Column> free) {
    Weighing<Optional<Column>> weights = new Weighing<>();
    List<Column> possible = new ArrayList<>();
    Column withUnits = null;
    for (Column column : free) {
      Profile values = sample.of(column);
      boolean usual = ColumnNames.WEIGHT_LIKE.contains(column.key());
      if (column.key().isEmpty()
          || ColumnNames.NOT_WEIGHT.contains(column.key())
          || ID_NAME.matcher(column.name()).find()
          || (ColumnNames.isTime(column.key()) && values.isTimestamps())) {
        continue;
      }
      if (!values.isNumeric() && !values.isQuantity()) {
        withUnits =
            withUnits == null && values.hasUnits() && (usual || values.values.get(0).contains(" "))
                ? column
                : withUnits;
        continue;
      }
      // Under a remark's names, a third column is the weight as it is under none.
      boolean third =
          columns.origin == Columns.Origin.REMARK
              && column.index() == ends.target().index() + 1
              && reading.given.getTargetColumn().isEmpty()
              && !values.isTime();
      boolean plain = (usual || third) && values.isNumeric() && !values.isTimestamps();
      possible.add(column);
      weights.add(
          Optional.of(column),
          plain ? Weighing.CLEAR * (third ? 2 : 1) : 0,
          choice(sample, column));
      if (possible.size() == 3) {
        weights.add(Optional.empty(), 0, NONE);
      }
    }
    if (possible.isEmpty() && withUnits != null) {
      throw reading.ask(
          Reading.WHOLE_FILE,
          Excerpt.of(withUnits.name())
              + " has numbers with units, such as "
              + Excerpt.of(sample.of(withUnits).values.get(0))
              + ". If they are the weights, remove the units.",
          List.of(NONE));
    }
    if (possible.size() < 3) {
      weights.add(Optional.empty(), possible.isEmpty() ? Weighing.CLEAR : 0, NONE);
    }
    return weights
        .decide(
            reading,
            Reading.WHOLE_FILE,
            "nothing is called weight, but edges have numbers in " + Columns.list(possible) + ".")
        .orElse(null);
  }

  private static Choice choice(Sample sample, Column column) {
    return Choice.of(
        "weights such as " + Excerpt.of(sample.of(column).values.get(0)),
        o -> o.setWeightColumn(column.option()));
  }
}
