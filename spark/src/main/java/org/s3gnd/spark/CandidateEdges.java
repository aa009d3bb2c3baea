package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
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
          "query int, source string, sourceRoles int, sourceWishes binary, target string,"
              + " targetRoles int, targetWishes binary, type string, weight double");

  /**
   * One end of an edge.
   *
   * @param wishes see {@link RoleIndex#wishesMet}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record End(String id, int roles, byte[] wishes) {
    End withRoles(int value) {
      return new End(id, value, wishes);
    }

    private static End at(Row row, int column) {
      return new End(row.getString(column), row.getInt(column + 1), (byte[]) row.get(column + 2));
    }
  }

  /** One row of the table. */
  record Edge(int query, End source, End target, String type, double weight) {
    static Edge of(Row row) {
      return new Edge(
          row.getInt(0), End.at(row, 1), End.at(row, 4), row.getString(7), row.getDouble(8));
    }

    boolean isNeededBy(RoleQuery itsQuery) {
      return itsQuery.needs(source.roles, target.roles, type, weight);
    }

    /** The columns of {@link #SCHEMA}, and then any more. */
    Row toRow(Object... more) {
      Object[] own = {
        query,
        source.id,
        source.roles,
        source.wishes,
        target.id,
        target.roles,
        target.wishes,
        type,
        weight
      };
      Object[] all = Arrays.copyOf(own, own.length + more.length);
      System.arraycopy(more, 0, all, own.length, more.length);
      return RowFactory.create(all);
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
            .select("source", "a", "target", "b", "type", "weight")
            .javaRDD()
            .flatMap(edge -> needed(edge, index.value(), queries.value(), /* loop= */ false));
    if (queries.value().stream().anyMatch(RoleQuery::isSingle)) {
      edges =
          edges.union(
              candidates
                  .select(col("id"), col("roles"), col("id"), col("roles"), lit(""), lit(0.0))
                  .javaRDD()
                  .flatMap(loop -> needed(loop, index.value(), queries.value(), /* loop= */ true)));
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

  /** Packs, by ascending query: its number, the vertex's roles in it, and the wishes it meets. */
  private static Iterator<Row> candidate(Row vertex, RoleIndex index) {
    NavigableMap<Integer, Integer> roles = index.rolesOf(vertex);
    if (roles.isEmpty()) {
      return Collections.emptyIterator();
    }
    ByteBuffer packed =
        ByteBuffer.allocate(
            roles.keySet().stream().mapToInt(query -> packedBytes(query, index)).sum());
    roles.forEach(
        (query, bits) -> packed.putInt(query).putInt(bits).put(index.wishesMet(query, vertex)));
    return List.of(RowFactory.create(vertex.getString(0), packed.array())).iterator();
  }

  private static int packedBytes(int query, RoleIndex index) {
    return 2 * Integer.BYTES + index.wishBytes(query);
  }

  private static Iterator<Row> needed(
      Row row, RoleIndex index, List<RoleQuery> queries, boolean loop) {
    ByteBuffer a = ByteBuffer.wrap((byte[]) row.get(1));
    ByteBuffer b = ByteBuffer.wrap((byte[]) row.get(3));
    List<Row> rows = new ArrayList<>();
    for (int i = 0, j = 0; i < a.limit() && j < b.limit(); ) {
      int number = Math.min(a.getInt(i), b.getInt(j));
      int order = Integer.compare(a.getInt(i), b.getInt(j));
      int bytes = packedBytes(number, index);
      if (order == 0 && queries.get(number).isSingle() == loop) {
        End source = unpack(row.getString(0), a, i, bytes);
        End target = unpack(row.getString(2), b, j, bytes);
        Edge edge = new Edge(number, source, target, row.getString(4), row.getDouble(5));
        if (edge.isNeededBy(queries.get(number))) {
          rows.add(edge.toRow());
        }
      }
      i += order <= 0 ? bytes : 0;
      j += order >= 0 ? bytes : 0;
    }
    return rows.iterator();
  }

  private static End unpack(String id, ByteBuffer packed, int at, int bytes) {
    byte[] wishes = new byte[bytes - 2 * Integer.BYTES];
    packed.get(at + 2 * Integer.BYTES, wishes);
    return new End(id, packed.getInt(at + Integer.BYTES), wishes);
  }
}
