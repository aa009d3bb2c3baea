package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.spark.HashPartitioner;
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
 * as bytes, one <i>piece</i> at a time, so that no size of graph meets Spark's limits on a result.
 * Spark moves broadcasts to disk when memory runs short.
 */
final class BroadcastParts {
  /** A bundle of candidate graphs ends with the one that takes it past this. */
  private static final long BUNDLE_EDGES = 500_000;

  /** Well below the 64 MB that Kryo's buffer holds by default. */
  private static final long MOST_PIECE_BYTES = 16 << 20;

  private BroadcastParts() {}

  /** Takes the number of edges of each query that is to be broadcast, and 0 for the others. */
  static Parts of(
      JavaSparkContext context,
      Dataset<Row> edges,
      boolean directed,
      long[] sizes,
      int parts,
      Caches caches) {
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
    long resultBytes = context.getConf().getSizeAsBytes("spark.driver.maxResultSize", "1g");
    int pieceBytes =
        (int) (resultBytes == 0 ? MOST_PIECE_BYTES : Math.min(MOST_PIECE_BYTES, resultBytes / 2));
    JavaRDD<Map<Integer, byte[]>> encoded =
        Part.gather(bundled, directed, bundles)
            .of(sent)
            .mapPartitions(bundle -> encode(bundle, pieceBytes))
            .persist(StorageLevel.DISK_ONLY());
    Map<Integer, List<Broadcast<Map<Integer, byte[]>>>> piecesOf = new HashMap<>();
    try {
      // Counting builds the bundles side by side. The iterator would build one after another.
      long pieces = encoded.count();
      (pieces == bundles ? encoded : oneInEachPartition(encoded, pieces))
          .toLocalIterator()
          .forEachRemaining(
              piece -> {
                Broadcast<Map<Integer, byte[]>> shared = caches.broadcast(context, piece);
                piece
                    .keySet()
                    .forEach(
                        query ->
                            piecesOf.computeIfAbsent(query, key -> new ArrayList<>()).add(shared));
              });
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
                              Graph graph =
                                  decode(Objects.requireNonNull(piecesOf.get(query)), query);
                              return new Part(query, graph, vertex -> vertex % parts == part);
                            })
                        .iterator());
  }

  /** A piece holds bytes by query. A graph that does not fit goes on in the next. */
  private static Iterator<Map<Integer, byte[]>> encode(Iterator<Part> parts, int pieceBytes)
      throws IOException {
    List<Map<Integer, byte[]>> pieces = new ArrayList<>();
    int room = 0;
    while (parts.hasNext()) {
      Part part = parts.next();
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      GraphCodec.write(part.graph(), out);
      byte[] bytes = out.toByteArray();
      for (int at = 0; at < bytes.length; ) {
        if (room == 0) {
          pieces.add(new HashMap<>());
          room = pieceBytes;
        }
        int taken = Math.min(room, bytes.length - at);
        pieces.get(pieces.size() - 1).put(part.query(), Arrays.copyOfRange(bytes, at, at + taken));
        at += taken;
        room -= taken;
      }
    }
    return pieces.iterator();
  }

  /** The driver fetches a whole partition as one result. */
  private static <T> JavaRDD<T> oneInEachPartition(JavaRDD<T> values, long count) {
    return values
        .zipWithIndex()
        .mapToPair(numbered -> numbered.swap())
        .partitionBy(new HashPartitioner(Math.toIntExact(count)))
        .values();
  }

  private static Graph decode(List<Broadcast<Map<Integer, byte[]>>> pieces, int query) {
    List<ByteArrayInputStream> streams =
        pieces.stream().map(piece -> new ByteArrayInputStream(piece.value().get(query))).toList();
    try {
      return GraphCodec.read(new SequenceInputStream(Collections.enumeration(streams)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
