package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.xxhash64;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.s3gnd.spark.CandidateEdges.Edge;
import org.s3gnd.spark.CandidateEdges.End;

/**
 * {@link Strategy#COMPONENTS} and {@link Strategy#NEIGHBORHOODS}, which differ in who owns a start
 * vertex. A part gets the edges among the vertices that its own start vertices can reach, and no
 * other vertex keeps the start role there.
 *
 * <p>On the way a vertex is known by a 64-bit hash of its query and id. Two vertices with one hash
 * share an owner and a neighborhood, which only makes a part larger: parts are built from the ids.
 */
final class ShuffledParts {
  private ShuffledParts() {}

  /** Takes the number of edges of each query that is to be cut, and 0 for the others. */
  static Parts of(
      Dataset<Row> allEdges,
      boolean directed,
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
    Blocks blocks =
        new Blocks(
            edges.select("query", "a", "b", "sourceRoles", "targetRoles", "type", "weight"),
            Arrays.stream(sizes).sum(),
            queries,
            caches);
    JavaRDD<int[]> owners =
        strategy == Strategy.COMPONENTS
            ? Owners.byComponent(blocks, sizes, parts, caches)
            : Owners.byVertex(blocks, parts);
    int radius =
        IntStream.range(0, sizes.length)
            .map(query -> sizes[query] > 0 ? queries.value().get(query).radius() : 0)
            .max()
            .orElse(0);
    Dataset<Row> reach =
        spark.createDataFrame(Neighborhoods.of(blocks, owners, radius), Neighborhoods.SCHEMA);

    JavaRDD<Row> copies =
        edges
            .join(reach.toDF("a", "word", "aParts", "aOwner"), "a")
            .join(reach.toDF("b", "word", "bParts", "bOwner"), new String[] {"b", "word"})
            .selectExpr(
                "query",
                "source",
                "sourceRoles",
                "sourceWishes",
                "target",
                "targetRoles",
                "targetWishes",
                "type",
                "weight",
                "word",
                "aParts & bParts",
                "aOwner",
                "bOwner")
            .javaRDD()
            .flatMap(edge -> copies(edge, queries.value()));
    return Part.gather(
        spark.createDataFrame(copies, CandidateEdges.SCHEMA.add("part", "int")), directed, parts);
  }

  private static Iterator<Row> copies(Row row, List<RoleQuery> queries) {
    Edge edge = Edge.of(row);
    RoleQuery query = queries.get(edge.query());
    int at = CandidateEdges.SCHEMA.length();
    int firstPart = row.getInt(at) * Long.SIZE;
    List<Row> copies = new ArrayList<>();
    for (long left = row.getLong(at + 1); left != 0; left &= left - 1) {
      long bit = Long.lowestOneBit(left);
      End source = inPart(query, edge.source(), (row.getLong(at + 2) & bit) != 0);
      End target = inPart(query, edge.target(), (row.getLong(at + 3) & bit) != 0);
      Edge copy = new Edge(edge.query(), source, target, edge.type(), edge.weight());
      if (copy.isNeededBy(query)) {
        copies.add(copy.toRow(firstPart + Long.numberOfTrailingZeros(bit)));
      }
    }
    return copies.iterator();
  }

  private static End inPart(RoleQuery query, End end, boolean owned) {
    return owned ? end : end.withRoles(end.roles() & ~(1 << query.start));
  }
}
