package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type.Repetition;

/**
 * A leaf of a Parquet schema, as a column of a table. One that repeats holds lists.
 *
 * @param name its path, without the levels that only make a list
 */
record ParquetColumn(String name, SchemaElement element, ColumnDescriptor descriptor) {
  private static final Set<String> LIST_LEVELS =
      Set.of("list", "element", "item", "array", "bag", "array_element", "key_value");
  private static final long JULIAN_EPOCH = 2_440_588;
  private static final int MOST_DECIMALS = 100;

  /** The leaves of a schema, which lists its elements depth first. */
  static List<ParquetColumn> allOf(Reading reading, List<SchemaElement> schema) {
    List<ParquetColumn> leaves = new ArrayList<>();
    Iterator<SchemaElement> elements = schema.iterator();
    addChildren(reading, elements, elements.next(), new ArrayList<>(), leaves);
    return leaves;
  }

  private static void addChildren(
      Reading reading,
      Iterator<SchemaElement> elements,
      SchemaElement parent,
      List<SchemaElement> path,
      List<ParquetColumn> leaves) {
    reading.checkNesting(Reading.WHOLE_FILE, path.size() + 1);
    for (int i = 0; i < parent.num_children; i++) {
      SchemaElement child = elements.next();
      path.add(child);
      if (child.isSetType() && child.num_children == 0) {
        Columns.checkCount(reading, Reading.WHOLE_FILE, leaves.size() + 1);
        leaves.add(of(path));
      } else {
        addChildren(reading, elements, child, path, leaves);
      }
      path.remove(path.size() - 1);
    }
  }

  private static ParquetColumn of(List<SchemaElement> path) {
    SchemaElement leaf = path.get(path.size() - 1);
    int repetition =
        (int) path.stream().filter(e -> e.repetition_type == FieldRepetitionType.REPEATED).count();
    int definition =
        (int) path.stream().filter(e -> e.repetition_type != FieldRepetitionType.REQUIRED).count();
    List<String> names = new ArrayList<>(path.stream().map(e -> e.name).toList());
    String[] fullPath = names.toArray(String[]::new);
    // A list of structures counts by their names, and a map by its keys.
    names
        .subList(1, names.size())
        .removeIf(
            name ->
                repetition > 0
                    && (LIST_LEVELS.contains(name) || name.equals("name") || name.equals("key")));
    String name = String.join(".", names).replaceFirst("^__index_level_\\d+__$", "");
    PrimitiveTypeName type =
        leaf.type == org.apache.parquet.format.Type.BYTE_ARRAY
            ? PrimitiveTypeName.BINARY
            : PrimitiveTypeName.valueOf(leaf.type.name());
    return new ParquetColumn(
        name,
        leaf,
        new ColumnDescriptor(
            fullPath,
            new PrimitiveType(Repetition.OPTIONAL, type, leaf.type_length, leaf.name),
            repetition,
            definition));
  }

  /**
   * Moves one row's value from the reader into the row. {@code left} counts the reader's values.
   */
  long read(ColumnReader reader, long left, TableRow row, int index, Consumer<String> taken) {
    List<String> items = new ArrayList<>(1);
    long rest = left;
    do {
      String item =
          reader.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()
              ? text(reader)
              : "";
      taken.accept(item);
      if (!item.isEmpty()) {
        items.add(item);
      }
      reader.consume();
    } while (--rest > 0 && reader.getCurrentRepetitionLevel() > 0);
    if (descriptor.getMaxRepetitionLevel() > 0) {
      row.cells[index] = items.isEmpty() ? "" : "(" + String.join(", ", items) + ")";
      row.stateList(index, items);
    } else {
      row.cells[index] = items.isEmpty() ? "" : items.get(0);
      row.stateKind(index, isText() ? Row.Kind.TEXT : Row.Kind.NUMBER);
    }
    return rest;
  }

  private boolean isText() {
    return descriptor.getPrimitiveType().getPrimitiveTypeName().javaType
            == org.apache.parquet.io.api.Binary.class
        && element.converted_type != ConvertedType.DECIMAL;
  }

  private String text(ColumnReader reader) {
    return switch (element.type) {
      case BOOLEAN -> String.valueOf(reader.getBoolean());
      case INT32 ->
          whole(
              element.converted_type == ConvertedType.UINT_32
                  ? Integer.toUnsignedLong(reader.getInteger())
                  : reader.getInteger());
      case INT64 -> whole(reader.getLong());
      case FLOAT -> real(Double.parseDouble(Float.toString(reader.getFloat())));
      case DOUBLE -> real(reader.getDouble());
      case INT96 -> sparkTime(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY -> bytes(reader.getBinary().getBytes());
    };
  }

  /** NaN is how pandas stores a number that is missing. */
  private static String real(double value) {
    return Double.isNaN(value) ? "" : GraphExport.number(value);
  }

  private String whole(long value) {
    if (element.converted_type == ConvertedType.DECIMAL) {
      return decimal(BigInteger.valueOf(value));
    }
    if (element.converted_type == ConvertedType.DATE) {
      return LocalDate.ofEpochDay(value).toString();
    }
    if (element.isSetLogicalType() && element.logicalType.isSetTIMESTAMP()) {
      TimeUnit unit = element.logicalType.getTIMESTAMP().unit;
      return Instant.EPOCH
          .plus(
              value,
              unit.isSetMILLIS()
                  ? ChronoUnit.MILLIS
                  : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS)
          .toString();
    }
    return element.converted_type == ConvertedType.UINT_64
        ? Long.toUnsignedString(value)
        : Long.toString(value);
  }

  private static String sparkTime(ByteBuffer bytes) {
    long nanos = bytes.getLong();
    return Instant.EPOCH
        .plus(bytes.getInt() - JULIAN_EPOCH, ChronoUnit.DAYS)
        .plusNanos(nanos)
        .toString();
  }

  private String bytes(byte[] bytes) {
    if (element.converted_type == ConvertedType.DECIMAL) {
      return decimal(new BigInteger(bytes));
    }
    if (element.isSetLogicalType() && element.logicalType.isSetUUID()) {
      ByteBuffer halves = ByteBuffer.wrap(bytes);
      return new UUID(halves.getLong(), halves.getLong()).toString();
    }
    // Bytes that are no UTF-8 are spelled out, so that different ids stay different.
    String text = new String(bytes, UTF_8);
    return text.indexOf('\ufffd') < 0 || Arrays.equals(text.getBytes(UTF_8), bytes)
        ? text
        : HexFormat.of().formatHex(bytes);
  }

  private String decimal(BigInteger digits) {
    if (element.scale < 0 || element.scale > MOST_DECIMALS) {
      throw new IllegalArgumentException("a decimal has the scale " + element.scale);
    }
    return new BigDecimal(digits, element.scale).stripTrailingZeros().toPlainString();
  }
}
