package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.ReadOptions;

/** Tells which column of vertices looks like their id, and which others edges might refer to. */
final class IdColumns {
  /** The attribute in which exported GraphML keeps an id that XML cannot hold. */
  static final String ESCAPED_ID = "s3gnd_escaped_id";

  static final String FLAG = "--id-column";

  private static final int MOST_RIVALS = 8;
  private static final Pattern SERIAL_KEY = Pattern.compile("[n\\d:-]+");

  final Column id;

  /** The column by which edges may refer to a vertex, where that is not its id. */
  final @Nullable Column key;

  /** Whether the id is a label that stands in for a serial number. */
  final boolean isLabel;

  private final Reading reading;
  private final Columns columns;
  private final Sample sample;

  IdColumns(Reading reading, Columns columns, Sample sample) {
    this.reading = reading;
    this.columns = columns;
    this.sample = sample;
    String option = reading.given.getIdColumn();
    boolean given = !option.isEmpty() && !Join.POSITIONS.contains(option);
    Column usual = given ? columns.require(option, FLAG) : usual();
    id = given ? usual : labelFor(usual);
    isLabel = !id.equals(usual) && !id.name().equals(ESCAPED_ID);
    key =
        Stream.of(ColumnNames.KEY, ColumnNames.INDEX)
            .flatMap(keys -> columns.withKeys(keys).stream())
            .filter(column -> !sample.of(column).isEmpty())
            .findFirst()
            .filter(column -> !column.equals(id) && !id.key().equals(":id"))
            .filter(column -> !id.key().equals("id") || column.key().endsWith("id"))
            .orElse(null);
  }

  private Column usual() {
    Column named = columns.first(ColumnNames.ID, ReadOptions.Builder::setIdColumn);
    if (named == null) {
      return unnamed();
    }
    // A label that repeats is a class, where the table begins with an id of another name.
    Column first = columns.all().get(0);
    boolean isClass = ColumnNames.LABEL.contains(named.key()) && !sample.of(named).isUnique();
    return isClass && first.key().endsWith("id") && sample.of(first).isUnique() ? first : named;
  }

  /** The first column that is not a mere row number, as pandas writes one. */
  private Column unnamed() {
    Column index = columns.first(ColumnNames.INDEX, ReadOptions.Builder::setIdColumn);
    Column first = columns.isTable() ? columns.all().get(0) : index;
    if (first != null && columns.isTable() && first.equals(index) && columns.all().size() > 1) {
      Column second = columns.all().get(1);
      if (sample.of(first).all(text -> CellText.whole(text) >= 0)
          && !KeywordColumns.isNamedForKeywords(second)
          && sample.of(second).isUnique()) {
        first = second;
      }
    }
    if (first != null && !KeywordColumns.isNamedForKeywords(first)) {
      return first;
    }
    Weighing<Column> ids = new Weighing<>();
    for (Column column : columns.candidates()) {
      if (sample.of(column).isUnique() && !KeywordColumns.isNamedForKeywords(column)) {
        ids.add(
            column,
            column.key().endsWith("id") ? Weighing.CLEAR : 0,
            Choice.of(
                "ids such as " + Excerpt.of(sample.of(column).values.get(0)),
                o -> o.setIdColumn(column.option())));
      }
    }
    return ids.decide(
        reading,
        columns.isTable() ? Reading.WHOLE_FILE : sample.firstLine(),
        "no id among " + Columns.list(columns.all()) + ". Name it with " + FLAG + ".");
  }

  private Column labelFor(Column usual) {
    if (!reading.numbersItsVertices()
        || !sample.of(usual).distinct.stream()
            .allMatch(text -> SERIAL_KEY.matcher(text).matches())) {
      return usual;
    }
    Column escaped = columns.named(ESCAPED_ID);
    if (escaped != null) {
      return escaped;
    }
    for (Column label :
        reading.isExport ? List.<Column>of() : columns.withKeys(ColumnNames.LABEL)) {
      if (sample.of(label).isUnique()) {
        return label;
      }
      reading.note(
          Excerpt.of(label.name())
              + " is repeated or missing on some vertices, so it is not their id.");
    }
    return usual;
  }

  /** The other columns that could name a vertex, without those that repeat one before them. */
  List<Column> rivals() {
    List<Column> rivals = new ArrayList<>();
    Set<List<String>> seen = new HashSet<>(Set.of(sample.of(id).values));
    for (Column column : columns.candidates()) {
      if (rivals.size() < MOST_RIVALS
          && !column.equals(key)
          && mayName(column)
          && seen.add(sample.of(column).values)) {
        rivals.add(column);
      }
    }
    return rivals;
  }

  private boolean mayName(Column column) {
    if (KeywordColumns.isNamedForKeywords(column)
        || column.key().startsWith(PropertyColumns.LITERAL)) {
      return false;
    }
    Profile values = sample.of(column);
    boolean likeId = column.index() == 0 || column.key().endsWith("id");
    return !values.isEmpty() && (likeId || values.isNearlyUnique()) && !values.hasFractions();
  }
}
