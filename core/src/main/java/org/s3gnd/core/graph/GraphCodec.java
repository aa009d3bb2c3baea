package org.s3gnd.core.graph;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.s3gnd.core.internal.ArrayCodec;

/**
 * A graph as bytes. The store frames them with a version and a checksum, and must verify those:
 * nothing here does. Arrays are laid out as {@link ArrayCodec} says, and strings as a byte[] of
 * their UTF-8 and an int[] of where each begins, and the end.
 *
 * <pre>
 * int       flags: 1 keywords fold case, 2 directed, 4 edge details, 8 properties
 * strings   the ids                strings  the keywords
 * int[]     where each keyword set begins, and the end
 * int[]     the sets' keywords, ascending in each
 * int[]     each vertex's set
 * int[]     where each vertex's arcs begin, and the end
 * int[]     the arcs' targets      double[]  their weights, descending at each vertex
 * with edge details:
 *   int[]     where each arc's edges begin, and the end
 *   int[]     the edges' {@link EdgeTag}s   double[]  their weights, descending at each arc
 *   strings   the types
 * with properties:
 *   strings   their names          strings  their texts
 *   int[], long[]  for each name, a {@link PropertyColumn}
 * </pre>
 *
 * <p>Format 1 is format 2 without the flags 2, 4 and 8, so one reader serves both.
 */
public final class GraphCodec {
  private static final int FOLDS_CASE = 1;
  private static final int DIRECTED = 2;
  private static final int EDGE_DETAILS = 4;
  private static final int PROPERTIES = 8;

  private GraphCodec() {}

  /** Writes the graph {@link Graph#compacted}, so a changed one is read back with other numbers. */
  public static void write(Graph version, OutputStream out) throws IOException {
    Graph graph = version.compacted();
    ArrayCodec codec = new ArrayCodec();
    int flags = flags(graph);
    codec.writeInt(out, flags);
    write(codec, out, graph.ids);
    write(codec, out, graph.keywords());
    codec.write(out, graph.keywordSets().starts);
    codec.write(out, graph.keywordSets().keywords);
    codec.write(out, graph.keywordSets().setOf);
    Arcs arcs = graph.adjacency.arcs();
    codec.write(out, graph.adjacency.starts());
    codec.write(out, arcs.targets);
    codec.write(out, arcs.weights);
    if ((flags & EDGE_DETAILS) != 0) {
      codec.write(out, arcs.edgeStarts);
      codec.write(out, arcs.tags);
      codec.write(out, arcs.edgeWeights);
      write(codec, out, graph.types());
    }
    if ((flags & PROPERTIES) != 0) {
      write(codec, out, graph.properties().names);
      write(codec, out, graph.properties().texts);
      for (PropertyColumn column : graph.properties().columns) {
        codec.write(out, column.vertices);
        codec.write(out, column.values);
      }
    }
  }

  /** Reads exactly what {@link #write} wrote, in either format, and no further. */
  public static Graph read(InputStream in) throws IOException {
    ArrayCodec codec = new ArrayCodec();
    int flags = codec.readInt(in);
    StringTable ids = readStrings(codec, in);
    StringTable keywords = readStrings(codec, in);
    KeywordSets sets =
        new KeywordSets(
            codec.readInts(in), codec.readInts(in), codec.readInts(in), keywords.size());
    Adjacency adjacency = readAdjacency(codec, in, flags);
    VertexProperties properties =
        (flags & PROPERTIES) != 0
            ? readProperties(codec, in)
            : new PropertiesBuilder().build(() -> {});
    return new Graph(ids, keywords, sets, adjacency, properties, (flags & FOLDS_CASE) != 0, true);
  }

  private static int flags(Graph graph) {
    return (graph.foldsCase() ? FOLDS_CASE : 0)
        | (graph.directed() ? DIRECTED : 0)
        | (graph.hasEdgeDetails() ? EDGE_DETAILS : 0)
        | (graph.properties().columnCount() > 0 ? PROPERTIES : 0);
  }

  private static Adjacency readAdjacency(ArrayCodec codec, InputStream in, int flags)
      throws IOException {
    int[] starts = codec.readInts(in);
    int[] targets = codec.readInts(in);
    double[] weights = codec.readDoubles(in);
    if ((flags & EDGE_DETAILS) == 0) {
      return Adjacency.compact(false, starts, new Arcs(targets, weights), new StringTable());
    }
    Arcs arcs =
        new Arcs(targets, weights, codec.readInts(in), codec.readInts(in), codec.readDoubles(in));
    return Adjacency.compact((flags & DIRECTED) != 0, starts, arcs, readStrings(codec, in));
  }

  private static VertexProperties readProperties(ArrayCodec codec, InputStream in)
      throws IOException {
    StringTable names = readStrings(codec, in);
    StringTable texts = readStrings(codec, in);
    PropertyColumn[] columns = new PropertyColumn[names.size()];
    for (int column = 0; column < columns.length; column++) {
      columns[column] = new PropertyColumn(codec.readInts(in), codec.readLongs(in));
    }
    return new VertexProperties(names, texts, columns);
  }

  private static void write(ArrayCodec codec, OutputStream out, StringTable table)
      throws IOException {
    codec.write(out, table.bytes());
    codec.write(out, table.starts());
  }

  private static StringTable readStrings(ArrayCodec codec, InputStream in) throws IOException {
    return new StringTable(codec.readBytes(in), codec.readInts(in));
  }
}
