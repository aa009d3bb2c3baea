package org.s3gnd.core.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.s3gnd.core.internal.ArrayCodec;

/**
 * A graph as bytes. The store frames them with a version and a checksum, and must verify those:
 * nothing here does. Arrays are laid out as {@link ArrayCodec} says, in this order:
 *
 * <pre>
 * int       1 if keywords fold case, else 0
 * byte[]    the ids' UTF-8         int[]  where each begins, and the end
 * byte[]    the keywords' UTF-8    int[]  where each begins, and the end
 * int[]     where each keyword set begins, and the end
 * int[]     the sets' keywords, ascending in each
 * int[]     each vertex's set
 * int[]     where each vertex's arcs begin, and the end
 * int[]     the arcs' targets      double[]  their weights, descending at each vertex
 * </pre>
 */
public final class GraphCodec {
  private GraphCodec() {}

  public static void write(Graph graph, OutputStream out) throws IOException {
    ArrayCodec codec = new ArrayCodec();
    codec.writeInt(out, graph.foldsCase() ? 1 : 0);
    for (StringTable table : new StringTable[] {graph.ids, graph.keywords()}) {
      codec.write(out, table.bytes());
      codec.write(out, table.starts());
    }
    codec.write(out, graph.keywordSets().starts);
    codec.write(out, graph.keywordSets().keywords);
    codec.write(out, graph.keywordSets().setOf);
    codec.write(out, graph.arcStarts);
    codec.write(out, graph.targets);
    codec.write(out, graph.weights);
  }

  /** Reads exactly what {@link #write} wrote, and no further. */
  public static Graph read(InputStream in) throws IOException {
    ArrayCodec codec = new ArrayCodec();
    boolean foldsCase = codec.readInt(in) == 1;
    StringTable ids = new StringTable(codec.readBytes(in), codec.readInts(in));
    StringTable keywords = new StringTable(codec.readBytes(in), codec.readInts(in));
    KeywordSets sets =
        new KeywordSets(
            codec.readInts(in), codec.readInts(in), codec.readInts(in), keywords.size());
    return new Graph(
        ids,
        keywords,
        sets,
        codec.readInts(in),
        codec.readInts(in),
        codec.readDoubles(in),
        foldsCase);
  }
}
