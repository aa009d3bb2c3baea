package org.s3gnd.spark;

import static org.apache.spark.sql.functions.bit_or;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.when;

import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;

/**
 * Finds the parts that need each vertex: those with a start vertex from which the pattern can reach
 * it. Parts travel as bits, so one row along an arc speaks for 64 of them.
 */
final class Neighborhoods {
  static final int EVERY_STEP = -1;

  private Neighborhoods() {}

  /**
   * Gives rows of a vertex, a word w, the parts among 64w to 64w + 63 that need the vertex, and the
   * one of them that owns it, if any does.
   *
   * @param links vertex, neighbor and {@link RoleQuery#stepsAlong steps}, with a loop at each
   *     vertex
   */
  static Dataset<Row> of(Dataset<Row> owners, Dataset<Row> links, int radius) {
    Dataset<Row> reach =
        owners.selectExpr(
            "vertex",
            "shiftright(part, 6) as word",
            "shiftleft(1L, part % 64) as parts",
            "shiftleft(1L, part % 64) as owner");
    Dataset<Row> usable = links.where(col("steps").notEqual(0));
    Column loop = col("vertex").equalTo(col("neighbor"));
    for (int step = 1; step <= radius; step++) {
      // Tested after the join, so that every step reads the same shuffle of the links.
      Column open = col("steps").bitwiseAND(1 << step).notEqual(0);
      reach =
          reach
              .join(usable, "vertex")
              .groupBy("neighbor", "word")
              .agg(
                  bit_or(when(open, col("parts")).otherwise(0L)),
                  bit_or(when(loop, col("owner")).otherwise(0L)))
              .toDF("vertex", "word", "parts", "owner")
              .where(col("parts").notEqual(0));
    }
    return reach;
  }
}
