package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.spark.CandidateEdges.Edge;
import org.s3gnd.spark.CandidateEdges.End;

/**
 * What one task searches for one query. It lives in that task, and is never shuffled or cached.
 *
 * @param graph its vertices carry their roles and met wishes as keywords
 * @param owned which of the vertices that carry the start role belong to this part
 */
record Part(int query, Graph graph, IntPredicate owned) {
  /**
   * Sends candidate edges to the task that their column {@code part} names, which builds one
   * query's graph at a time. Sorting them makes a task that runs again build the very same graph.
   */
  static Parts gather(Dataset<Row> edges, boolean directed, int tasks) {
    JavaRDD<Row> sorted =
        edges
            .repartitionById(tasks, col("part"))
            .sortWithinPartitions("query", "source", "target", "type")
            .javaRDD();
    return chosen ->
        sorted
            .filter(row -> chosen[row.getInt(0)])
            .mapPartitions(rows -> new Builds(rows, directed));
  }

  /** Core's advice on memory is for the server, so this gives Spark's. */
  static <T> T withinHeap(Supplier<T> work) {
    try {
      return work.get();
    } catch (EngineException e) {
      if (e.reason() != Reason.OUT_OF_MEMORY) {
        throw e;
      }
      throw new EngineException(
          e.reason(),
          "a part of the graph does not fit in its task; raise --parts or --executor-memory, or"
              + " lower --broadcast-edges",
          e);
    }
  }

  private static final class Builds implements Iterator<Part> {
    private final Iterator<Row> rows;
    private final BuildOptions options;
    private @Nullable Edge next;

    Builds(Iterator<Row> rows, boolean directed) {
      options = BuildOptions.defaults().withDirected(directed);
      this.rows = rows;
      advance();
    }

    @Override
    public boolean hasNext() {
      return next != null;
    }

    @Override
    public Part next() {
      if (next == null) {
        throw new NoSuchElementException();
      }
      int query = next.query();
      return new Part(query, withinHeap(() -> build(query)), vertex -> true);
    }

    private Graph build(int query) {
      GraphBuilder builder = new GraphBuilder(options);
      for (; next != null && next.query() == query; advance()) {
        addVertex(builder, next.source());
        addVertex(builder, next.target());
        builder.addEdge(next.source().id(), next.target().id(), next.type(), next.weight());
      }
      return builder.build();
    }

    private void advance() {
      next = rows.hasNext() ? Edge.of(rows.next()) : null;
    }

    private static void addVertex(GraphBuilder builder, End end) {
      if (!builder.hasVertex(end.id())) {
        List<String> keywords = new ArrayList<>();
        for (int left = end.roles(); left != 0; left &= left - 1) {
          keywords.add(RoleQuery.keyword(Integer.numberOfTrailingZeros(left)));
        }
        BitSet.valueOf(end.wishes()).stream()
            .mapToObj(RoleQuery::wishKeyword)
            .forEach(keywords::add);
        builder.addVertex(end.id(), keywords);
      }
    }
  }
}
