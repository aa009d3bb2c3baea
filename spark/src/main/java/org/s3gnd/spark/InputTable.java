package org.s3gnd.spark;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_block_start;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.lit;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.spark.LoadOptions.Field;

/**
 * A vertex or edge table, as the user gave it.
 *
 * @param name what errors call it
 */
record InputTable(String name, Dataset<Row> rows, Origin origin) {
  enum Origin {
    DATA_FRAME,
    PARQUET,
    CSV
  }

  /** Where Spark puts a CSV line that has not as many fields as the header. */
  private static final String RAGGED = "s3gnd_ragged_line";

  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(US_ASCII);

  /** Opens a file, a directory or a glob, as Parquet if its first file is, else as CSV. */
  static InputTable read(SparkSession spark, String location, LoadOptions options)
      throws IOException {
    Path path = new Path(location);
    FileSystem files = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
    Path first = firstFile(files, files.globStatus(path));
    if (first == null) {
      throw new EngineException(
          Reason.INVALID_GRAPH_DATA, location + " is missing or empty; check the path");
    }
    try (InputStream in = files.open(first)) {
      if (Arrays.equals(in.readNBytes(PARQUET_MAGIC.length), PARQUET_MAGIC)) {
        return new InputTable(location, spark.read().parquet(location), Origin.PARQUET);
      }
    }
    DataFrameReader csv =
        spark
            .read()
            .option("header", true)
            .option("sep", options.separator)
            .option("escape", "\"")
            .option("columnPruning", false)
            .option("columnNameOfCorruptRecord", RAGGED);
    StructType header = csv.csv(location).schema();
    // Spark holds each file's header against the first. No header would match the name that it
    // gives a nameless column; then it may only warn.
    boolean nameless = Arrays.stream(header.fieldNames()).anyMatch(InputTable::isNameless);
    Dataset<Row> rows =
        csv.option("enforceSchema", nameless)
            .schema(header.add(RAGGED, DataTypes.StringType))
            .csv(location);
    return new InputTable(location, rows, Origin.CSV);
  }

  /** The fields' columns, in the order given and in the types that {@link Cells} reads. */
  Dataset<Row> select(List<Field> fields, LoadOptions options) {
    return rows.select(columns(fields, options).toArray(Column[]::new));
  }

  /**
   * As {@link #select}, and then the row's file, its block's offset, its line if ragged, and any
   * more columns.
   */
  Dataset<Row> selectWithPlaces(List<Field> fields, LoadOptions options, Column... more) {
    List<Column> columns = columns(fields, options);
    columns.add(origin == Origin.DATA_FRAME ? lit("") : input_file_name());
    columns.add(origin == Origin.DATA_FRAME ? lit(0L) : input_file_block_start());
    columns.add(origin == Origin.CSV ? col(RAGGED) : lit(null));
    columns.addAll(List.of(more));
    return rows.select(columns.toArray(Column[]::new));
  }

  /** The column of exactly this name, whatever characters it has. */
  static Column column(String name) {
    return col("`" + name.replace("`", "``") + "`");
  }

  /** Spark's name for a column that has none, such as the index that pandas writes. */
  static boolean isNameless(String name) {
    return name.matches("_c\\d+");
  }

  /** The columns that no field takes. */
  List<String> unused(List<Field> fields, LoadOptions options) {
    List<String> names = names();
    for (Field field : fields) {
      StructField found = find(field, options);
      if (found != null) {
        names.remove(found.name());
      }
    }
    return names;
  }

  private List<Column> columns(List<Field> fields, LoadOptions options) {
    List<Column> columns = new ArrayList<>();
    for (Field field : fields) {
      StructField found = find(field, options);
      if (found == null && !options.mayLack(field)) {
        throw lacking(field, options);
      }
      Column column = found == null ? lit(null) : typed(field, found);
      columns.add(column.as(field.name().toLowerCase(Locale.ROOT)));
    }
    return columns;
  }

  /** A float goes by way of text, so that 0.1f weighs 0.1. */
  private static Column typed(Field field, StructField found) {
    Column column = column(found.name());
    DataType type = found.dataType();
    if (field == Field.KEYWORDS && type instanceof ArrayType) {
      return column.cast("array<string>");
    }
    boolean exact = field == Field.WEIGHT && type.equals(DataTypes.DoubleType);
    return exact ? column : column.cast("string");
  }

  private @Nullable StructField find(Field field, LoadOptions options) {
    for (String wanted : options.namesOf(field)) {
      for (StructField column : rows.schema().fields()) {
        if (column.name().strip().equalsIgnoreCase(wanted)) {
          return column;
        }
      }
    }
    return null;
  }

  private List<String> names() {
    List<String> names = new ArrayList<>(List.of(rows.columns()));
    names.remove(RAGGED);
    return names;
  }

  private EngineException lacking(Field field, LoadOptions options) {
    return new EngineException(
        Reason.INVALID_GRAPH_DATA,
        "%s has no column '%s', only %s; name one with %s%s"
            .formatted(
                name,
                String.join("' or '", options.namesOf(field)),
                Excerpt.of(names()),
                field.flag,
                origin == Origin.CSV ? ", or check the header line and --separator" : ""));
  }

  /** Passes over what Spark does: names that begin with a dot or an underscore. */
  private static @Nullable Path firstFile(FileSystem files, FileStatus @Nullable [] entries)
      throws IOException {
    for (FileStatus entry : entries == null ? new FileStatus[0] : entries) {
      Path path = entry.getPath();
      if (path.getName().startsWith(".") || path.getName().matches("_[^=]*")) {
        continue;
      }
      Path found = entry.isDirectory() ? firstFile(files, files.listStatus(path)) : path;
      if (found != null && (entry.isDirectory() || entry.getLen() > 0)) {
        return found;
      }
    }
    return null;
  }
}
