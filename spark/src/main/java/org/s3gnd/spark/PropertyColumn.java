package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.io.Serializable;
import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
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
import org.s3gnd.core.CellText.Form;
import org.s3gnd.core.Text;

/**
 * A vertex column that is a property. A typed column keeps its kind, and one of CSV is judged by
 * its first cells, as on the server.
 *
 * @param column its name in the table
 * @param name the property's
 * @param quotesText as {@code s3gnd export} writes a mixed column: a text stands in JSON's quotes
 */
record PropertyColumn(String column, String name, Form form, boolean quotesText)
    implements Serializable {
  /** A value in a table. One of the two is null. */
  static final StructType VALUE = StructType.fromDDL("number double, text string");

  private static final String EXPORTED_PREFIX = "property:";
  private static final String TEXT_SUFFIX = ":string";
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
        properties.add(new PropertyColumn(column, decoded, Form.NUMBERS, true));
      } else if (csv && name.toLowerCase(Locale.ROOT).endsWith(TEXT_SUFFIX)) {
        String bare = name.substring(0, name.length() - TEXT_SUFFIX.length());
        properties.add(new PropertyColumn(column, bare, Form.TEXT, false));
      } else if (csv) {
        properties.add(new PropertyColumn(column, name, formOf(sample, properties.size()), false));
      } else {
        boolean numeric = typeOf(table, column) instanceof NumericType;
        properties.add(new PropertyColumn(column, name, numeric ? Form.NUMBERS : Form.TEXT, false));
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
    Object value = quotesText && text.startsWith("\"") ? unquoted(text) : form.parse(text);
    if (value == null) {
      return null;
    }
    return value instanceof Double
        ? RowFactory.create(value, null)
        : RowFactory.create(null, value);
  }

  private static String unquoted(String text) {
    try {
      return JsonParser.parseString(text).getAsString();
    } catch (JsonParseException notQuoted) {
      return text;
    }
  }

  private static Form formOf(List<Row> sample, int column) {
    return CellText.formOf(
        sample.stream()
            .map(row -> Text.normalize(Objects.requireNonNullElse(row.getString(column), "")))
            .filter(cell -> !cell.isEmpty())
            .toList());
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
