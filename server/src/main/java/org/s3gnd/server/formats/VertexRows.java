package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileRole;

/**
 * Takes a vertex's id, keywords and properties from each row. Where several columns could be the
 * id, the rows wait until the {@link Join} has seen the first edges.
 */
final class VertexRows extends SampledRows {
  private final Load load;
  private final Join join;
  private final KeywordColumns keywords;
  private final PropertyColumns properties;
  private Column id = new Column("", "", 0);
  private @Nullable Column key;

  /** The column that looked like the id, where the edges showed another. It gives no keywords. */
  private @Nullable Column passedOver;

  private boolean idIsLabel;
  private String space = "";
  private List<Column> rivals = List.of();
  private List<String> firstIds = List.of();
  private @Nullable Column neighbours;

  /** Set for as long as the rows wait. */
  private @Nullable Sample waitingSample;

  /** Until the first edges: whole rows if they wait, and else their ids alone. */
  private @Nullable HeldRows held;

  private List<Column> heldColumns = List.of();
  private @Nullable List<String> idsByPosition;

  /** The next vertex's id, where positions must serve as ids; else negative. */
  private long position = -1;

  private long count;
  private String lastId = "";

  VertexRows(Load load, Join join, Reading reading, Columns columns) {
    super(reading, columns);
    this.load = load;
    this.join = join;
    keywords = new KeywordColumns(reading, columns);
    properties = new PropertyColumns(reading, columns);
  }

  @Override
  void choose(Sample sample) {
    IdColumns ids = new IdColumns(reading, columns, sample);
    id = ids.id;
    key = ids.key;
    idIsLabel = ids.isLabel;
    space = IdSpaces.of(id);
    load.spaces.meet(space, sample.of(id).distinct);
    neighbours = TableShapes.neighboursIn(columns, sample, id);
    if (join.isOpen() && !reading.statesItsIds()) {
      join.add(this);
      held = new HeldRows();
      heldColumns = List.of(id);
      firstIds = sample.of(id).values.stream().limit(3).toList();
      rivals = isJoinable() ? ids.rivals() : List.of();
      boolean doubtful =
          !ColumnNames.KEY.contains(id.key())
              && columns.origin == Columns.Origin.HEADER
              && !sample.of(id).isUnique();
      if (!rivals.isEmpty() || !space.isEmpty() || doubtful) {
        heldColumns = columns.all();
        waitingSample = sample;
        return;
      }
    }
    assignRoles(sample);
  }

  private void assignRoles(Sample sample) {
    if (key == null) {
      join.names.keysAreIds();
    }
    load.ids.judge(columns, sample.of(id).values);
    List<Column> taken = new ArrayList<>(Arrays.asList(position < 0 ? id : null, key));
    keywords.choose(
        sample,
        id,
        columns.candidates().stream()
            .filter(c -> !taken.contains(c) && !(c.equals(passedOver) && sample.of(c).isUnique()))
            .toList());
    if (!load.options.getNoProperties()) {
      properties.choose(sample, column -> !taken.contains(column) && !keywords.takes(column));
    }
    reading.used.setIdColumn(position < 0 ? id.name() : Join.POSITIONS.get((int) position));
    if (columns.origin == Columns.Origin.HEADER
        && reading.given.getIdColumn().isEmpty()
        && !ColumnNames.ID.contains(id.key())
        && position < 0) {
      reading.note(
          "Column "
              + (id.index() + 1)
              + " was taken as the id. Choose another with "
              + IdColumns.FLAG
              + ".");
    }
  }

  Column id() {
    return id;
  }

  List<String> firstIds() {
    return firstIds;
  }

  long count() {
    return count;
  }

  /** A column that lists other vertices, if there is one. */
  @Nullable Column neighbours() {
    return neighbours;
  }

  /** False where the file itself marks the column that edges refer to. */
  boolean isJoinable() {
    return !id.key().equals(":id") || space.isEmpty();
  }

  /** Whether these are all the vertices that the load declares. */
  boolean isWholeTable() {
    return reading.role == FileRole.FILE_ROLE_VERTICES;
  }

  /** The share of these ids that is in the id's column, or its key's, and in each rival. */
  Map<Column, Double> sharesOf(Set<String> wanted) {
    Map<Column, Set<String>> absent = new LinkedHashMap<>();
    Stream.concat(Stream.of(id, key), rivals.stream())
        .filter(Objects::nonNull)
        .forEach(column -> absent.put(column, new HashSet<>(wanted)));
    Set<String> notIds = Objects.requireNonNull(absent.get(id));
    // With no other column to compare, half of the ends are proof enough.
    int mayLack = isWaiting() || !isWholeTable() ? 0 : wanted.size() / 2;
    Objects.requireNonNull(held)
        .visit(
            row -> {
              if (isWaiting()) {
                absent.forEach((column, ids) -> ids.remove(Ids.comparable(row.text(column))));
              } else {
                notIds.remove(Ids.comparable(row.cell(0)));
              }
              return notIds.size() > mayLack;
            });
    Set<String> notKeys = absent.remove(key);
    if (notKeys != null) {
      notKeys.removeIf(end -> join.names.idOf(end) != null);
      absent.put(id, notKeys.size() < notIds.size() ? notKeys : notIds);
    }
    Map<Column, Double> shares = new LinkedHashMap<>();
    absent.forEach((column, ids) -> shares.put(column, 1 - (double) ids.size() / wanted.size()));
    return shares;
  }

  /** Makes this column the id or, if the user has named the id, the key to it. */
  void joinOn(Column column) {
    if (!column.equals(id)) {
      reading.note(
          "The edges' ends are in "
              + Excerpt.of(column.name())
              + ", not in "
              + Excerpt.of(id.name())
              + ", so the tables were joined on it.");
      if (reading.given.getIdColumn().isEmpty()) {
        passedOver = id;
        id = column;
        key = null;
      } else {
        key = column;
      }
    }
  }

  /** Gives the ids in order. If the id's column has repeats, the positions are the ids. */
  void joinByPosition(int base, List<String> ids) {
    key = null;
    if (waitingSample == null) {
      Objects.requireNonNull(held).visit(row -> remember(ids, idIn(row.line(), row.cell(0))));
    } else {
      position = waitingSample.of(id).isUnique() ? -1 : base;
    }
    idsByPosition = ids;
  }

  private static boolean remember(List<String> ids, String id) {
    VertexNames.reserve(ids.size(), "the ids of a file's vertices");
    return ids.add(id);
  }

  @Override
  boolean isWaiting() {
    return waitingSample != null;
  }

  /** Passes on the rows that waited. */
  void release() {
    HeldRows rows = held;
    Sample sample = waitingSample;
    held = null;
    waitingSample = null;
    if (rows != null && sample != null) {
      assignRoles(sample);
      rows.visit(
          row -> {
            write(row);
            return true;
          });
      reportIfDone();
    }
  }

  @Override
  void chooseAmongLate() {
    if (!isWaiting()) {
      keywords.chooseAmongLate();
      properties.chooseAmongLate();
    }
  }

  @Override
  void emit(Row row) {
    count++;
    if (held != null) {
      held.add(row, heldColumns);
    }
    if (!isWaiting()) {
      write(row);
    }
  }

  private void write(Row row) {
    String name = position < 0 ? idIn(row, id) : String.valueOf(position++);
    String earlier = key == null ? null : join.names.idOf(idIn(row, key));
    if (idIsLabel && (name.isEmpty() || (earlier == null && join.names.hasId(name)))) {
      throw reading.ask(
          row.line(),
          Excerpt.of(id.name())
              + " names the vertices before this one, but here it is missing or repeated.",
          List.of(Choice.of("keep the file's numbers as ids", o -> o.setIdColumn("id"))));
    }
    if (name.isEmpty()) {
      throw reading.invalid(
          row.line(), "the vertex has no " + Excerpt.of(id.name()) + ". Give it an id.");
    }
    if (earlier != null && !earlier.equals(name) && reading.isSelfContained()) {
      throw reading.invalid(
          row.line(),
          Excerpt.of(name) + " has the id of " + Excerpt.of(earlier) + ". Give each its own.");
    }
    if (key != null) {
      join.names.put(idIn(row, key), name);
    }
    if (idsByPosition != null) {
      remember(idsByPosition, name);
    }
    lastId = name;
    List<String> found = keywords.of(row);
    try {
      load.sink.vertex(load.spaces.qualify(reading, space, name), found, properties.of(row));
    } catch (EngineException e) {
      throw reading.placed(row.line(), e);
    }
  }

  private String idIn(Row row, Column column) {
    String text = row.text(column);
    List<String> escaped =
        !columns.isTable() && column.name().equals(IdColumns.ESCAPED_ID)
            ? ListLiteral.parse(text)
            : null;
    return escaped == null ? idIn(row.line(), text) : String.join("", escaped);
  }

  private String idIn(long line, String text) {
    return columns.isTable() ? load.ids.inTable(reading, line, text) : text;
  }

  @Override
  List<Column> conclude() {
    if (columns.isTable() && lastId.matches("(?i)(grand )?totals?:?")) {
      reading.note(
          "The last row became the vertex " + Excerpt.of(lastId) + ". If it is a sum, remove it.");
    }
    List<Column> used = new ArrayList<>(keywords.conclude());
    used.addAll(properties.conclude());
    used.add(id);
    if (key != null) {
      used.add(key);
    }
    return used;
  }
}
