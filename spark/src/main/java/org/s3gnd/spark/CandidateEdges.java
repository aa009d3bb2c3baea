package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/**
 * The candidate graphs of a batch, in one table with a row for each query and edge that it can use.
 * Every vertex of an answer is a candidate, and an answer is connected among its own vertices, so a
 * query has the same answers here as in the whole graph.
 */
final class CandidateEdges {
  static final StructType SCHEMA =
      StructType.fromDDL(
          "query int, source string, sourceRoles int, target string, targetRoles int,"
              + " weight double");

  /** One row of the table. */
  record Edge(
      int query, String source, int sourceRoles, String target, int targetRoles, double weight) {
    static Edge of(Row row) {
      return new Edge(
          row.getInt(0),
          row.getString(1),
          row.getInt(2),
          row.getString(3),
          row.getInt(4),
          row.getDouble(5));
    }
  }

  private CandidateEdges() {}

  /** Joins the edges with their ends' roles once, for the whole batch. */
  static Dataset<Row> of(
      GraphTables graph,
      Broadcast<RoleIndex> index,
      Broadcast<List<RoleQuery>> queries,
      Caches caches) {
    SparkSession spark = graph.vertices().sparkSession();
    Dataset<Row> candidates =
        caches.keep(
            spark.createDataFrame(
                graph.vertices().javaRDD().flatMap(vertex -> candidate(vertex, index.value())),
                StructType.fromDDL("id string, roles binary")));
    JavaRDD<Row> edges =
        graph
            .edges()
            .join(candidates.toDF("source", "a"), "source")
            .join(candidates.toDF("target", "b"), "target")
            .select("source", "a", "target", "b", "weight")
            .javaRDD()
            .flatMap(edge -> needed(edge, queries.value(), /* loop= */ false));
    if (queries.value().stream().anyMatch(RoleQuery::isSingle)) {
      edges =
          edges.union(
              candidates
                  .select(col("id"), col("roles"), col("id"), col("roles"), lit(0.0))
                  .javaRDD()
                  .flatMap(loop -> needed(loop, queries.value(), /* loop= */ true)));
    }
    return caches.keep(spark.createDataFrame(edges, SCHEMA));
  }

  /** How many edges each query has. */
  static long[] sizes(Dataset<Row> edges, int queries) {
    long[] sizes = new long[queries];
    for (Row row : edges.groupBy("query").count().collectAsList()) {
      sizes[row.getInt(0)] = row.getLong(1);
    }
    return sizes;
  }

  /** The element of an array that is at the number of the row's query. */
  static Column ofQuery(Object array) {
    return get(lit(array), col("query"));
  }

  /** Roles are packed as pairs of ints: a query, ascending, and the vertex's roles in it. */
  private static Iterator<Row> candidate(Row vertex, RoleIndex index) {
    NavigableMap<Integer, Integer> roles = index.rolesOf(vertex.getString(0), vertex.getList(1));
    if (roles.isEmpty()) {
      return Collections.emptyIterator();
    }
    ByteBuffer packed = ByteBuffer.allocate(roles.size() * Long.BYTES);
    roles.forEach((query, bits) -> packed.putInt(query).putInt(bits));
    return List.of(RowFactory.create(vertex.getString(0), packed.array())).iterator();
  }

  private static Iterator<Row> needed(Row edge, List<RoleQuery> queries, boolean loop) {
    ByteBuffer a = ByteBuffer.wrap((byte[]) edge.get(1));
    ByteBuffer b = ByteBuffer.wrap((byte[]) edge.get(3));
    double weight = edge.getDouble(4);
    List<Row> rows = new ArrayList<>();
    for (int i = 0, j = 0; i < a.limit() && j < b.limit(); ) {
      int number = a.getInt(i);
      int order = Integer.compare(number, b.getInt(j));
      if (order == 0) {
        RoleQuery query = queries.get(number);
        int aRoles = a.getInt(i + Integer.BYTES);
        int bRoles = b.getInt(j + Integer.BYTES);
        if (query.isSingle() == loop && query.needs(aRoles, bRoles, weight)) {
          rows.add(RowFactory.create(number, edge.get(0), aRoles, edge.get(2), bRoles, weight));
        }
      }
      i += order <= 0 ? Long.BYTES : 0;
      j += order >= 0 ? Long.BYTES : 0;
    }
    return rows.iterator();
  }
}
