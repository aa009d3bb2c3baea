package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.function.Function;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.Limits;
import org.s3gnd.server.advice.Completions;
import org.s3gnd.server.advice.NearSpellings;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.v1.BrowseServiceGrpc;
import org.s3gnd.v1.CompleteRequest;
import org.s3gnd.v1.CompleteResponse;
import org.s3gnd.v1.Completion;
import org.s3gnd.v1.GetVerticesRequest;
import org.s3gnd.v1.GetVerticesResponse;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.ListEdgesResponse;

/** BrowseService. */
final class BrowseEndpoint extends BrowseServiceGrpc.BrowseServiceImplBase {
  private static final int MOST_IDS = 10_000;
  private static final int DEFAULT_COMPLETIONS = 10;
  private static final int MOST_COMPLETIONS = 1000;

  private final Catalog catalog;
  private final Limits limits;
  private final Gate lookups;

  BrowseEndpoint(Catalog catalog, Limits limits, Gate lookups) {
    this.catalog = catalog;
    this.limits = limits;
    this.lookups = lookups;
  }

  @Override
  public void getVertices(
      GetVerticesRequest request, StreamObserver<GetVerticesResponse> observer) {
    answer(request.getGraph(), observer, version -> vertices(version, request.getIdsList()));
  }

  @Override
  public void listEdges(ListEdgesRequest request, StreamObserver<ListEdgesResponse> observer) {
    answer(request.getGraph(), observer, version -> edges(version, request));
  }

  @Override
  public void complete(CompleteRequest request, StreamObserver<CompleteResponse> observer) {
    answer(request.getGraph(), observer, version -> completions(version.graph(), request));
  }

  /** The size that an unsigned field asks for, where 0 means the default. */
  static int size(int asked, int standard, int most) {
    return asked == 0 ? standard : (int) Math.min(Integer.toUnsignedLong(asked), most);
  }

  private <R> void answer(
      String graph, StreamObserver<R> observer, Function<GraphVersion, R> reading) {
    lookups.submit(
        new Call<>(observer, limits),
        () -> {
          try (GraphVersion version = catalog.acquire(graph)) {
            return reading.apply(version);
          }
        });
  }

  private static GetVerticesResponse vertices(GraphVersion version, List<String> ids) {
    if (ids.size() > MOST_IDS) {
      throw Requests.invalid(
          "ids has %d entries, and may have %d. Ask in several calls."
              .formatted(ids.size(), MOST_IDS));
    }
    Graph graph = version.graph();
    VertexEncoder encoder = new VertexEncoder(graph, VertexEncoder.EVERYTHING);
    GetVerticesResponse.Builder response = GetVerticesResponse.newBuilder();
    for (String id : ids) {
      int vertex = graph.vertexOf(id);
      if (vertex < 0) {
        response.addUnknownIds(id);
      } else {
        response.addVertices(encoder.encode(vertex)).addEdgeCounts(graph.edgeCount(vertex));
      }
    }
    return response.setGraphVersion(version.number()).build();
  }

  private static ListEdgesResponse edges(GraphVersion version, ListEdgesRequest request) {
    Graph graph = version.graph();
    String id = request.getVertexId();
    int vertex = graph.vertexOf(id);
    if (vertex < 0) {
      throw new EngineException(
          Reason.VERTEX_NOT_FOUND,
          "Graph '%s' has no vertex %s.%s"
              .formatted(request.getGraph(), Excerpt.of(id), NearSpellings.ofId(graph, id)));
    }
    return new EdgePage(graph, vertex, request).read().setGraphVersion(version.number()).build();
  }

  private static CompleteResponse completions(Graph graph, CompleteRequest request) {
    String text = request.getText();
    int limit = size(request.getLimit(), DEFAULT_COMPLETIONS, MOST_COMPLETIONS);
    List<Completion> found =
        switch (Requests.known(request.getKind(), "kind")) {
          case COMPLETION_KIND_TYPE -> Completions.ofType(graph, text, limit);
          case COMPLETION_KIND_ID -> Completions.ofId(graph, text, limit);
          default -> Completions.ofKeyword(graph, text, limit);
        };
    return CompleteResponse.newBuilder().addAllCompletions(found).build();
  }
}
