package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;

/** Takes an edge's ends and weight from each row. */
final class EdgeRows extends SampledRows {
  private static final String SOURCE_FLAG = "--source-column";
  private static final String TARGET_FLAG = "--target-column";
  private static final String WEIGHT_FLAG = "--weight-column";
  private static final String SETTLE_WEIGHT =
      " Name the weights with "
          + WEIGHT_FLAG
          + ", or pass "
          + WEIGHT_FLAG
          + " '' to make them all 1.";

  private record Waiting(long line, String source, String target, double weight) {}

  private final Load load;
  private final VertexNames names;
  private final Weights weights;
  private final Runnable beforeChoosing;

  /** Edges that came before the vertex that gives one of their ends its id. */
  private final List<Waiting> waiting = new ArrayList<>();

  private Column source = new Column("", "", 0);
  private Column target = source;
  private @Nullable Column weight;
  private boolean endsAreKeys;
  private long weighted;
  private long unweighted;
  private long firstUnweightedLine;

  /** {@code beforeChoosing} hands over the vertices of the same file that are still held back. */
  EdgeRows(
      Load load,
      VertexNames names,
      Reading reading,
      TextInput text,
      Columns columns,
      Runnable beforeChoosing) {
    super(reading, text, columns);
    this.load = load;
    this.names = names;
    this.beforeChoosing = beforeChoosing;
    weights = new Weights(reading);
  }

  @Override
  void choose(List<Row> sample) {
    beforeChoosing.run();
    chooseEnds(sample.get(0).line());
    List<String> ends = new ArrayList<>(values(sample, source));
    ends.addAll(values(sample, target));
    load.judgeIds(columns, ends.stream());
    endsAreKeys = areKeys(ends.stream().map(this::idIn).toList());
    chooseAmongLate();
    if (weight == null && detectsWeight()) {
      weight = detectWeight(sample);
    }
    if (weight != null) {
      values(sample, weight).forEach(weights::observe);
    }
    for (Column type : columns.withKeys(List.of("type"))) {
      if (values(sample, type).stream().anyMatch("directed"::equalsIgnoreCase)) {
        reading.sawDirection();
      }
    }
  }

  private void chooseEnds(long line) {
    Column from = end(reading.given.getSourceColumn(), ColumnNames.SOURCE, SOURCE_FLAG);
    Column to = end(reading.given.getTargetColumn(), ColumnNames.TARGET, TARGET_FLAG);
    if (from == null || to == null) {
      List<Column> free = new ArrayList<>(columns.all());
      free.removeAll(Arrays.asList(from, to, columns.named(reading.given.getWeightColumn())));
      Stream.of(ColumnNames.INDEX, ColumnNames.WEIGHT, ColumnNames.KEY)
          .forEach(keys -> free.removeAll(columns.withKeys(keys)));
      int lacking = from == null && to == null ? 2 : 1;
      boolean byPosition = columns.origin == Columns.Origin.POSITION;
      // One usual name without its partner suggests a lost column, not an unusual name.
      boolean plain = byPosition || (lacking == 2 && free.size() <= 3);
      if (!columns.isTable() || free.size() < lacking || !plain) {
        throw reading.ambiguous(
            line,
            "cannot tell which of "
                + Columns.list(columns.all())
                + " are an edge's two ends. Name them with "
                + SOURCE_FLAG
                + " and "
                + TARGET_FLAG
                + ", or check --separator.");
      }
      from = from == null ? free.remove(0) : from;
      to = to == null ? free.remove(0) : to;
      if (!byPosition) {
        reading.note(
            Columns.list(List.of(from, to))
                + " were taken as the ends. Choose others with "
                + SOURCE_FLAG
                + " and "
                + TARGET_FLAG
                + ".");
      }
    }
    source = from;
    target = to;
    if (source.key().equals(":startid") || source.name().equals("~from")) {
      reading.sawDirection();
      if (!idSpace(source).equals(idSpace(target))) {
        reading.note("Id spaces are not kept apart: vertices with the same id are one vertex.");
      }
    }
    reading.used.setSourceColumn(source.name()).setTargetColumn(target.name());
  }

  private static String idSpace(Column column) {
    int open = column.name().indexOf('(');
    return open < 0 ? "" : column.name().substring(open);
  }

  private @Nullable Column end(String option, List<String> usual, String flag) {
    return option.isEmpty() ? columns.first(usual, flag) : columns.require(option, flag);
  }

  private boolean areKeys(List<String> ends) {
    long keys = ends.stream().filter(end -> names.idOf(end) != null).count();
    long ids = ends.stream().filter(names::hasId).count();
    FileFormat format = reading.used.getFormat();
    if (reading.isSelfContained()) {
      return format != FileFormat.FILE_FORMAT_NODE_LINK || keys >= ids;
    }
    boolean areKeys = keys > ids && keys * 10 >= ends.size() * 9L;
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
    String option = reading.given.getWeightColumn();
    if (weight == null && !option.isEmpty()) {
      weight = columns.isTable() ? columns.require(option, WEIGHT_FLAG) : columns.named(option);
    } else if (weight == null && detectsWeight()) {
      weight = columns.first(ColumnNames.WEIGHT, WEIGHT_FLAG);
    }
  }

  private @Nullable Column detectWeight(List<Row> sample) {
    List<Column> free = candidates().filter(c -> !c.equals(source) && !c.equals(target)).toList();
    List<Column> numeric = free.stream().filter(c -> isMostlyNumeric(values(sample, c))).toList();
    if (columns.origin == Columns.Origin.POSITION) {
      if (free.isEmpty() || (!reading.given.getTargetColumn().isEmpty() && numeric.isEmpty())) {
        return null;
      }
      Column third = reading.given.getTargetColumn().isEmpty() ? free.get(0) : numeric.get(0);
      List<String> values = values(sample, third);
      if (!values.isEmpty() && !numeric.contains(third)) {
        throw reading.ambiguous(
            sample.stream()
                .filter(row -> !row.text(third).isEmpty())
                .findFirst()
                .orElseThrow()
                .line(),
            "column "
                + third.name()
                + " holds "
                + Excerpt.of(values.get(0))
                + ", which is no weight."
                + SETTLE_WEIGHT
                + " If it is an edge's other end, pass "
                + TARGET_FLAG
                + " "
                + third.name()
                + ".");
      }
      return third;
    }
    List<Column> usual =
        numeric.stream().filter(c -> ColumnNames.WEIGHT_LIKE.contains(c.key())).toList();
    if (usual.size() == 1) {
      return usual.get(0);
    }
    List<Column> possible =
        numeric.stream()
            .filter(c -> !c.key().isEmpty() && !ColumnNames.NOT_WEIGHT.contains(c.key()))
            .toList();
    if (!possible.isEmpty()) {
      throw reading.ambiguous(
          Reading.WHOLE_FILE,
          "nothing is called weight, but edges have numbers in "
              + Columns.list(possible)
              + "."
              + SETTLE_WEIGHT);
    }
    return null;
  }

  private static boolean isMostlyNumeric(List<String> values) {
    return !values.isEmpty()
        && values.stream().filter(Weights::looksNumeric).count() * 2 >= values.size();
  }

  @Override
  void emit(Row row) {
    String from = endIn(row, source);
    String to = endIn(row, target);
    double strength = weightIn(row);
    if (!endsAreKeys || !names.mayRename()) {
      add(row.line(), from, to, strength);
    } else if (reading.isSelfContained() && (names.idOf(from) == null || names.idOf(to) == null)) {
      VertexNames.reserve(waiting.size(), "edges that come before their vertices");
      waiting.add(new Waiting(row.line(), from, to, strength));
    } else {
      add(row.line(), idOfKey(row.line(), from), idOfKey(row.line(), to), strength);
    }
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
    return idIn(text);
  }

  private String idIn(String text) {
    return columns.isTable() ? load.idInTable(reading, text) : text;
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

  private String idOfKey(long line, String key) {
    String id = names.idOf(key);
    if (id == null && names.hasId(key)) {
      throw reading.ambiguous(
          line,
          "the edge's end "
              + Excerpt.of(key)
              + " is the name of one vertex and the id of none."
              + " Declare it, or pass --id-column id.");
    }
    return id == null ? key : id;
  }

  private void add(long line, String from, String to, double strength) {
    try {
      load.sink.edge(from, to, strength, "");
    } catch (EngineException e) {
      throw reading.placed(line, e);
    }
  }

  @Override
  List<Column> conclude() {
    for (Waiting edge : waiting) {
      add(edge.line, idOfKey(edge.line, edge.source), idOfKey(edge.line, edge.target), edge.weight);
    }
    if (weight == null && !reading.given.getWeightColumn().isEmpty()) {
      weight = columns.require(reading.given.getWeightColumn(), WEIGHT_FLAG);
    }
    if (weighted > 0 && unweighted > 0) {
      reading.note(
          "Edges without a weight were given 1: "
              + unweighted
              + " of them, the first on line "
              + firstUnweightedLine
              + ".");
    }
    reading.used.setWeightColumn(weight == null || weighted == 0 ? "" : weight.name());
    return weight == null ? List.of(source, target) : List.of(source, target, weight);
  }
}
