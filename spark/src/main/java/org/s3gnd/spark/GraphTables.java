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
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.size;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import java.util.List;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildReport;
import org.s3gnd.core.graph.MergeRule;
import org.s3gnd.spark.LoadOptions.Field;

/**
 * A graph under the loading rules: what core's {@code GraphBuilder} makes of the same records.
 *
 * @param vertices id and keywords, each vertex once
 * @param edges source, target and weight, each edge once
 */
record GraphTables(Dataset<Row> vertices, Dataset<Row> edges, BuildReport report) {
  static final List<Field> VERTEX_FIELDS = List.of(Field.ID, Field.KEYWORDS);
  static final List<Field> EDGE_FIELDS = List.of(Field.SOURCE, Field.TARGET, Field.WEIGHT);

  static GraphTables load(
      InputTable vertexTable, InputTable edgeTable, LoadOptions options, Caches caches) {
    Dataset<Row> vertexRows = vertexTable.select(VERTEX_FIELDS, options);
    Dataset<Row> edgeRows = edgeTable.select(EDGE_FIELDS, options);
    Cells cells = new Cells(options.build.foldCase(), options.keywordSeparator);
    RowCheck.check(vertexTable, VERTEX_FIELDS, options, cells::vertex);
    RowCheck.check(edgeTable, EDGE_FIELDS, options, cells::edge);

    // Self-loops stay until here, since their ends are vertices.
    MergeRule rule = options.build.mergeRule();
    Dataset<Row> pairs =
        caches.keep(
            read(edgeRows, cells::edge, "source string, target string, weight double")
                .groupBy("source", "target")
                .agg(mergedWeight(rule).as("weight"), count(lit(1)).as("records")));
    Column isEdge = col("source").notEqual(col("target"));
    Column unmergeable =
        rule == MergeRule.REFUSE ? col("records").gt(1) : col("weight").gt(Double.MAX_VALUE);
    Row edgeTotals =
        pairs
            .agg(
                total(col("records")),
                total(when(isEdge, col("records"))),
                total(when(isEdge, 1)),
                min(when(isEdge.and(unmergeable), struct("source", "target"))))
            .head();
    if (!edgeTotals.isNullAt(3)) {
      throw refusal(edgeTable, edgeTotals.getStruct(3), rule);
    }

    Dataset<Row> vertices =
        caches.keep(
            withEnds(read(vertexRows, cells::vertex, "id string, keywords array<string>"), pairs));
    Row vertexTotals =
        vertices
            .agg(
                total(col("records")),
                total(when(col("records").gt(1), col("records").minus(1))),
                total(when(col("records").equalTo(0), 1)))
            .head();

    Dataset<Row> edges = pairs.where(isEdge).select("source", "target", "weight");
    return new GraphTables(
        vertices.select("id", "keywords"),
        options.build.jaccardWeights() ? caches.keep(weighByJaccard(edges, vertices)) : edges,
        new BuildReport(
            vertexTotals.getLong(0),
            edgeTotals.getLong(0),
            edgeTotals.getLong(0) - edgeTotals.getLong(1),
            edgeTotals.getLong(1) - edgeTotals.getLong(2),
            vertexTotals.getLong(1),
            vertexTotals.getLong(2)));
  }

  private static Dataset<Row> read(Dataset<Row> rows, Function<Row, Row> reader, String schema) {
    return rows.sparkSession()
        .createDataFrame(rows.javaRDD().map(reader), StructType.fromDDL(schema));
  }

  private static Column mergedWeight(MergeRule rule) {
    return switch (rule) {
      case MAX, REFUSE -> max("weight");
      case SUM -> sum("weight");
      case MEAN -> avg("weight");
    };
  }

  /** Unites the keywords of each id's records, and adds the ends that no record declares. */
  private static Dataset<Row> withEnds(Dataset<Row> declared, Dataset<Row> pairs) {
    Dataset<Row> ends = pairs.select(explode(array("source", "target")).as("id")).distinct();
    return declared
        .unionByName(ends, /* allowMissingColumns= */ true)
        .groupBy("id")
        .agg(
            array_distinct(flatten(collect_list("keywords"))).as("keywords"),
            count("keywords").as("records"));
  }

  private static Dataset<Row> weighByJaccard(Dataset<Row> edges, Dataset<Row> vertices) {
    Column shared = size(array_intersect(col("a"), col("b")));
    Column either = greatest(size(array_union(col("a"), col("b"))), lit(1));
    Dataset<Row> keywords = vertices.select("id", "keywords");
    return edges
        .join(keywords.toDF("source", "a"), "source")
        .join(keywords.toDF("target", "b"), "target")
        .select(col("source"), col("target"), shared.divide(either).as("weight"));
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
