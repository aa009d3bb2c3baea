package org.s3gnd.spark;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.s3gnd.core.testing.PlainGraph;

/** The one session of all tests, on loopback, and set for many small jobs. */
final class LocalSpark {
  static final SparkSession SESSION =
      SparkSession.builder()
          .master("local[2]")
          .config("spark.driver.host", "127.0.0.1")
          .config("spark.driver.bindAddress", "127.0.0.1")
          .config("spark.ui.enabled", false)
          .config("spark.sql.shuffle.partitions", 2)
          // Planning and compiling would take most of the time. ClusterIT runs with both.
          .config("spark.sql.adaptive.enabled", false)
          .config("spark.sql.codegen.wholeStage", false)
          .config("spark.sql.codegen.factoryMode", "NO_CODEGEN")
          .config("spark.sql.constraintPropagation.enabled", false)
          .config("spark.sql.ui.explainMode", "simple")
          .config("spark.sql.warehouse.dir", "target/warehouse")
          // The stricter serializer: it refuses records, which Java's own takes.
          .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
          .getOrCreate();

  private LocalSpark() {}

  static Dataset<Row> table(String schema, List<Row> rows) {
    return SESSION.createDataFrame(rows, StructType.fromDDL(schema));
  }

  static SparkGraph load(PlainGraph graph) {
    List<Row> vertices =
        graph.keywords().entrySet().stream()
            .map(vertex -> RowFactory.create(vertex.getKey(), vertex.getValue().toArray()))
            .toList();
    List<Row> edges =
        graph.weights().entrySet().stream()
            .map(
                edge -> {
                  Object[] ends = edge.getKey().toArray();
                  return RowFactory.create(ends[0], ends[1], edge.getValue());
                })
            .toList();
    return SparkGraph.of(
        table("id string, keywords array<string>", vertices).repartition(2),
        table("src string, dst string, weight double", edges).repartition(2),
        LoadOptions.defaults());
  }
}
