package org.s3gnd.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.s3gnd.core.graph.BuildReport;

/**
 * A graph that is checked, merged and cached across a cluster, until it is closed. Bad input throws
 * {@link org.s3gnd.core.EngineException}, which names the table and the row.
 *
 * <p>Vertices have the columns {@code id} and {@code keywords}, which is an array or separated
 * text; their other columns are properties. Edges have {@code source} or {@code src}, {@code
 * target} or {@code dst}, and may have {@code weight}. A lost executor's share is read again, so
 * the input must stay as it is.
 */
public final class SparkGraph implements AutoCloseable {
  private final Caches caches = new Caches();
  private final GraphTables tables;
  private final List<String> unusedColumns;

  private SparkGraph(InputTable vertices, InputTable edges, LoadOptions options) {
    try {
      tables = GraphTables.load(vertices, edges, options, caches);
    } catch (Throwable e) {
      caches.close();
      throw e;
    }
    List<String> unused = new ArrayList<>(vertices.unused(GraphTables.VERTEX_FIELDS, options));
    tables.properties().forEach(property -> unused.remove(property.column()));
    unused.addAll(edges.unused(GraphTables.EDGE_FIELDS, options));
    unusedColumns = List.copyOf(unused);
  }

  /** Loads two DataFrames, such as a GraphFrame's. */
  public static SparkGraph of(Dataset<Row> vertices, Dataset<Row> edges, LoadOptions options) {
    return new SparkGraph(
        new InputTable("the vertex table", vertices, InputTable.Origin.DATA_FRAME),
        new InputTable("the edge table", edges, InputTable.Origin.DATA_FRAME),
        options);
  }

  /** Loads two paths, each a file, a directory or a glob, of Parquet or of CSV with a header. */
  public static SparkGraph read(
      SparkSession spark, String vertices, String edges, LoadOptions options) throws IOException {
    return new SparkGraph(
        InputTable.read(spark, vertices, options), InputTable.read(spark, edges, options), options);
  }

  /** What the load took and changed. */
  public BuildReport report() {
    return tables.report();
  }

  /** How many edges an undirected load found in both directions: a sign that they have one. */
  public long edgesBothWays() {
    return tables.edgesBothWays();
  }

  /** The names of the vertices' properties. */
  public List<String> properties() {
    return tables.properties().stream().map(PropertyColumn::name).toList();
  }

  /** The columns of either table that the load passed over. */
  public List<String> unusedColumns() {
    return unusedColumns;
  }

  /**
   * Filters and divides the graph for these queries. One batch costs far less than one each.
   *
   * @throws org.s3gnd.core.EngineException before any work, if a query has {@code upToSymmetry},
   *     {@code maxShared}, {@code strongest} or {@code tally}
   */
  public BatchSearch search(List<NamedQuery> queries, BatchOptions options) {
    return new BatchSearch(tables, queries, options);
  }

  Examples examples(Set<String> ids) {
    return new Examples(tables, ids);
  }

  @Override
  public void close() {
    caches.close();
  }
}
