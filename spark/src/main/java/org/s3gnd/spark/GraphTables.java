package org.s3gnd.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_distinct;
import static org.apache.spark.sql.functions.array_intersect;
import static org.apache.spark.sql.functions.array_union;
import static org.apache.spark.sql.functions.avg;
import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.collect_list;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.explode;
import static org.apache.spark.sql.functions.flatten;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.max_by;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.BuildReport;
import org.s3gnd.core.graph.MergeRule;
import org.s3gnd.spark.LoadOptions.Field;

/**
 * A graph under the loading rules: what core's {@code GraphBuilder} makes of the same records.
 *
 * @param vertices id, keywords and a {@link PropertyColumn#VALUE} for each property; each vertex
 *     once
 * @param edges source, target, type (empty for none) and weight; each edge once
 * @param edgesBothWays the edges of an undirected graph that were listed in both directions
 */
record GraphTables(
    Dataset<Row> vertices,
    Dataset<Row> edges,
    List<PropertyColumn> properties,
    BuildOptions build,
    BuildReport report,
    long edgesBothWays) {
  static final List<Field> VERTEX_FIELDS = List.of(Field.ID, Field.KEYWORDS);
  static final List<Field> EDGE_FIELDS =
      List.of(Field.SOURCE, Field.TARGET, Field.WEIGHT, Field.TYPE);

  /** The place of the first property in a vertex's row. */
  static final int FIRST_PROPERTY = 2;

  static GraphTables load(
      InputTable vertexTable, InputTable edgeTable, LoadOptions options, Caches caches) {
    Dataset<Row> edgeRows = edgeTable.select(EDGE_FIELDS, options);
    Cells cells =
        new Cells(options.build.foldCase(), options.build.directed(), options.keywordSeparator);
    RowCheck.check(vertexTable, VERTEX_FIELDS, options, cells::vertex);
    RowCheck.check(edgeTable, EDGE_FIELDS, options, cells::edge);

    // Self-loops stay until here, since their ends are vertices.
    MergeRule rule = options.build.mergeRule();
    Dataset<Row> pairs =
        caches.keep(
            read(
                    edgeRows,
                    cells::edge,
                    StructType.fromDDL(
                        "source string, target string, type string, weight double, swapped boolean"))
                .groupBy("source", "target", "type")
                .agg(
                    mergedWeight(rule).as("weight"),
                    count(lit(1)).as("records"),
                    min("swapped").notEqual(max("swapped")).as("bothWays")));
    Column isEdge = col("source").notEqual(col("target"));
    Column unmergeable =
        rule == MergeRule.REFUSE ? col("records").gt(1) : col("weight").gt(Double.MAX_VALUE);
    Row edgeTotals =
        pairs
            .agg(
                total(col("records")),
                total(when(isEdge, col("records"))),
                total(when(isEdge, 1)),
                min(when(isEdge.and(unmergeable), struct("source", "target"))),
                total(when(col("bothWays"), 1)))
            .head();
    if (!edgeTotals.isNullAt(3)) {
      throw refusal(edgeTable, edgeTotals.getStruct(3), rule);
    }

    List<PropertyColumn> properties =
        PropertyColumn.among(
            vertexTable,
            options.properties ? vertexTable.unused(VERTEX_FIELDS, options) : List.of());
    Dataset<Row> vertices =
        caches.keep(
            withEnds(
                vertexRecords(vertexTable, options, cells, properties), properties.size(), pairs));
    Row vertexTotals =
        vertices
            .agg(
                total(col("records")),
                total(when(col("records").gt(1), col("records").minus(1))),
                total(when(col("records").equalTo(0), 1)))
            .head();

    Dataset<Row> edges = pairs.where(isEdge).select("source", "target", "type", "weight");
    return new GraphTables(
        vertices.drop("records"),
        options.build.jaccardWeights() ? caches.keep(weighByJaccard(edges, vertices)) : edges,
        properties,
        options.build,
        new BuildReport(
            vertexTotals.getLong(0),
            edgeTotals.getLong(0),
            edgeTotals.getLong(0) - edgeTotals.getLong(1),
            edgeTotals.getLong(1) - edgeTotals.getLong(2),
            vertexTotals.getLong(1),
            vertexTotals.getLong(2)),
        edgeTotals.getLong(4));
  }

  private static Dataset<Row> read(
      Dataset<Row> rows, Function<Row, Row> reader, StructType schema) {
    return rows.sparkSession().createDataFrame(rows.javaRDD().map(reader), schema);
  }

  /** Each record's id and keywords and, if there are properties, its order and their values. */
  private static Dataset<Row> vertexRecords(
      InputTable table, LoadOptions options, Cells cells, List<PropertyColumn> properties) {
    StructType schema = StructType.fromDDL("id string, keywords array<string>");
    if (properties.isEmpty()) {
      return read(table.select(VERTEX_FIELDS, options), cells::vertex, schema);
    }
    schema = schema.add("order", StructType.fromDDL("file string, block long, row long"));
    for (int i = 0; i < properties.size(); i++) {
      schema = schema.add("property" + i, PropertyColumn.VALUE);
    }
    Column texts = array(properties.stream().map(PropertyColumn::cells).toArray(Column[]::new));
    return read(
        table.selectWithPlaces(VERTEX_FIELDS, options, monotonically_increasing_id(), texts),
        row -> {
          Row vertex = cells.vertex(row);
          Row order = RowFactory.create(row.get(2), row.get(3), row.get(5));
          List<@Nullable Object> values =
              new ArrayList<>(List.of(vertex.get(0), vertex.get(1), order));
          List<String> written = row.getList(6);
          for (int i = 0; i < properties.size(); i++) {
            values.add(properties.get(i).read(written.get(i)));
          }
          return RowFactory.create(values.toArray());
        },
        schema);
  }

  private static Column mergedWeight(MergeRule rule) {
    return switch (rule) {
      case MAX, REFUSE -> max("weight");
      case SUM -> sum("weight");
      case MEAN -> avg("weight");
    };
  }

  /**
   * Unites the keywords of each id's records, takes the last value of each property, and adds the
   * ends that no record declares.
   */
  private static Dataset<Row> withEnds(Dataset<Row> declared, int properties, Dataset<Row> pairs) {
    Dataset<Row> ends = pairs.select(explode(array("source", "target")).as("id")).distinct();
    List<Column> more = new ArrayList<>();
    for (int i = 0; i < properties; i++) {
      Column value = col("property" + i);
      more.add(max_by(value, when(value.isNotNull(), col("order"))).as("property" + i));
    }
    more.add(count("keywords").as("records"));
    return declared
        .unionByName(ends, /* allowMissingColumns= */ true)
        .groupBy("id")
        .agg(
            array_distinct(flatten(collect_list("keywords"))).as("keywords"),
            more.toArray(Column[]::new));
  }

  private static Dataset<Row> weighByJaccard(Dataset<Row> edges, Dataset<Row> vertices) {
    Column shared = size(array_intersect(col("a"), col("b")));
    Column either = greatest(size(array_union(col("a"), col("b"))), lit(1));
    Dataset<Row> keywords = vertices.select("id", "keywords");
    return edges
        .join(keywords.toDF("source", "a"), "source")
        .join(keywords.toDF("target", "b"), "target")
        .select(col("source"), col("target"), col("type"), shared.divide(either).as("weight"));
  }

  private static Column total(Column value) {
    return coalesce(sum(value), lit(0L));
  }

  private static EngineException refusal(InputTable table, Row ends, MergeRule rule) {
    return new EngineException(
        Reason.INVALID_GRAPH_DATA,
        "%s: the edge between %s and %s %s; list it once, or choose another rule with --merge"
            .formatted(
                table.name(),
                Excerpt.of(ends.getString(0)),
                Excerpt.of(ends.getString(1)),
                rule == MergeRule.REFUSE
                    ? "is listed more than once"
                    : "has weights whose sum is infinite"));
  }
}
