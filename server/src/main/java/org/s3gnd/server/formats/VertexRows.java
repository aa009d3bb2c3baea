package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.FileFormat;

/** Takes a vertex's id and keywords from each row. */
final class VertexRows extends SampledRows {
  /** The attribute in which exported GraphML keeps an id that XML cannot hold. */
  static final String ESCAPED_ID = "s3gnd_escaped_id";

  private static final String ID_FLAG = "--id-column";
  private static final Pattern SERIAL_KEY = Pattern.compile("[n\\d:-]+");

  private final Load load;
  private final VertexNames names;
  private final KeywordColumns keywords;
  private Column id = new Column("", "", 0);

  /** The column by which edges may refer to a vertex, where that is not its id. */
  private @Nullable Column key;

  private boolean idIsGuessed;
  private String lastId = "";

  VertexRows(Load load, VertexNames names, Reading reading, TextInput text, Columns columns) {
    super(reading, text, columns);
    this.load = load;
    this.names = names;
    keywords = new KeywordColumns(reading, columns);
  }

  @Override
  void choose(List<Row> sample) {
    String option = reading.given.getIdColumn();
    id = option.isEmpty() ? detectId(sample) : columns.require(option, ID_FLAG);
    key =
        Stream.of(ColumnNames.KEY, ColumnNames.INDEX)
            .flatMap(keys -> columns.withKeys(keys).stream())
            .filter(column -> !values(sample, column).isEmpty())
            .findFirst()
            .filter(column -> !column.equals(id) && !id.key().equals(":id"))
            .filter(column -> !id.key().equals("id") || column.key().endsWith("id"))
            .orElse(null);
    if (key == null) {
      names.keysAreIds();
    }
    load.judgeIds(columns, values(sample, id).stream());
    keywords.choose(sample, candidates().filter(c -> !c.equals(id) && !c.equals(key)).toList());
    reading.used.setIdColumn(id.name());
  }

  private Column detectId(List<Row> sample) {
    Column usual = columns.first(ColumnNames.ID, ID_FLAG);
    if (usual == null) {
      return unnamedId(sample);
    }
    FileFormat format = reading.used.getFormat();
    boolean labelled =
        (format == FileFormat.FILE_FORMAT_GML || format == FileFormat.FILE_FORMAT_GRAPHML)
            && values(sample, usual).stream().allMatch(text -> SERIAL_KEY.matcher(text).matches());
    if (!labelled) {
      return usual;
    }
    Column escaped = columns.named(ESCAPED_ID);
    if (escaped != null) {
      return escaped;
    }
    for (Column label : columns.withKeys(ColumnNames.LABEL)) {
      if (new HashSet<>(values(sample, label)).size() == sample.size()) {
        idIsGuessed = true;
        return label;
      }
      reading.note(
          Excerpt.of(label.name())
              + " is repeated or missing on some vertices, so it is not their id.");
    }
    return usual;
  }

  /** The first column that is not a mere row number, as pandas writes one. */
  private Column unnamedId(List<Row> sample) {
    Column index = columns.first(ColumnNames.INDEX, ID_FLAG);
    if (!columns.isTable()) {
      if (index == null) {
        throw reading.ambiguous(
            sample.get(0).line(),
            "no id among " + Columns.list(columns.all()) + ". Name it with " + ID_FLAG + ".");
      }
      return index;
    }
    Column first = columns.all().get(0);
    if (first.equals(index) && columns.all().size() > 1) {
      Column second = columns.all().get(1);
      boolean counts = values(sample, first).stream().allMatch(text -> text.matches("\\d+"));
      if (counts
          && !KeywordColumns.isNamedForKeywords(second)
          && new HashSet<>(values(sample, second)).size() == sample.size()) {
        first = second;
      }
    }
    if (KeywordColumns.isNamedForKeywords(first)) {
      throw reading.ambiguous(
          Reading.WHOLE_FILE,
          "no id among " + Columns.list(columns.all()) + ". Name it with " + ID_FLAG + ".");
    }
    if (columns.origin == Columns.Origin.HEADER) {
      reading.note(
          "No column is called id, so column "
              + (first.index() + 1)
              + " was taken. Choose another with "
              + ID_FLAG
              + ".");
    }
    return first;
  }

  @Override
  void chooseAmongLate() {
    keywords.chooseAmongLate();
  }

  @Override
  void emit(Row row) {
    String name = idIn(row, id);
    String earlier = key == null ? null : names.idOf(idIn(row, key));
    if (idIsGuessed && (name.isEmpty() || (earlier == null && names.hasId(name)))) {
      throw reading.ambiguous(
          row.line(),
          Excerpt.of(id.name())
              + " names the vertices before this one, but here it is missing or"
              + " repeated. Pass "
              + ID_FLAG
              + " id.");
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
      names.put(idIn(row, key), name);
    }
    lastId = name;
    List<String> found = keywords.of(row);
    try {
      load.sink.vertex(name, found, Map.of());
    } catch (EngineException e) {
      throw reading.placed(row.line(), e);
    }
  }

  private String idIn(Row row, Column column) {
    String text = row.text(column);
    if (columns.isTable()) {
      return load.idInTable(reading, text);
    }
    List<String> escaped = column.name().equals(ESCAPED_ID) ? ListLiteral.parse(text) : null;
    return escaped == null ? text : String.join("", escaped);
  }

  @Override
  List<Column> conclude() {
    if (columns.isTable() && lastId.matches("(?i)(grand )?totals?:?")) {
      reading.note(
          "The last row became the vertex " + Excerpt.of(lastId) + ". If it is a sum, remove it.");
    }
    List<Column> used = new ArrayList<>(keywords.conclude());
    used.add(id);
    if (key != null) {
      used.add(key);
    }
    return used;
  }
}
