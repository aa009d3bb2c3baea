package org.s3gnd.spark;

import static org.apache.spark.sql.functions.broadcast;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.map_from_arrays;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.query.Mode;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * A batch of queries whose candidate graphs are filtered and divided among tasks. Each use of its
 * matches or counts runs the matcher anew. Close it after the last.
 */
public final class BatchSearch implements AutoCloseable {
  private static final StructType NAMES =
      StructType.fromDDL("query int, name string, roles array<string>");
  private static final StructType COUNTS =
      StructType.fromDDL(
          "query string, count long, complete boolean, strategy string, candidateEdges long,"
              + " warnings array<string>");
  private static final Predicate<Query> ONLY_COUNTS =
      query -> query.mode().kind() == Mode.Kind.COUNT;

  private final Caches caches = new Caches();
  private final SparkSession spark;
  private final List<NamedQuery> queries;
  private final Map<String, Integer> numbers = new HashMap<>();
  private final BatchOptions options;
  private final Census census;
  private final long[] sizes;
  private final Answers answers;

  BatchSearch(GraphTables graph, List<NamedQuery> batch, BatchOptions options) {
    this.options = options;
    spark = graph.vertices().sparkSession();
    queries = List.copyOf(batch);
    for (NamedQuery query : queries) {
      query.check();
      if (numbers.put(query.name(), numbers.size()) != null) {
        throw new EngineException(
            Reason.INVALID_REQUEST,
            "two queries have the name " + Excerpt.of(query.name()) + "; give each its own");
      }
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    try {
      Broadcast<RoleIndex> index = caches.broadcast(context, new RoleIndex(queries, graph));
      census = new Census(queries, index, graph);
      Broadcast<List<RoleQuery>> roleQueries = caches.broadcast(context, roleQueries(census));
      Dataset<Row> edges = CandidateEdges.of(graph, index, roleQueries, caches);
      sizes = CandidateEdges.sizes(edges, queries.size());
      List<Query> plain = queries.stream().map(NamedQuery::query).toList();
      answers =
          new Answers(
              spark,
              plain,
              roleQueries,
              divide(context, edges, graph.build().directed(), roleQueries));
    } catch (Throwable e) {
      caches.close();
      throw e;
    }
  }

  /**
   * The answers of every query that does not ask for a count alone: {@code query}, {@code score},
   * and {@code mapping} from pattern vertex ids to graph vertex ids. A top k's rows come best
   * first.
   */
  public Dataset<Row> matches() {
    List<Row> names = new ArrayList<>();
    for (NamedQuery query : queries) {
      List<Pattern.Vertex> roles = query.query().pattern().vertices();
      String[] ids = roles.stream().map(Pattern.Vertex::id).toArray(String[]::new);
      names.add(RowFactory.create(names.size(), query.name(), ids));
    }
    return answers
        .list(ONLY_COUNTS.negate())
        .join(broadcast(spark.createDataFrame(names, NAMES)), "query")
        .select(
            col("name").as("query"),
            col("score"),
            map_from_arrays(col("roles"), col("vertices")).as("mapping"));
  }

  /**
   * Counts now, and gives a row for each query, in the batch's order: {@code query}, {@code count},
   * {@code complete} (false where a limit was reached), {@code strategy}, {@code candidateEdges}
   * and {@code warnings}.
   */
  public Dataset<Row> counts() {
    return summaries(answers.count(query -> true));
  }

  /**
   * Searches once, and writes Parquet to {@code matches} and then {@code counts} in a directory
   * that has neither.
   *
   * @return the counts
   */
  public Dataset<Row> write(String directory) {
    String matches = new Path(directory, "matches").toString();
    matches().write().parquet(matches);
    long[] counts = answers.count(ONLY_COUNTS);
    for (Row row : spark.read().parquet(matches).groupBy("query").count().collectAsList()) {
      counts[Objects.requireNonNull(numbers.get(row.getString(0)))] = row.getLong(1);
    }
    Dataset<Row> summaries = summaries(counts);
    summaries.coalesce(1).write().parquet(new Path(directory, "counts").toString());
    return summaries;
  }

  @Override
  public void close() {
    caches.close();
  }

  private List<RoleQuery> roleQueries(Census counted) {
    List<RoleQuery> roleQueries = new ArrayList<>();
    for (NamedQuery query : queries) {
      int number = roleQueries.size();
      roleQueries.add(new RoleQuery(query.query(), role -> counted.candidates(number, role)));
    }
    return roleQueries;
  }

  private Parts divide(
      JavaSparkContext context,
      Dataset<Row> edges,
      boolean directed,
      Broadcast<List<RoleQuery>> roleQueries) {
    Parts parts = chosen -> context.emptyRDD();
    for (Strategy strategy : Strategy.values()) {
      long[] its =
          Arrays.stream(sizes).map(n -> options.strategyFor(n) == strategy ? n : 0).toArray();
      long largest = Arrays.stream(its).max().orElse(0);
      if (largest > 0) {
        int count = options.partsFor(context.defaultParallelism(), largest);
        parts =
            parts.and(
                strategy == Strategy.BROADCAST
                    ? BroadcastParts.of(context, edges, directed, its, count, caches)
                    : ShuffledParts.of(edges, directed, roleQueries, its, strategy, count, caches));
      }
    }
    return parts;
  }

  private Dataset<Row> summaries(long[] counts) {
    List<Row> rows = new ArrayList<>();
    for (int number = 0; number < counts.length; number++) {
      Mode mode = queries.get(number).query().mode();
      rows.add(
          RowFactory.create(
              queries.get(number).name(),
              counts[number],
              mode.kind() == Mode.Kind.TOP || counts[number] < mode.size(),
              options.strategyFor(sizes[number]).name().toLowerCase(Locale.ROOT),
              sizes[number],
              census.warnings(number).toArray(String[]::new)));
    }
    return spark.createDataFrame(rows, COUNTS);
  }
}
