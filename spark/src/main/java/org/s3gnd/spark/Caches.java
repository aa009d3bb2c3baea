package org.s3gnd.spark;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;

/** What a graph or a search holds in the cluster, to be let go of together. */
final class Caches implements AutoCloseable {
  private final Deque<Runnable> releases = new ArrayDeque<>();

  /**
   * Caches a table, and gives it back without its plan, which would otherwise be copied into every
   * later plan once for each use. Unlike a local checkpoint, this outlives the loss of an executor.
   */
  Dataset<Row> keep(Dataset<Row> table) {
    Dataset<Row> cached = table.persist();
    releases.push(cached::unpersist);
    return cached.sparkSession().createDataFrame(cached.javaRDD(), cached.schema());
  }

  <T> JavaRDD<T> keep(JavaRDD<T> values) {
    releases.push(() -> values.unpersist(/* blocking= */ false));
    return values.persist(StorageLevel.MEMORY_AND_DISK());
  }

  <T> Broadcast<T> broadcast(JavaSparkContext context, T value) {
    Broadcast<T> broadcast = context.broadcast(value);
    releases.push(broadcast::destroy);
    return broadcast;
  }

  @Override
  public void close() {
    while (!releases.isEmpty()) {
      releases.pop().run();
    }
  }
}
