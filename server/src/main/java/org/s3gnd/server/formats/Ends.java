package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.ReadOptions;

/** The two columns that hold an edge's ends. */
record Ends(Column source, Column target) {
  private static final int MOST_COMPARED = 12;
  private static final int NARROW = 3;
  private static final double KIN = 0.25;

  // What speaks for a pair. The values' kinship adds less than a clear lead.
  private static final double PAIRED_NAMES = 6;
  private static final double FIRST_TWO = 3;
  private static final double USUAL_NAMES_OF_DATES = 1.5;

  static Ends choose(Reading reading, Columns columns, Sample sample) {
    ReadOptions given = reading.given;
    Column from =
        given.getSourceColumn().isEmpty()
            ? null
            : columns.require(given.getSourceColumn(), "--source-column");
    Column to =
        given.getTargetColumn().isEmpty()
            ? null
            : columns.require(given.getTargetColumn(), "--target-column");
    Column usualFrom =
        from != null
            ? from
            : columns.first(ColumnNames.SOURCE, ReadOptions.Builder::setSourceColumn);
    Column usualTo =
        to != null ? to : columns.first(ColumnNames.TARGET, ReadOptions.Builder::setTargetColumn);
    Ends usual = usualFrom == null || usualTo == null ? null : new Ends(usualFrom, usualTo);
    if (usual != null && (from != null || to != null || !usual.holdsDates(sample))) {
      return usual;
    }
    List<Column> free = free(reading, columns, sample);
    Ends first = null;
    if (from != null || to != null) {
      Column other =
          free.stream().filter(c -> !c.equals(from) && !c.equals(to)).findFirst().orElse(null);
      if (other != null && columns.origin == Columns.Origin.POSITION) {
        return new Ends(from == null ? other : from, to == null ? other : to);
      }
    } else if (free.size() >= 2
        && standsByPosition(
            columns, free, usual != null || (usualFrom == null && usualTo == null))) {
      first = new Ends(free.get(0), free.get(1));
      first = first.isDoubtful(free, sample) ? null : first;
    }
    Weighing<Ends> pairs = new Weighing<>();
    for (Ends pair : pairsOf(columns, free, usual)) {
      if ((from == null || pair.source.equals(from)) && (to == null || pair.target.equals(to))) {
        double names =
            pair.equals(usual)
                ? USUAL_NAMES_OF_DATES
                : ColumnNames.arePaired(pair.source.key(), pair.target.key())
                        && columns.origin != Columns.Origin.POSITION
                        && !pair.holdsMeasures(sample)
                    ? PAIRED_NAMES
                    : pair.equals(first) ? FIRST_TWO : 0;
        pairs.add(pair, names + 0.4 * pair.kinship(sample), pair.asChoice(sample));
      }
    }
    Ends ends =
        pairs.decide(
            reading,
            sample.firstLine(),
            "cannot tell which of "
                + Columns.list(columns.all())
                + " are an edge's two ends. Name them with --source-column and --target-column, or check --separator.");
    if (columns.origin != Columns.Origin.POSITION && !ends.equals(usual)) {
      reading.note(
          Columns.list(List.of(ends.source, ends.target))
              + " were taken as the ends. Choose others with --source-column and --target-column.");
    }
    return ends;
  }

  /** One usual name without its partner suggests a lost column, not an unusual name. */
  private static boolean standsByPosition(Columns columns, List<Column> free, boolean noLoneName) {
    return columns.origin == Columns.Origin.POSITION
        || (columns.origin == Columns.Origin.REMARK && ColumnNames.pairsIn(free) == 0)
        || (columns.isTable() && noLoneName && free.size() <= NARROW);
  }

  /** The columns whose names do not say that they are something else. */
  private static List<Column> free(Reading reading, Columns columns, Sample sample) {
    List<Column> free = new ArrayList<>(columns.candidates());
    free.remove(
        columns.named(
            reading.given.getTypeColumn().isEmpty() ? "\n" : reading.given.getTypeColumn()));
    free.remove(columns.named(reading.given.getWeightColumn()));
    Stream.of(ColumnNames.INDEX, ColumnNames.WEIGHT, ColumnNames.KEY)
        .forEach(keys -> free.removeAll(columns.withKeys(keys)));
    List<Column> likely =
        free.stream()
            .filter(c -> !ColumnNames.NOT_END.contains(c.key()))
            .filter(
                c ->
                    columns.origin == Columns.Origin.POSITION
                        || !(sample.of(c).isCalendar()
                            || (ColumnNames.isEnd(c.key()) && sample.of(c).isYears())))
            .toList();
    return likely.size() >= 2 ? likely : free;
  }

  private static Set<Ends> pairsOf(Columns columns, List<Column> free, @Nullable Ends usual) {
    Set<Ends> pairs = new LinkedHashSet<>();
    for (int i = 0; i < free.size(); i++) {
      for (int j = i + 1; j < free.size(); j++) {
        Column a = free.get(i);
        Column b = free.get(j);
        boolean named = columns.origin != Columns.Origin.POSITION && j < 100;
        if (named && ColumnNames.arePaired(b.key(), a.key())) {
          pairs.add(new Ends(b, a));
        } else if (j < MOST_COMPARED || (named && ColumnNames.arePaired(a.key(), b.key()))) {
          pairs.add(new Ends(a, b));
        }
      }
    }
    if (usual != null) {
      pairs.add(usual);
    }
    return pairs;
  }

  private double kinship(Sample sample) {
    return sample.of(source).kinship(sample.of(target));
  }

  private boolean holdsDates(Sample sample) {
    return Stream.of(source, target).map(sample::of).allMatch(p -> p.isCalendar() || p.isYears());
  }

  private boolean holdsMeasures(Sample sample) {
    return holdsDates(sample)
        || sample.of(source).hasFractions()
        || sample.of(target).hasFractions();
  }

  /** Whether the values speak against these, the first two columns. */
  private boolean isDoubtful(List<Column> free, Sample sample) {
    if (free.size() < NARROW || sample.of(free.get(2)).isEmpty()) {
      return false;
    }
    Profile a = sample.of(source);
    Profile b = sample.of(target);
    Profile c = sample.of(free.get(2));
    return isSideways(free, sample)
        || areUnlike(a, b)
        || isNumbering(a, b, c)
        || isRelation(a, b, c);
  }

  /** Few long rows of whole numbers: all sources above all targets, or an incidence matrix. */
  private static boolean isSideways(List<Column> free, Sample sample) {
    int rows = sample.rows.size();
    long most = 2 * rows <= free.size() ? Long.MAX_VALUE : 1;
    Predicate<String> fits = value -> CellText.whole(value) >= 0 && CellText.whole(value) <= most;
    return free.size() > NARROW
        && rows > 1
        && rows < free.size()
        && free.stream().map(sample::of).allMatch(values -> !values.isTime() && values.all(fits));
  }

  /** One is a measure or a time, and the other is not. */
  private static boolean areUnlike(Profile a, Profile b) {
    boolean clock = (a.isYears() || (a.isTimestamps() && a.isRising())) && !b.isTime();
    return a.kinship(b) == 0
        && (clock || a.hasFractions() != b.hasFractions() || a.isCalendar() != b.isCalendar());
  }

  /** The first only rises, as a record's number or a clock does, and the next two are akin. */
  private static boolean isNumbering(Profile a, Profile b, Profile c) {
    return a.isRising()
        && a.kinship(b) < KIN
        && b.isNumeric() == c.isNumeric()
        && (c.isNumeric() ? c.values.size() > 2 && isMoreAkin(b, c, a, b) : b.kinship(c) > 0);
  }

  /** The middle one has few values, or the outer two are akin. */
  private static boolean isRelation(Profile a, Profile b, Profile c) {
    int kinds = b.distinct.size();
    if (c.isNumeric()) {
      return c.values.size() > 2
          && kinds * (b.isNumeric() ? 4 : 1) < c.distinct.size()
          && isMoreAkin(a, c, a, b);
    }
    boolean few =
        kinds * 2 <= b.values.size() && kinds < Math.min(a.distinct.size(), c.distinct.size());
    return !b.isNumeric()
        && (isMoreAkin(a, c, a, b) || (few && a.kinship(b) == 0 && !c.isCalendar()));
  }

  private static boolean isMoreAkin(Profile one, Profile other, Profile a, Profile b) {
    return one.kinship(other) >= KIN && one.kinship(other) > 2 * a.kinship(b);
  }

  private Choice asChoice(Sample sample) {
    Row row = sample.rows.get(0);
    return Choice.of(
        "an edge from " + Excerpt.of(row.text(source)) + " to " + Excerpt.of(row.text(target)),
        o -> o.setSourceColumn(source.option()).setTargetColumn(target.option()));
  }
}
