package org.s3gnd.spark;

import static org.apache.spark.sql.functions.bool_or;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.count;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.max;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.s3gnd.spark.CandidateEdges.Edge;

/**
 * {@link Strategy#COMPONENTS} and {@link Strategy#NEIGHBORHOODS}, which differ in who owns a start
 * vertex. A part gets the edges among the vertices that its own start vertices can reach, and no
 * other vertex keeps the start role there.
 *
 * <p>On the way a vertex is known by a 64-bit hash of its query and id. Two vertices with one hash
 * share an owner and a neighborhood, which only makes a part larger: parts are built from the ids.
 */
final class ShuffledParts {
  private static final StructType ARCS =
      StructType.fromDDL("vertex long, neighbor long, steps int, starts boolean, share long");

  private ShuffledParts() {}

  /** Takes the number of edges of each query that is to be cut, and 0 for the others. */
  static Parts of(
      Dataset<Row> allEdges,
      Broadcast<List<RoleQuery>> queries,
      long[] sizes,
      Strategy strategy,
      int parts,
      Caches caches) {
    SparkSession spark = allEdges.sparkSession();
    Dataset<Row> edges =
        allEdges
            .where(CandidateEdges.ofQuery(sizes).gt(0))
            .withColumn("a", xxhash64(col("query"), col("source")))
            .withColumn("b", xxhash64(col("query"), col("target")));
    Dataset<Row> arcs =
        spark.createDataFrame(
            edges.javaRDD().flatMap(edge -> arcs(edge, queries.value(), sizes, parts)), ARCS);
    Dataset<Row> vertices =
        caches.keep(
            arcs.groupBy("vertex")
                .agg(
                    count(lit(1)).as("degree"),
                    bool_or(col("starts")).as("starts"),
                    max("share").as("share")));
    // With a loop at each vertex a round reads the last one once, so the plan grows by a constant.
    Dataset<Row> links =
        arcs.select("vertex", "neighbor", "steps")
            .union(vertices.select(col("vertex"), col("vertex"), lit(Neighborhoods.EVERY_STEP)));

    Dataset<Row> owners =
        strategy == Strategy.COMPONENTS
            ? Owners.byComponent(vertices, links, parts, caches)
            : Owners.byVertex(vertices, parts);
    int radius =
        IntStream.range(0, sizes.length)
            .map(query -> sizes[query] > 0 ? queries.value().get(query).radius() : 0)
            .max()
            .orElse(0);
    Dataset<Row> reach = caches.keep(Neighborhoods.of(owners, links, radius));

    JavaRDD<Row> copies =
        edges
            .join(reach.toDF("a", "word", "aParts", "aOwner"), "a")
            .join(reach.toDF("b", "word", "bParts", "bOwner"), new String[] {"b", "word"})
            .selectExpr(
                "query",
                "source",
                "sourceRoles",
                "target",
                "targetRoles",
                "weight",
                "word",
                "aParts & bParts",
                "aOwner",
                "bOwner")
            .javaRDD()
            .flatMap(edge -> copies(edge, queries.value()));
    return Part.gather(
        spark.createDataFrame(copies, CandidateEdges.SCHEMA.add("part", "int")), parts);
  }

  private static Iterator<Row> arcs(Row row, List<RoleQuery> queries, long[] sizes, int parts) {
    Edge edge = Edge.of(row);
    RoleQuery query = queries.get(edge.query());
    long share = 2 * sizes[edge.query()] / parts;
    List<Row> arcs = new ArrayList<>(2);
    int[] roles = {edge.sourceRoles(), edge.targetRoles()};
    for (int from = 0; from < 2; from++) {
      arcs.add(
          RowFactory.create(
              row.getLong(CandidateEdges.SCHEMA.length() + from),
              row.getLong(CandidateEdges.SCHEMA.length() + 1 - from),
              query.stepsAlong(roles[from], roles[1 - from], edge.weight()),
              (roles[from] & 1 << query.start) != 0,
              share));
    }
    return arcs.iterator();
  }

  private static Iterator<Row> copies(Row row, List<RoleQuery> queries) {
    Edge edge = Edge.of(row);
    RoleQuery query = queries.get(edge.query());
    int at = CandidateEdges.SCHEMA.length();
    int firstPart = row.getInt(at) * Long.SIZE;
    List<Row> copies = new ArrayList<>();
    for (long left = row.getLong(at + 1); left != 0; left &= left - 1) {
      long bit = Long.lowestOneBit(left);
      int a = rolesIn(query, edge.sourceRoles(), (row.getLong(at + 2) & bit) != 0);
      int b = rolesIn(query, edge.targetRoles(), (row.getLong(at + 3) & bit) != 0);
      if (query.needs(a, b, edge.weight())) {
        int part = firstPart + Long.numberOfTrailingZeros(bit);
        copies.add(
            RowFactory.create(
                edge.query(), edge.source(), a, edge.target(), b, edge.weight(), part));
      }
    }
    return copies.iterator();
  }

  private static int rolesIn(RoleQuery query, int roles, boolean owned) {
    return owned ? roles : roles & ~(1 << query.start);
  }
}
