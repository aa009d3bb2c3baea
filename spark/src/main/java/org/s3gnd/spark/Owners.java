package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.pmod;
import static org.apache.spark.sql.functions.sum;
import static org.apache.spark.sql.functions.when;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Gives each start vertex its one part, as a table of vertex and part. Any choice gives the same
 * answers; one that keeps neighbors together copies fewer edges.
 */
final class Owners {
  /**
   * How far a label spreads. A wider component is left in several regions, and the neighborhoods
   * bridge their borders, so a long path costs no more rounds than a small world.
   */
  private static final int LABEL_ROUNDS = 6;

  private Owners() {}

  /** Scatters the start vertices evenly. */
  static Dataset<Row> byVertex(Dataset<Row> vertices, int parts) {
    return dealt(vertices, col("vertex"), parts);
  }

  /** Keeps a component together, unless it has more arcs than one part's share of its query's. */
  static Dataset<Row> byComponent(
      Dataset<Row> vertices, Dataset<Row> links, int parts, Caches caches) {
    Dataset<Row> labels = vertices.select(col("vertex"), col("vertex").as("label"));
    for (int round = 0; round < LABEL_ROUNDS; round++) {
      labels =
          labels
              .join(links, "vertex")
              .groupBy("neighbor")
              .agg(min("label"))
              .toDF("vertex", "label");
    }
    Dataset<Row> labelled = caches.keep(vertices.join(labels, "vertex"));
    Dataset<Row> giants =
        labelled
            .groupBy("label")
            .agg(sum("degree").gt(max("share")).as("giant"))
            .where(col("giant"));
    return dealt(
        labelled.join(giants, "label", "left"),
        when(col("giant"), col("vertex")).otherwise(col("label")),
        parts);
  }

  private static Dataset<Row> dealt(Dataset<Row> vertices, Column hash, int parts) {
    return vertices
        .where(col("starts"))
        .select(col("vertex"), pmod(hash, lit(parts)).cast("int").as("part"));
  }
}
