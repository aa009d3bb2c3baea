package org.s3gnd.client;

import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.v1.BrowseServiceGrpc;
import org.s3gnd.v1.BuildIndexRequest;
import org.s3gnd.v1.Change;
import org.s3gnd.v1.CompleteRequest;
import org.s3gnd.v1.Completion;
import org.s3gnd.v1.CompletionKind;
import org.s3gnd.v1.ConvertPatternRequest;
import org.s3gnd.v1.ConvertPatternResponse;
import org.s3gnd.v1.DeleteGraphRequest;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.ExportGraphRequest;
import org.s3gnd.v1.ExportModelRequest;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.GetGraphRequest;
import org.s3gnd.v1.GetVerticesRequest;
import org.s3gnd.v1.GetVerticesResponse;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.ImportModelRequest;
import org.s3gnd.v1.IndexProgress;
import org.s3gnd.v1.IndexReport;
import org.s3gnd.v1.IndexServiceGrpc;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.ListEdgesResponse;
import org.s3gnd.v1.ListGraphsRequest;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.RecordBatch;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchServiceGrpc;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StopReason;
import org.s3gnd.v1.TrainModelRequest;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.TrainProgress;
import org.s3gnd.v1.TrainReport;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.UpdateServiceGrpc;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.VertexTally;
import org.s3gnd.v1.WatchRequest;

/**
 * A connection to an S3GND server. It is thread-safe: make one and share it.
 *
 * <p>Calls block, and throw {@link S3gndException} when they fail. Interrupting the calling thread,
 * or throwing from a callback, cancels the call. An {@link IOException} always comes from the
 * caller's own file or stream.
 */
public final class S3gndClient implements AutoCloseable {
  private static final int DEFAULT_RETRIES = 3;

  private final Channel channel;
  private final Runnable closer;
  private final @Nullable Duration deadline;
  private final int retries;

  private S3gndClient(Channel channel, Runnable closer, @Nullable Duration deadline, int retries) {
    this.channel = channel;
    this.closer = closer;
    this.deadline = deadline;
    this.retries = retries;
  }

  /** Connects to {@code host:port} in plain text, without a token. */
  public static S3gndClient connect(String target) {
    return builder(target).build();
  }

  /** Sets up a connection to {@code host:port} with TLS or a token. */
  public static ClientBuilder builder(String target) {
    return new ClientBuilder(target);
  }

  /** Uses a channel of the caller's, which closing the client leaves open. */
  public static S3gndClient over(Channel channel) {
    return new S3gndClient(channel, () -> {}, null, DEFAULT_RETRIES);
  }

  static S3gndClient owning(ManagedChannel channel) {
    return new S3gndClient(channel, channel::shutdownNow, null, DEFAULT_RETRIES);
  }

  /** A view of this connection on which each call, with its retries, must end within this time. */
  public S3gndClient withDeadline(Duration deadline) {
    return new S3gndClient(channel, closer, deadline, retries);
  }

  /**
   * A view of this connection that repeats a call at most this many times; the default is 3. Only
   * reads and updates are repeated, only when the server is unreachable or busy, and only before
   * their first response.
   */
  public S3gndClient withRetries(int retries) {
    if (retries < 0) {
      throw new IllegalArgumentException("retries must be at least 0, not " + retries);
    }
    return new S3gndClient(channel, closer, deadline, retries);
  }

  /** The channel, with the token attached, for the generated stubs. */
  public Channel channel() {
    return channel;
  }

  /** Loads records, streaming them, and replaces any graph of that name once all have come. */
  public LoadGraphResponse load(String graph, Iterable<Vertex> vertices, Iterable<Edge> edges) {
    return load(header(graph), vertices, edges);
  }

  /** Loads records with the header's options. */
  public LoadGraphResponse load(
      LoadHeader header, Iterable<Vertex> vertices, Iterable<Edge> edges) {
    try (var call = startLoad(header)) {
      Consumer<RecordBatch.Builder> send =
          records -> call.send(LoadGraphRequest.newBuilder().setRecords(records).build());
      Uploads.inBatches(
          vertices, some -> send.accept(RecordBatch.newBuilder().addAllVertices(some)));
      Uploads.inBatches(edges, some -> send.accept(RecordBatch.newBuilder().addAllEdges(some)));
      return call.finish();
    }
  }

  /** Loads one file, whose format the server detects. */
  public LoadGraphResponse load(String graph, Path file) throws IOException {
    return load(header(graph), List.of(GraphFile.of(file)));
  }

  /** Loads files, in order, with the header's options, which may ask for a dry run. */
  public LoadGraphResponse load(LoadHeader header, List<GraphFile> files) throws IOException {
    try (var call = startLoad(header)) {
      Uploads.files(
          files, chunk -> call.send(LoadGraphRequest.newBuilder().setChunk(chunk).build()));
      return call.finish();
    }
  }

  /** Trains the graph's model with the default options. */
  public TrainReport train(String graph) {
    return train(graph, TrainOptions.getDefaultInstance(), progress -> {});
  }

  /** Trains the graph's model, which retires its index until {@link #index} is called. */
  public TrainReport train(String graph, TrainOptions options, Consumer<TrainProgress> progress) {
    var request = TrainModelRequest.newBuilder().setGraph(graph).setOptions(options).build();
    try (var events = ask(IndexServiceGrpc.getTrainModelMethod(), request)) {
      return events
          .last(
              event -> {
                if (event.hasProgress()) {
                  progress.accept(event.getProgress());
                }
              })
          .getReport();
    }
  }

  /** Builds the graph's index from its model, on the server's default device. */
  public IndexReport index(String graph) {
    return index(graph, Device.DEVICE_UNSPECIFIED, progress -> {});
  }

  /** Builds the graph's index from its model. */
  public IndexReport index(String graph, Device device, Consumer<IndexProgress> progress) {
    var request = BuildIndexRequest.newBuilder().setGraph(graph).setDevice(device).build();
    try (var events = ask(IndexServiceGrpc.getBuildIndexMethod(), request)) {
      return events
          .last(
              event -> {
                if (event.hasProgress()) {
                  progress.accept(event.getProgress());
                }
              })
          .getReport();
    }
  }

  /** Starts a search. Close it when done. */
  public Search search(String graph, Query query) {
    return search(SearchRequest.newBuilder().setGraph(graph).setQuery(query).build());
  }

  /** Starts a search with threads, a time-out or explanations. Close it when done. */
  public Search search(SearchRequest request) {
    return new Search(ask(SearchServiceGrpc.getSearchMethod(), request));
  }

  /**
   * The {@code k} best answers, best first, whatever the query's own mode.
   *
   * @throws IncompleteSearchException if the server's time limit cut the search short
   */
  public List<Answer> top(String graph, Query query, int k) {
    Query best = query.toBuilder().setTopK((int) QueryBuilder.atLeastOne(k)).build();
    try (Search search = search(graph, best)) {
      List<Answer> answers = search.stream().toList();
      completed(search);
      return answers;
    }
  }

  /**
   * The number of answers, whatever the query's own mode, or its count limit if that is less.
   *
   * @throws IncompleteSearchException if the server's time limit cut the search short
   */
  public long count(String graph, Query query) {
    try (Search search = search(graph, query.toBuilder().setCount(true).build())) {
      return completed(search).getCount();
    }
  }

  /**
   * The number of answers that each vertex is in, the highest first, whatever the query's own mode.
   *
   * @throws IncompleteSearchException if the server's time limit cut the search short
   */
  public List<VertexTally> tally(String graph, Query query) {
    try (Search search = search(graph, query.toBuilder().setTally(true).build())) {
      completed(search);
      return search.tallies();
    }
  }

  /** A query's pattern both as vertices and edges and as text. Only an example needs the graph. */
  public ConvertPatternResponse convertPattern(String graph, Query query) {
    var request = ConvertPatternRequest.newBuilder().setGraph(graph).setQuery(query).build();
    return ask(SearchServiceGrpc.getConvertPatternMethod(), request).last();
  }

  /** Watches the answers of a query that has a threshold. Close it when done. */
  public Watch watch(String graph, Query query) {
    return watch(WatchRequest.newBuilder().setGraph(graph).setQuery(query).build());
  }

  /** Watches from a mark, without the present answers, or with explanations. Close it when done. */
  public Watch watch(WatchRequest request) {
    return new Watch(channel, options(), request, retries);
  }

  /** Applies changes in order, all or none. They are durable once this returns. */
  public UpdateResponse update(String graph, Iterable<Change> changes) {
    return update(UpdateRequest.newBuilder().setGraph(graph).addAllChanges(changes).build());
  }

  /** Applies one batch. Without a request id it gets a random one, so a retry applies it once. */
  public UpdateResponse update(UpdateRequest batch) {
    var request = UpdateStream.identified(batch);
    return new Responses<>(
            channel, UpdateServiceGrpc.getUpdateMethod(), options(), request, retries)
        .last();
  }

  /**
   * Applies batches in order over one stream, and tells a listener as each becomes durable. Another
   * thread iterates {@code batches}, which may block. The first batch that is refused ends the
   * call. If the source throws, the batches before that are applied, and its exception is rethrown.
   */
  public void updateAll(Iterable<UpdateRequest> batches, Consumer<UpdateResponse> acknowledged) {
    new UpdateStream(channel, options(), retries, acknowledged).run(batches);
  }

  /**
   * Reads vertices by id, with their keywords and properties, and names the ids that are unknown.
   */
  public GetVerticesResponse vertices(String graph, Iterable<String> ids) {
    var request = GetVerticesRequest.newBuilder().setGraph(graph).addAllIds(ids).build();
    return ask(BrowseServiceGrpc.getGetVerticesMethod(), request).last();
  }

  /** Reads one page of a vertex's edges. */
  public ListEdgesResponse edgePage(ListEdgesRequest request) {
    return ask(BrowseServiceGrpc.getListEdgesMethod(), request).last();
  }

  /** A vertex's edges, from the request's page on. Each page is read when it is needed. */
  public Stream<Edge> edges(ListEdgesRequest request) {
    return Stream.iterate(
            edgePage(request),
            Objects::nonNull,
            page ->
                page.getNextPageToken().isEmpty()
                    ? null
                    : edgePage(request.toBuilder().setPageToken(page.getNextPageToken()).build()))
        .flatMap(page -> page.getEdgesList().stream());
  }

  /** At most {@code limit} keywords, types or ids that start with a text or contain it. */
  public List<Completion> complete(String graph, CompletionKind kind, String text, int limit) {
    var request =
        CompleteRequest.newBuilder().setGraph(graph).setKind(kind).setText(text).setLimit(limit);
    return ask(BrowseServiceGrpc.getCompleteMethod(), request.build()).last().getCompletionsList();
  }

  /** Describes a graph, with its commonest keywords and its spread of weights and degrees. */
  public GraphInfo info(String graph) {
    var request = GetGraphRequest.newBuilder().setGraph(graph).build();
    return ask(GraphServiceGrpc.getGetGraphMethod(), request).last().getGraph();
  }

  /** Describes every graph, in order of name. */
  public List<GraphInfo> list() {
    return ask(GraphServiceGrpc.getListGraphsMethod(), ListGraphsRequest.getDefaultInstance())
        .last()
        .getGraphsList();
  }

  /** Deletes a graph with its model and index. */
  public void drop(String graph) {
    var request = DeleteGraphRequest.newBuilder().setGraph(graph).build();
    ask(GraphServiceGrpc.getDeleteGraphMethod(), request).last();
  }

  /**
   * Writes a graph as CSV (two files), GraphML or JSON Lines, which load back to the same graph.
   */
  public void export(String graph, FileFormat format, ExportTarget target) throws IOException {
    var request = ExportGraphRequest.newBuilder().setGraph(graph).setFormat(format).build();
    try (var responses = ask(GraphServiceGrpc.getExportGraphMethod(), request)) {
      Exports.write(responses, target);
    }
  }

  /** Writes the graph's model as one ONNX file. Leaves the stream open. */
  public void exportModel(String graph, OutputStream out) throws IOException {
    var request = ExportModelRequest.newBuilder().setGraph(graph).build();
    try (var responses = ask(IndexServiceGrpc.getExportModelMethod(), request)) {
      for (var piece = responses.next(); piece != null; piece = responses.next()) {
        piece.getData().writeTo(out);
      }
    }
  }

  /** Makes an exported model the graph's, as training would. Leaves the stream open. */
  public GraphInfo importModel(String graph, InputStream in) throws IOException {
    try (var call = Call.upload(channel, IndexServiceGrpc.getImportModelMethod(), options())) {
      Uploads.inChunks(
          in,
          data -> call.send(ImportModelRequest.newBuilder().setGraph(graph).setData(data).build()));
      return call.finish().getGraph();
    }
  }

  /** Closes the connection, for all its views, and cancels the calls still running on it. */
  @Override
  public void close() {
    closer.run();
  }

  private <Q, R> Responses<R> ask(MethodDescriptor<Q, R> method, Q request) {
    return new Responses<>(channel, method, options(), request, method.isSafe() ? retries : 0);
  }

  private Call<LoadGraphRequest, LoadGraphResponse> startLoad(LoadHeader header) {
    var call = Call.upload(channel, GraphServiceGrpc.getLoadGraphMethod(), options());
    call.send(LoadGraphRequest.newBuilder().setHeader(header).build());
    return call;
  }

  private CallOptions options() {
    return deadline == null
        ? CallOptions.DEFAULT
        : CallOptions.DEFAULT.withDeadlineAfter(
            TimeUnit.NANOSECONDS.convert(deadline), TimeUnit.NANOSECONDS);
  }

  private static LoadHeader header(String graph) {
    return LoadHeader.newBuilder().setGraph(graph).build();
  }

  private static SearchSummary completed(Search search) {
    SearchSummary summary = search.summary();
    if (!summary.getComplete() && summary.getStopReason() != StopReason.STOP_REASON_LIMIT) {
      throw new IncompleteSearchException(summary);
    }
    return summary;
  }
}
