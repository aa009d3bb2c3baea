package org.s3gnd.server.rpc;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.BuildReport;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.MergeRule;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.formats.BuilderSink;
import org.s3gnd.server.formats.GraphFiles;
import org.s3gnd.server.formats.LoadWarnings;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.server.store.GraphNames;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.FileChunk;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.LoadReport;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.Vertex;

/** One LoadGraph call: reads its messages into a graph as they arrive, then stores it. */
final class GraphLoad {
  private final Upload<LoadGraphRequest> upload;
  private final Limits limits;
  private final Runnable checkpoint;
  private final LoadReport.Builder report = LoadReport.newBuilder();
  private long uploadedBytes;

  /** The checkpoint runs all along, and throws once the call is cancelled. */
  GraphLoad(Upload<LoadGraphRequest> upload, Limits limits, Runnable checkpoint) {
    this.upload = upload;
    this.limits = limits;
    this.checkpoint = checkpoint;
  }

  LoadGraphResponse into(Catalog catalog) throws IOException {
    LoadGraphRequest first = upload.next();
    if (first == null || !first.hasHeader()) {
      throw Requests.invalid("A load must begin with a header that names the graph.");
    }
    String name = first.getHeader().getGraph();
    if (first.getHeader().getDryRun()) {
      GraphNames.check(name);
      Graph graph = read(first.getHeader());
      return DryRun.of(name, graph).setReport(report).build();
    }
    catalog.requireWritable(name);
    Graph graph = read(first.getHeader());
    return LoadGraphResponse.newBuilder()
        .setGraph(catalog.putGraph(name, graph, checkpoint))
        .setReport(report)
        .build();
  }

  private Graph read(LoadHeader header) throws IOException {
    GraphBuilder builder = new GraphBuilder(buildOptions(header.getOptions()));
    LoadGraphRequest second = upload.peek();
    if (second == null) {
      throw Requests.invalid(
          "The load sent a header and nothing else. Send records or the chunks of a file.");
    }
    if (second.hasChunk()) {
      readFiles(
          new GraphFiles(
                  new BuilderSink(builder),
                  header.getOptions(),
                  header.getReadOptions(),
                  readLimits())
              .withCheckpoint(checkpoint));
    } else {
      readRecords(builder, header.getOptions());
    }
    Graph graph = builder.build(checkpoint);
    BuildReport built = builder.report();
    report
        .setVertexRecords(built.vertexRecords())
        .setEdgeRecords(built.edgeRecords())
        .setSelfLoopsDropped(built.selfLoopsDropped())
        .setEdgesMerged(built.edgesMerged())
        .setVerticesMerged(built.verticesMerged())
        .setVerticesCreated(built.verticesCreated())
        .addAllWarnings(LoadWarnings.of(graph, builder, report.getFilesList()));
    return graph;
  }

  private void readRecords(GraphBuilder builder, LoadOptions options) {
    long vertices = 0;
    long edges = 0;
    for (LoadGraphRequest next = take(); next != null; next = take()) {
      if (!next.hasRecords()) {
        throw outOfOrder();
      }
      RecordBatch batch = next.getRecords();
      for (Vertex vertex : batch.getVerticesList()) {
        vertices++;
        try {
          limits.check(Limit.VERTEX_KEYWORDS, vertex.getKeywordsCount(), "The number of keywords");
          builder.addVertex(
              vertex.getId(),
              vertex.getKeywordsList(),
              options.getNoProperties() ? Map.of() : propertiesOf(vertex));
        } catch (EngineException e) {
          throw at("Vertex record " + vertices, e);
        }
      }
      for (Edge edge : batch.getEdgesList()) {
        edges++;
        try {
          builder.addEdge(
              edge.getSource(),
              edge.getTarget(),
              edge.getType(),
              edge.hasWeight() ? edge.getWeight() : 1);
        } catch (EngineException e) {
          throw at("Edge record " + edges, e);
        }
      }
    }
  }

  /** A null is no value. */
  private static Map<String, Object> propertiesOf(Vertex vertex) {
    Map<String, Object> values = new LinkedHashMap<>();
    vertex
        .getPropertiesMap()
        .forEach(
            (name, value) -> {
              switch (value.getKindCase()) {
                case NUMBER_VALUE -> values.put(name, value.getNumberValue());
                case STRING_VALUE -> values.put(name, value.getStringValue());
                case NULL_VALUE -> {}
                default ->
                    throw new EngineException(
                        Reason.INVALID_GRAPH_DATA,
                        "property %s of vertex %s is neither a number nor a text"
                            .formatted(Excerpt.of(name), Excerpt.of(vertex.getId())));
              }
            });
    return values;
  }

  private void readFiles(GraphFiles files) throws IOException {
    for (LoadGraphRequest next = upload.peek(); next != null; next = upload.peek()) {
      if (!next.hasChunk()) {
        throw outOfOrder();
      }
      FileChunk head = next.getChunk();
      FileInput in = new FileInput(head);
      files.read(head.getName(), Requests.known(head.getRole(), "role"), in);
      // What a reader leaves unread, such as padding, is not the start of another file.
      in.transferTo(OutputStream.nullOutputStream());
    }
    report.addAllFiles(files.finish()).addAllWarnings(files.warnings());
  }

  private @Nullable LoadGraphRequest take() {
    LoadGraphRequest message = upload.next();
    if (message != null) {
      uploadedBytes += message.getSerializedSize();
      limits.check(Limit.UPLOAD_SIZE, uploadedBytes, "The upload so far");
    }
    return message;
  }

  private ReadLimits readLimits() {
    return new ReadLimits(
        limits.getInt(Limit.LINE_LENGTH),
        limits.getInt(Limit.NESTING),
        limits.getInt(Limit.VERTEX_KEYWORDS),
        limits.get(Limit.DECOMPRESSED_SIZE));
  }

  private static BuildOptions buildOptions(LoadOptions options) {
    MergeRule rule =
        switch (Requests.known(options.getMergeRule(), "merge_rule")) {
          case MERGE_RULE_SUM -> MergeRule.SUM;
          case MERGE_RULE_MEAN -> MergeRule.MEAN;
          case MERGE_RULE_REFUSE -> MergeRule.REFUSE;
          default -> MergeRule.MAX;
        };
    return new BuildOptions(
        rule, options.getFoldCase(), options.getJaccardWeights(), options.getDirected());
  }

  private static EngineException at(String place, EngineException cause) {
    return new EngineException(cause.reason(), place + ": " + cause.getMessage(), cause);
  }

  private static EngineException outOfOrder() {
    return Requests.invalid(
        "After its one header, a load sends either records or file chunks, and nothing else.");
  }

  /** The chunks that follow one another with one name and role. */
  private final class FileInput extends InputStream {
    private final FileChunk head;
    private ByteBuffer data = ByteBuffer.allocate(0);

    FileInput(FileChunk head) {
      this.head = head;
    }

    @Override
    public int read() {
      return hasData() ? data.get() & 0xff : -1;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
      if (length == 0) {
        return 0;
      }
      if (!hasData()) {
        return -1;
      }
      int count = Math.min(length, data.remaining());
      data.get(bytes, offset, count);
      return count;
    }

    private boolean hasData() {
      // One gzipped chunk may unpack to gigabytes.
      checkpoint.run();
      while (!data.hasRemaining()) {
        LoadGraphRequest next = upload.peek();
        if (next == null
            || !next.hasChunk()
            || !next.getChunk().getName().equals(head.getName())
            || next.getChunk().getRoleValue() != head.getRoleValue()) {
          return false;
        }
        data = Objects.requireNonNull(take()).getChunk().getData().asReadOnlyByteBuffer();
      }
      return true;
    }
  }
}
