package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Row;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.queries.ExamplePattern;

/** Query by example: the vertices that a batch's examples name, fetched to the driver together. */
final class Examples {
  private final Graph named;

  /** Takes normalised ids. Without any, it runs no job. */
  Examples(GraphTables graph, Set<String> ids) {
    GraphBuilder builder =
        new GraphBuilder(BuildOptions.defaults().withDirected(graph.build().directed()));
    if (!ids.isEmpty()) {
      for (Row vertex : graph.vertices().where(col("id").isInCollection(ids)).collectAsList()) {
        builder.addVertex(vertex.getString(0), vertex.getList(1));
      }
      Column among = col("source").isInCollection(ids).and(col("target").isInCollection(ids));
      for (Row edge : graph.edges().where(among).collectAsList()) {
        builder.addEdge(edge.getString(0), edge.getString(1), edge.getString(2), edge.getDouble(3));
      }
    }
    named = builder.build();
  }

  Pattern pattern(List<String> ids) {
    return ExamplePattern.of(named, ids, unknown -> "");
  }
}
