package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.ReadOptions;

/** The columns of a table, fixed by its header, or the attributes met so far in another format. */
final class Columns {
  /** Where the names come from. */
  enum Origin {
    HEADER,
    /** A header that says little: a comment, or pandas' numbers. */
    REMARK,
    /** A table without a header: the columns are called 1, 2, and so on. */
    POSITION,
    ATTRIBUTES
  }

  private static final int MOST_COLUMNS = 20_000;
  private static final int LONGEST_ATTRIBUTE_NAME = 1000;

  final Origin origin;
  private final Reading reading;
  private final List<Column> all = new ArrayList<>();
  private final Set<String> attributes = new HashSet<>();

  Columns(Reading reading, Origin origin, List<String> names) {
    this.reading = reading;
    this.origin = origin;
    names.forEach(this::add);
  }

  static void checkCount(Reading reading, long line, int count) {
    if (count > MOST_COLUMNS) {
      throw reading.pastLimit(line, "the file", MOST_COLUMNS, "columns or attributes");
    }
  }

  private void add(String name) {
    attributes.add(name);
    all.add(new Column(name, ColumnNames.keyOf(name), all.size()));
  }

  /** Adds the attribute if it is new. */
  void meet(long line, String attribute) {
    if (!attributes.contains(attribute)) {
      checkCount(reading, line, all.size() + 1);
      if (attribute.length() > LONGEST_ATTRIBUTE_NAME) {
        throw reading.pastLimit(line, "an attribute's name", LONGEST_ATTRIBUTE_NAME, "characters");
      }
      add(attribute);
    }
  }

  List<Column> all() {
    return all;
  }

  /** The columns that are worth judging by their values: a very wide file has no more time. */
  List<Column> candidates() {
    return all.subList(0, Math.min(all.size(), 500));
  }

  boolean isTable() {
    return origin != Origin.ATTRIBUTES;
  }

  List<Column> withKeys(List<String> keys) {
    return all.stream().filter(column -> keys.contains(column.key())).toList();
  }

  /** The column with the earliest of these keys. {@code option} would choose between two alike. */
  @Nullable Column first(
      List<String> keys, BiFunction<ReadOptions.Builder, String, ReadOptions.Builder> option) {
    for (String key : keys) {
      List<Column> found = withKeys(List.of(key));
      if (found.size() > 1 && isTable() && !key.isEmpty()) {
        List<String> places =
            found.stream().limit(2).map(c -> String.valueOf(c.index() + 1)).toList();
        throw reading.ask(
            Reading.WHOLE_FILE,
            "columns "
                + String.join(" and ", places)
                + " are both called "
                + Excerpt.of(found.get(0).name())
                + ".",
            places.stream()
                .map(place -> Choice.of("column " + place, o -> option.apply(o, place)))
                .toList());
      }
      if (!found.isEmpty()) {
        return found.get(0);
      }
    }
    return null;
  }

  /** The column that an option names: exactly, by its key, or by its position in a table. */
  @Nullable Column named(String option) {
    String key = ColumnNames.keyOf(option);
    return all.stream()
        .filter(column -> column.name().equals(option))
        .findFirst()
        .or(() -> all.stream().filter(c -> !key.isEmpty() && c.key().equals(key)).findFirst())
        .or(() -> all.stream().filter(c -> c.name().startsWith(option + ":")).findFirst())
        .or(
            () ->
                all.stream()
                    .filter(c -> isTable() && option.equals(String.valueOf(c.index() + 1)))
                    .findFirst())
        .orElse(null);
  }

  Column require(String option, String flag) {
    Column column = named(option);
    if (column == null) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          flag + " names " + Excerpt.of(option) + ", but there are only " + list(all) + ".");
    }
    return column;
  }

  static String list(List<Column> columns) {
    return Excerpt.of(columns.stream().map(Column::name).toList());
  }
}
