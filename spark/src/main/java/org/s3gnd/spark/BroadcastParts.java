package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.storage.StorageLevel;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;

/**
 * {@link Strategy#BROADCAST}. Executors build the candidate graphs, and the driver passes them on
 * as bytes, one bundle at a time. Spark moves broadcasts to disk when memory runs short.
 */
final class BroadcastParts {
  /** A bundle of candidate graphs ends with the one that takes it past this. */
  private static final long BUNDLE_EDGES = 500_000;

  private BroadcastParts() {}

  /** Takes the number of edges of each query that is to be broadcast, and 0 for the others. */
  static Parts of(
      JavaSparkContext context, Dataset<Row> edges, long[] sizes, int parts, Caches caches) {
    int[] bundleOf = new int[sizes.length];
    boolean[] sent = new boolean[sizes.length];
    int bundles = 0;
    long filled = BUNDLE_EDGES;
    for (int query = 0; query < sizes.length; query++) {
      sent[query] = sizes[query] > 0;
      if (sent[query] && filled >= BUNDLE_EDGES) {
        bundles++;
        filled = 0;
      }
      filled += sizes[query];
      bundleOf[query] = sent[query] ? bundles - 1 : -1;
    }
    Dataset<Row> bundled =
        edges.withColumn("part", CandidateEdges.ofQuery(bundleOf)).where(col("part").geq(0));
    JavaRDD<Map<Integer, byte[]>> encoded =
        Part.gather(bundled, bundles)
            .of(sent)
            .mapPartitions(BroadcastParts::encode)
            .persist(StorageLevel.DISK_ONLY());
    List<Broadcast<Map<Integer, byte[]>>> broadcasts = new ArrayList<>();
    try {
      // Counting builds the bundles side by side. The iterator would build one after another.
      encoded.count();
      encoded
          .toLocalIterator()
          .forEachRemaining(bundle -> broadcasts.add(caches.broadcast(context, bundle)));
    } finally {
      encoded.unpersist(/* blocking= */ false);
    }
    return chosen ->
        context
            .parallelize(IntStream.range(0, parts).boxed().toList(), parts)
            .flatMap(
                part ->
                    IntStream.range(0, sizes.length)
                        .filter(query -> sent[query] && chosen[query])
                        .mapToObj(
                            query -> {
                              Graph graph = decode(broadcasts.get(bundleOf[query]).value(), query);
                              return new Part(query, graph, vertex -> vertex % parts == part);
                            })
                        .iterator());
  }

  private static Iterator<Map<Integer, byte[]>> encode(Iterator<Part> parts) throws IOException {
    Map<Integer, byte[]> bundle = new HashMap<>();
    while (parts.hasNext()) {
      Part part = parts.next();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      GraphCodec.write(part.graph(), bytes);
      bundle.put(part.query(), bytes.toByteArray());
    }
    return List.of(bundle).iterator();
  }

  private static Graph decode(Map<Integer, byte[]> bundle, int query) {
    try {
      return GraphCodec.read(new ByteArrayInputStream(bundle.get(query)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
