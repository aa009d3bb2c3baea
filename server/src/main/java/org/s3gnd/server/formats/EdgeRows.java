package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.ReadOptions;

/** Takes an edge's ends, weight and type from each row. */
final class EdgeRows extends SampledRows {
  private static final String WEIGHT_FLAG = "--weight-column";
  private static final String TYPE_FLAG = "--type-column";

  private record Edge(
      long line, String source, String target, double weight, String type, boolean mutual) {}

  private final Load load;
  private final Join join;
  private final VertexNames names;
  private final Weights weights;
  private final Runnable beforeChoosing;

  /** Edges that came before the vertex that gives one of their ends its id. */
  private final List<Edge> waiting = new ArrayList<>();

  private Column source = new Column("", "", 0);
  private Column target = source;
  private String sourceSpace = "";
  private String targetSpace = "";
  private @Nullable Column weight;
  private @Nullable Column type;

  /** Gephi's column that calls some edges directed and others not. */
  private @Nullable Column direction;

  private boolean endsAreKeys;
  private long weighted;
  private long unweighted;
  private long firstUnweightedLine;

  /** {@code beforeChoosing} hands over the vertices of the same file that are still held back. */
  EdgeRows(Load load, Join join, Reading reading, Columns columns, Runnable beforeChoosing) {
    super(reading, columns);
    this.load = load;
    this.join = join;
    this.beforeChoosing = beforeChoosing;
    names = join.names;
    weights = new Weights(reading);
  }

  @Override
  void choose(Sample sample) {
    beforeChoosing.run();
    Ends chosen = Ends.choose(reading, columns, sample);
    source = chosen.source();
    target = chosen.target();
    reading.used.setSourceColumn(source.name()).setTargetColumn(target.name());
    sourceSpace = reading.isBipartite ? "left" : IdSpaces.of(source);
    targetSpace = reading.isBipartite ? "right" : IdSpaces.of(target);
    load.spaces.meet(sourceSpace, sample.of(source).distinct);
    load.spaces.meet(targetSpace, sample.of(target).distinct);
    List<String> ends =
        sample.rows.stream()
            .flatMap(row -> Stream.of(row.text(source), row.text(target)))
            .filter(end -> !end.isEmpty())
            .toList();
    join.settle(reading, ends);
    load.ids.judge(columns, ends);
    endsAreKeys = areKeys(ends);
    chooseAmongLate();
    List<Column> free =
        columns.candidates().stream()
            .filter(c -> !c.equals(source) && !c.equals(target) && !c.equals(type))
            .toList();
    if (weight == null && detectsWeight()) {
      weight = WeightColumn.detect(reading, columns, sample, chosen, free);
    }
    if (weight != null) {
      sample.of(weight).values.forEach(weights::observe);
    }
    lookForDirection(sample);
    if (type == null) {
      pointOutTypes(sample, free);
    }
  }

  private void lookForDirection(Sample sample) {
    if (ColumnNames.impliesDirection(source)) {
      reading.sawDirection();
    }
    for (Column column : columns.withKeys(List.of("type", "directed"))) {
      Predicate<String> says =
          column.key().equals("type") ? "directed"::equalsIgnoreCase : Flags::isTrue;
      if (sample.of(column).distinct.stream().anyMatch(says)) {
        reading.sawDirection();
        direction = column.equals(type) ? direction : column;
      }
    }
  }

  private void pointOutTypes(Sample sample, List<Column> free) {
    for (Column column : free) {
      if (ColumnNames.TYPE.contains(column.key())
          && sample.of(column).distinct.stream()
                  .filter(v -> !v.matches("(?i)(un)?directed|mutual"))
                  .count()
              > 1) {
        reading.note(
            "Edges have no types. To take them from "
                + Excerpt.of(column.name())
                + ", pass "
                + Choice.of("", o -> o.setTypeColumn(column.option())).flags()
                + ".");
        return;
      }
    }
  }

  private boolean areKeys(List<String> cells) {
    if (!names.mayRename() && !reading.isSelfContained()) {
      return false;
    }
    List<String> ends = columns.isTable() ? cells.stream().map(Ids::comparable).toList() : cells;
    long keys = ends.stream().filter(end -> names.idOf(end) != null).count();
    long ids = ends.stream().filter(names::hasId).count();
    if (reading.isSelfContained()) {
      return reading.statesItsIds() || keys >= ids;
    }
    boolean areKeys = keys > ids && keys * 2 >= ends.size();
    if (areKeys) {
      reading.note("Edges name vertices by their own id or index column, and were matched by it.");
    }
    return areKeys;
  }

  private boolean detectsWeight() {
    return !reading.given.hasWeightColumn() && !load.options.getJaccardWeights();
  }

  @Override
  void chooseAmongLate() {
    if (type == null) {
      type = given(reading.given.getTypeColumn(), TYPE_FLAG, columns.isTable());
    }
    if (weight == null) {
      weight =
          detectsWeight()
              ? columns.first(ColumnNames.WEIGHT, ReadOptions.Builder::setWeightColumn)
              : given(reading.given.getWeightColumn(), WEIGHT_FLAG, columns.isTable());
    }
  }

  private @Nullable Column given(String option, String flag, boolean required) {
    return option.isEmpty()
        ? null
        : required ? columns.require(option, flag) : columns.named(option);
  }

  @Override
  void emit(Row row) {
    String from = endIn(row, source);
    String to = endIn(row, target);
    String kind =
        type == null ? "" : columns.isTable() ? TextMark.remove(row.text(type)) : row.text(type);
    Edge edge =
        new Edge(
            row.line(), from, to, weightIn(row), kind, load.options.getDirected() && isMutual(row));
    if (join.isByPosition()) {
      add(edge, join.idAt(reading, edge.line, from), join.idAt(reading, edge.line, to));
    } else if (!endsAreKeys || !names.mayRename()) {
      add(edge, from, to);
    } else if (reading.isSelfContained() && (names.idOf(from) == null || names.idOf(to) == null)) {
      VertexNames.reserve(waiting.size(), "edges that come before their vertices");
      waiting.add(edge);
    } else {
      addByKeys(edge);
    }
  }

  private boolean isMutual(Row row) {
    String said = direction == null ? "" : row.text(direction);
    return reading.isSymmetric
        || row.isMutual()
        || said.equalsIgnoreCase("undirected")
        || said.equalsIgnoreCase("mutual")
        || said.equalsIgnoreCase("false");
  }

  private String endIn(Row row, Column column) {
    String text = row.text(column);
    if (text.isEmpty()) {
      throw reading.invalid(
          row.line(),
          "the edge has nothing in "
              + (columns.isTable() ? "column " : "")
              + Excerpt.of(column.name())
              + ". Give it two ends.");
    }
    return columns.isTable() ? load.ids.inTable(reading, row.line(), text) : text;
  }

  private double weightIn(Row row) {
    String text = weight == null ? "" : row.text(weight);
    if (!text.isEmpty()) {
      weighted++;
      return weights.parse(row.line(), text);
    }
    if (unweighted++ == 0) {
      firstUnweightedLine = row.line();
    }
    return 1;
  }

  private void addByKeys(Edge edge) {
    add(edge, idOfKey(edge.line, edge.source), idOfKey(edge.line, edge.target));
  }

  private String idOfKey(long line, String key) {
    String id = names.idOf(key);
    if (id == null && names.hasId(key)) {
      throw reading.ask(
          line,
          "the edge's end "
              + Excerpt.of(key)
              + " is the name of one vertex and the id of none. Declare it, if it is missing.",
          List.of(Choice.of("keep the file's own ids", o -> o.setIdColumn("id"))));
    }
    return id == null ? key : id;
  }

  private void add(Edge edge, String sourceId, String targetId) {
    String from = load.spaces.qualify(reading, sourceSpace, sourceId);
    String to = load.spaces.qualify(reading, targetSpace, targetId);
    try {
      load.sink.edge(from, to, edge.weight, edge.type);
      if (edge.mutual && !from.equals(to)) {
        reading.note("Each edge that the file calls undirected became two, one each way.");
        load.sink.edge(to, from, edge.weight, edge.type);
      }
    } catch (EngineException e) {
      throw reading.placed(edge.line, e);
    }
  }

  @Override
  List<Column> conclude() {
    waiting.forEach(this::addByKeys);
    type = given(reading.given.getTypeColumn(), TYPE_FLAG, true);
    if (weight == null) {
      weight = given(reading.given.getWeightColumn(), WEIGHT_FLAG, true);
    }
    if (weighted > 0 && unweighted > 0) {
      reading.note(
          "Edges without a weight were given 1: "
              + unweighted
              + " of them, the first on line "
              + firstUnweightedLine
              + ".");
    }
    if (weight == null && detectsWeight()) {
      columns.withKeys(ColumnNames.WEIGHT_LIKE).stream()
          .filter(
              column -> !column.equals(source) && !column.equals(target) && !column.equals(type))
          .findFirst()
          .ifPresent(
              column ->
                  reading.warn(
                      "every edge weighs 1, since the first edges have no plain numbers in "
                          + Excerpt.of(column.name())
                          + ". If that holds the weights, write them as numbers and name it with "
                          + WEIGHT_FLAG
                          + "."));
    }
    reading.used.setWeightColumn(weight == null || weighted == 0 ? "" : weight.name());
    reading.used.setTypeColumn(type == null ? "" : type.name());
    Column said = load.options.getDirected() ? direction : null;
    return Stream.of(source, target, weight, type, said).filter(Objects::nonNull).toList();
  }
}
