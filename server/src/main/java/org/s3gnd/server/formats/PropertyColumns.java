package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;
import org.s3gnd.core.CellText.Form;
import org.s3gnd.core.Text;
import org.s3gnd.v1.FileFormat;

/** Makes properties of the vertex columns that serve nothing else. */
final class PropertyColumns {
  /**
   * Begins the name of an exported column that could be misread. The property's name follows,
   * percent-encoded. Where the format does not state kinds, a text stands in JSON's quotes.
   */
  static final String LITERAL = "property:";

  private static final class Property {
    final Column column;
    final String name;
    final Form form;
    boolean found;

    Property(Column column, String name, Form form) {
      this.column = column;
      this.name = name;
      this.form = form;
    }
  }

  private static final Pattern COMMA_NUMBER = Pattern.compile("-?\\d++,\\d++");

  private final Reading reading;
  private final Columns columns;
  private final List<Property> properties = new ArrayList<>();
  private final Set<String> names = new HashSet<>();
  private Predicate<Column> isFree = column -> false;

  /** Columns of whole numbers of which some are too long for a double. All are kept as text. */
  private final Set<Column> longNumbers = new HashSet<>();

  private int columnsJudged;

  PropertyColumns(Reading reading, Columns columns) {
    this.reading = reading;
    this.columns = columns;
  }

  static String literalName(String name) {
    return LITERAL + URLEncoder.encode(name, UTF_8);
  }

  /** Whether a column of this name would be taken for something else, or change its name. */
  static boolean needsLiteralName(String name) {
    return !name.matches("[\\p{L}\\p{N}][\\p{L}\\p{N} _.-]{0,199}")
        || name.equals(IdColumns.ESCAPED_ID)
        || ColumnNames.isReserved(ColumnNames.keyOf(name));
  }

  void choose(Sample sample, Predicate<Column> isFree) {
    this.isFree = isFree;
    addNew(column -> formOf(column, sample.of(column)));
  }

  void chooseAmongLate() {
    addNew(column -> Form.NUMBERS);
  }

  private void addNew(Function<Column, Form> forms) {
    for (Column column : columns.all().subList(columnsJudged, columns.all().size())) {
      String name = nameOf(column);
      if (!name.isBlank() && isFree.test(column) && !isBookkeeping(column)) {
        name = names.add(name) ? name : name + "_" + (column.index() + 1);
        properties.add(new Property(column, name, forms.apply(column)));
      }
    }
    columnsJudged = columns.all().size();
  }

  private boolean isBookkeeping(Column column) {
    return column.key().equals(":ignore")
        || column.key().equals("unnamed0")
        || reading.isOwnAttribute(column)
        || reading.used.getFormat() == FileFormat.FILE_FORMAT_TVE;
  }

  private String nameOf(Column column) {
    if (column.key().startsWith(LITERAL)) {
      try {
        return URLDecoder.decode(column.name().substring(LITERAL.length()), UTF_8);
      } catch (IllegalArgumentException e) {
        return column.name();
      }
    }
    return Text.normalize(
        columns.isTable() ? ColumnNames.withoutType(column.name()) : column.name());
  }

  private Form formOf(Column column, Profile values) {
    if (column.key().startsWith(LITERAL)) {
      return Form.NUMBERS;
    }
    if (values.distinct.stream()
        .anyMatch(value -> value.length() > 15 && value.matches("-?\\d{16,}+"))) {
      longNumbers.add(column);
    }
    boolean stated = column.name().toLowerCase(Locale.ROOT).endsWith(":string");
    return stated
        ? Form.TEXT
        : CellText.formOf(values.values.stream().map(this::withPoint).toList());
  }

  /** The cell with a decimal point in place of a decimal comma, in a file that has those. */
  private String withPoint(String cell) {
    String mark = reading.given.getDecimalMark();
    boolean commas = mark.isEmpty() ? reading.used.getSeparator().equals(";") : mark.equals(",");
    return commas && COMMA_NUMBER.matcher(cell).matches() ? cell.replace(',', '.') : cell;
  }

  Map<String, Object> of(Row row) {
    if (properties.isEmpty()) {
      return Map.of();
    }
    Map<String, Object> values = new LinkedHashMap<>();
    for (Property property : properties) {
      String text = row.text(property.column);
      Object value =
          text.isEmpty() || row.items(property.column) != null
              ? null
              : valueOf(text, row.kind(property.column), property);
      if (value != null) {
        property.found = true;
        values.put(property.name, value);
      }
    }
    return values;
  }

  private @Nullable Object valueOf(String text, Row.Kind kind, Property property) {
    if (kind == Row.Kind.TEXT) {
      return text;
    }
    if (text.startsWith("\"") && property.column.key().startsWith(LITERAL)) {
      List<String> quoted = ListLiteral.parse("[" + text + "]");
      return quoted == null ? text : String.join("", quoted);
    }
    Form form =
        kind == Row.Kind.NUMBER && !longNumbers.contains(property.column)
            ? Form.NUMBERS
            : property.form;
    Object value = form.parse(form == Form.NUMBERS ? withPoint(text) : text);
    return value instanceof String && columns.isTable() ? TextMark.remove(text) : value;
  }

  /** Reports the properties that had a value, and gives their columns. */
  List<Column> conclude() {
    List<Property> found = properties.stream().filter(property -> property.found).toList();
    found.forEach(property -> reading.madeProperty(property.name));
    return found.stream().map(property -> property.column).toList();
  }
}
