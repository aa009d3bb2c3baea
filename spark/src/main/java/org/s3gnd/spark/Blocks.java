package org.s3gnd.spark;

import java.io.Serializable;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.api.java.function.Function2;
import org.apache.spark.api.java.function.Function3;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import scala.Tuple2;

/**
 * The arcs of the candidate graphs, shuffled once and cached as one {@link Block} a partition. A
 * <i>state</i> is an RDD with one value for each block. A round moves only the messages that the
 * vertices send, where a join would shuffle, sort and group every arc.
 */
final class Blocks {
  private static final long EDGES_PER_BLOCK = 500_000;

  private final JavaRDD<Block> blocks;
  private final Caches caches;

  /** Writes the messages of the vertex at one place. */
  @FunctionalInterface
  interface Sender<S> extends Serializable {
    void send(Block block, S state, int place, Outbox outbox);
  }

  /**
   * Takes rows of query, the two ends' hashes, the two ends' roles, type and weight.
   *
   * @param size the number of rows
   */
  Blocks(Dataset<Row> edges, long size, Broadcast<List<RoleQuery>> queries, Caches caches) {
    this.caches = caches;
    int cores = edges.sparkSession().sparkContext().defaultParallelism();
    int count = Math.toIntExact(Math.max(cores, size / EDGES_PER_BLOCK));
    JavaPairRDD<Integer, long[]> arcs =
        edges
            .javaRDD()
            .mapPartitionsToPair(
                rows ->
                    Outbox.from(
                        rows, count, (edge, outbox) -> sendArcs(edge, queries.value(), outbox)));
    blocks =
        caches.keep(
            Outbox.deliver(arcs, count)
                .mapPartitions(packets -> List.of(new Block(packets)).iterator()));
  }

  <T> JavaRDD<T> map(Function<Block, T> function) {
    return blocks.map(function);
  }

  <S, T> JavaRDD<T> map(JavaRDD<S> states, Function2<Block, S, T> function) {
    return blocks.zip(states).map(both -> function.call(both._1(), both._2()));
  }

  /**
   * Every vertex sends, and then every block makes its next state from its packets. That state must
   * not depend on their order, nor change the last one, since a task may run again.
   */
  <S, T> JavaRDD<T> round(
      JavaRDD<S> states, Sender<S> sender, Function3<Block, S, Iterator<long[]>, T> receiver) {
    int count = blocks.getNumPartitions();
    JavaPairRDD<Block, S> before = blocks.zip(states);
    JavaPairRDD<Integer, long[]> sent =
        before.flatMapToPair(
            both ->
                Outbox.from(
                    IntStream.range(0, both._1().vertices.length).iterator(),
                    count,
                    (place, outbox) -> sender.send(both._1(), both._2(), place, outbox)));
    return caches.keep(
        before.zipPartitions(
            Outbox.deliver(sent, count),
            (one, packets) -> {
              Tuple2<Block, S> both = one.next();
              return List.of(receiver.call(both._1(), both._2(), packets)).iterator();
            }));
  }

  private static void sendArcs(Row edge, List<RoleQuery> queries, Outbox outbox) {
    int number = edge.getInt(0);
    RoleQuery query = queries.get(number);
    for (int from = 0; from < 2; from++) {
      int to = 1 - from;
      int roles = edge.getInt(3 + from);
      Block.sendArc(
          outbox,
          number,
          edge.getLong(1 + from),
          (roles & 1 << query.start) != 0,
          edge.getLong(1 + to),
          query.stepsAlong(roles, edge.getInt(3 + to), edge.getString(5), edge.getDouble(6)));
    }
  }
}
