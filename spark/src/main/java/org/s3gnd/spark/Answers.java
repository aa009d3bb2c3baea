package org.s3gnd.spark;

import static org.apache.spark.sql.functions.array;
import static org.apache.spark.sql.functions.array_sort;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.get;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.min;
import static org.apache.spark.sql.functions.struct;
import static org.apache.spark.sql.functions.when;

import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.expressions.Window;
import org.apache.spark.sql.expressions.WindowSpec;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.util.TaskCompletionListener;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Query;

/** Searches the parts of a batch, and puts their answers together. */
final class Answers {
  private static final StructType SCHEMA =
      StructType.fromDDL("query int, score double, vertices array<string>");

  /** The memory in which one task keeps the vertex sets that it has sent. */
  private static final long DISTINCT_BYTES = 64L << 20;

  private final SparkSession spark;
  private final List<Query> queries;
  private final Broadcast<List<RoleQuery>> roleQueries;
  private final Parts parts;

  Answers(
      SparkSession spark,
      List<Query> queries,
      Broadcast<List<RoleQuery>> roleQueries,
      Parts parts) {
    this.spark = spark;
    this.queries = queries;
    this.roleQueries = roleQueries;
    this.parts = parts;
  }

  /**
   * Rows of query, score and vertex ids. Only the queries that are thinned or cut to a size have
   * their answers shuffled.
   */
  Dataset<Row> list(Predicate<Query> wanted) {
    Dataset<Row> answers = spark.createDataFrame(List.<Row>of(), SCHEMA);
    for (boolean thinned : new boolean[] {false, true}) {
      for (boolean cut : new boolean[] {false, true}) {
        Predicate<Query> kind =
            wanted.and(query -> isThinned(query) == thinned && isCut(query) == cut);
        if (queries.stream().anyMatch(kind)) {
          Dataset<Row> found = spark.createDataFrame(rows(partsOf(kind), roleQueries), SCHEMA);
          found = thinned ? bestOfEachGroup(found) : found;
          answers = answers.union(cut ? firstOfEachQuery(found) : found);
        }
      }
    }
    return answers;
  }

  /** The number of answers of each query that is wanted, and 0 for the others. */
  long[] count(Predicate<Query> wanted) {
    long[] counts = new long[queries.size()];
    Predicate<Query> addsUp =
        query -> !isThinned(query) && (!isCut(query) || query.mode().kind() == Mode.Kind.COUNT);
    if (queries.stream().anyMatch(wanted.and(addsUp))) {
      counts = counts(partsOf(wanted.and(addsUp)), roleQueries);
    }
    for (int query = 0; query < counts.length; query++) {
      counts[query] = Math.min(counts[query], queries.get(query).mode().size());
    }
    for (Row row : list(wanted.and(addsUp.negate())).groupBy("query").count().collectAsList()) {
      counts[row.getInt(0)] = row.getLong(1);
    }
    return counts;
  }

  /** Whether only the best answer of each group is kept. */
  static boolean isThinned(Query query) {
    return query.distinct() || query.onePer() != null;
  }

  private static boolean isCut(Query query) {
    return query.mode().size() < Long.MAX_VALUE;
  }

  private JavaRDD<Part> partsOf(Predicate<Query> wanted) {
    boolean[] chosen = new boolean[queries.size()];
    for (int query = 0; query < chosen.length; query++) {
      chosen[query] = wanted.test(queries.get(query));
    }
    return parts.of(chosen);
  }

  private static JavaRDD<Row> rows(JavaRDD<Part> parts, Broadcast<List<RoleQuery>> queries) {
    return parts.flatMap(part -> stream(part, queries.value().get(part.query())));
  }

  private static Iterator<Row> stream(Part part, RoleQuery query) {
    TaskContext task = TaskContext.get();
    PartSearch search =
        new PartSearch(
            part, query, () -> task.isInterrupted() || Thread.currentThread().isInterrupted());
    AnswerStream stream = new AnswerStream(out -> search.list(DISTINCT_BYTES, out));
    task.addTaskCompletionListener((TaskCompletionListener) ended -> stream.close());
    return stream;
  }

  private static long[] counts(JavaRDD<Part> parts, Broadcast<List<RoleQuery>> queries) {
    return parts.treeAggregate(
        new long[queries.value().size()],
        (counts, part) -> {
          RoleQuery query = queries.value().get(part.query());
          long count = new PartSearch(part, query, TaskContext.get()::isInterrupted).count();
          counts[part.query()] = Math.addExact(counts[part.query()], count);
          return counts;
        },
        Counters::add);
  }

  /**
   * A group is a vertex set, or an image of the {@code onePer} role. Two of its mappings may start
   * at different vertices, and so in different parts.
   */
  private Dataset<Row> bestOfEachGroup(Dataset<Row> answers) {
    int[] roles =
        queries.stream()
            .mapToInt(
                query -> query.onePer() == null ? -1 : query.pattern().indexOf(query.onePer()))
            .toArray();
    Column role = CandidateEdges.ofQuery(roles);
    Column vertices = col("vertices");
    return answers
        .groupBy(
            col("query"),
            when(role.lt(0), array_sort(vertices)).otherwise(array(get(vertices, role))))
        .agg(min(struct("score", "vertices")).as("best"))
        .select("query", "best.score", "best.vertices");
  }

  /** Each part has sent its own best, so the best of all are among them. */
  private Dataset<Row> firstOfEachQuery(Dataset<Row> answers) {
    long[] sizes = queries.stream().mapToLong(query -> query.mode().size()).toArray();
    WindowSpec soFar =
        Window.partitionBy("query")
            .orderBy("score", "vertices")
            .rowsBetween(Window.unboundedPreceding(), Window.currentRow());
    return answers
        .withColumn("rank", functions.count(lit(1)).over(soFar))
        .where(col("rank").leq(CandidateEdges.ofQuery(sizes)))
        .drop("rank");
  }
}
