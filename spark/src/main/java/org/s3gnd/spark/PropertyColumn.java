package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.Serializable;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Text;

/**
 * A vertex column that is a property. A typed column keeps its kind. In CSV, as on the server, a
 * column holds numbers if most of its first cells spell one, and none is a code such as 007.
 *
 * @param column its name in the table
 * @param name the property's
 */
record PropertyColumn(String column, String name, Form form) implements Serializable {
  /** How a cell's text is read. */
  enum Form {
    /** A number wherever the text spells one. */
    NUMBERS,
    /** Text, unless it says that the value is missing. */
    WORDS,
    TEXT,
    /** As {@code s3gnd export} writes a mixed column: a text stands in JSON's quotes. */
    EXPORTED
  }

  /** A value in a table. One of the two is null. */
  static final StructType VALUE = StructType.fromDDL("number double, text string");

  private static final String EXPORTED_PREFIX = "property:";
  private static final int SAMPLED_ROWS = 10_000;

  /** Those of the columns that have a name and hold single values. */
  static List<PropertyColumn> among(InputTable table, List<String> columns) {
    List<String> usable =
        columns.stream()
            .filter(name -> !InputTable.isNameless(name) && isScalar(typeOf(table, name)))
            .toList();
    boolean csv = table.origin() == InputTable.Origin.CSV;
    List<Row> sample =
        csv && !usable.isEmpty()
            ? table
                .rows()
                .select(usable.stream().map(InputTable::column).toArray(Column[]::new))
                .takeAsList(SAMPLED_ROWS)
            : List.of();
    List<PropertyColumn> properties = new ArrayList<>();
    for (String column : usable) {
      String name = Text.normalize(column);
      if (csv && name.matches(EXPORTED_PREFIX + "([^%]|%\\p{XDigit}{2})++")) {
        String decoded = URLDecoder.decode(name.substring(EXPORTED_PREFIX.length()), UTF_8);
        properties.add(new PropertyColumn(column, decoded, Form.EXPORTED));
      } else if (csv) {
        properties.add(new PropertyColumn(column, name, formOf(sample, properties.size())));
      } else {
        boolean numeric = typeOf(table, column) instanceof NumericType;
        properties.add(new PropertyColumn(column, name, numeric ? Form.NUMBERS : Form.TEXT));
      }
    }
    return properties;
  }

  /** A row of {@link #VALUE} as a {@link Double}, a {@link String} or null. */
  static @Nullable Object unwrap(@Nullable Row value) {
    return value == null ? null : value.get(value.isNullAt(0) ? 1 : 0);
  }

  /** What {@link #read} takes. */
  Column cells() {
    return InputTable.column(column).cast("string");
  }

  /** A row of {@link #VALUE}, or null for none. */
  @Nullable Row read(@Nullable String cell) {
    String text = cell == null ? "" : Text.normalize(cell);
    if (text.isEmpty() || (form != Form.TEXT && CellText.isMissing(text))) {
      return null;
    }
    if (form == Form.EXPORTED && text.startsWith("\"")) {
      return RowFactory.create(null, unquoted(text));
    }
    double number = form == Form.TEXT || form == Form.WORDS ? Double.NaN : CellText.number(text);
    return Double.isNaN(number) ? RowFactory.create(null, text) : RowFactory.create(number, null);
  }

  private static String unquoted(String text) {
    try {
      return JsonParser.parseString(text).getAsString();
    } catch (JsonParseException notQuoted) {
      return text;
    }
  }

  private static Form formOf(List<Row> sample, int column) {
    List<String> cells =
        sample.stream()
            .map(row -> Text.normalize(Objects.requireNonNullElse(row.getString(column), "")))
            .filter(cell -> !cell.isEmpty() && !CellText.isMissing(cell))
            .toList();
    long numbers = cells.stream().filter(cell -> !Double.isNaN(CellText.number(cell))).count();
    boolean mostly = cells.isEmpty() || 2 * numbers > cells.size();
    return mostly && cells.stream().noneMatch(CellText::isCode) ? Form.NUMBERS : Form.WORDS;
  }

  private static DataType typeOf(InputTable table, String column) {
    return table.rows().schema().apply(column).dataType();
  }

  private static boolean isScalar(DataType type) {
    return !(type instanceof ArrayType
        || type instanceof MapType
        || type instanceof StructType
        || type instanceof BinaryType);
  }
}
