package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.OutputStream;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.server.formats.GraphExport;
import org.s3gnd.v1.DeleteGraphRequest;
import org.s3gnd.v1.DeleteGraphResponse;
import org.s3gnd.v1.ExportGraphRequest;
import org.s3gnd.v1.ExportGraphResponse;
import org.s3gnd.v1.FileChunk;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.GetGraphRequest;
import org.s3gnd.v1.GetGraphResponse;
import org.s3gnd.v1.GraphServiceGrpc;
import org.s3gnd.v1.ListGraphsRequest;
import org.s3gnd.v1.ListGraphsResponse;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;

/** GraphService. */
final class GraphEndpoint extends GraphServiceGrpc.GraphServiceImplBase {
  private final Catalog catalog;
  private final Limits limits;
  private final Gate jobs;
  private final Gate lookups;

  GraphEndpoint(Catalog catalog, Limits limits, Gate jobs, Gate lookups) {
    this.catalog = catalog;
    this.limits = limits;
    this.jobs = jobs;
    this.lookups = lookups;
  }

  @Override
  public StreamObserver<LoadGraphRequest> loadGraph(StreamObserver<LoadGraphResponse> observer) {
    Call<LoadGraphResponse> call = new Call<>(observer, limits);
    Upload<LoadGraphRequest> upload = new Upload<>(call);
    jobs.submit(call, () -> new GraphLoad(upload, limits, call::checkpoint).into(catalog));
    return upload;
  }

  @Override
  public void getGraph(GetGraphRequest request, StreamObserver<GetGraphResponse> observer) {
    lookups.submit(
        new Call<>(observer, limits),
        () -> {
          try (GraphVersion version = catalog.acquire(request.getGraph())) {
            return GetGraphResponse.newBuilder().setGraph(version.inspect()).build();
          }
        });
  }

  @Override
  public void listGraphs(ListGraphsRequest request, StreamObserver<ListGraphsResponse> observer) {
    lookups.submit(
        new Call<>(observer, limits),
        () -> ListGraphsResponse.newBuilder().addAllGraphs(catalog.list()).build());
  }

  @Override
  public void deleteGraph(
      DeleteGraphRequest request, StreamObserver<DeleteGraphResponse> observer) {
    lookups.submit(
        new Call<>(observer, limits),
        () -> {
          catalog.delete(request.getGraph());
          return DeleteGraphResponse.getDefaultInstance();
        });
  }

  @Override
  public void exportGraph(
      ExportGraphRequest request, StreamObserver<ExportGraphResponse> observer) {
    Call<ExportGraphResponse> call = new Call<>(observer, limits);
    jobs.submit(
        call,
        () -> {
          export(request, call);
          return null;
        });
  }

  private void export(ExportGraphRequest request, Call<ExportGraphResponse> call)
      throws IOException {
    try (GraphVersion version = catalog.acquire(request.getGraph())) {
      GraphExport.write(
          version.graph(),
          Requests.known(request.getFormat(), "format"),
          (name, role) -> fileOf(call, name, role));
    }
  }

  private static OutputStream fileOf(Call<ExportGraphResponse> call, String name, FileRole role) {
    FileChunk.Builder chunk = FileChunk.newBuilder().setName(name).setRole(role);
    return new ChunkOutput(
        data -> call.send(ExportGraphResponse.newBuilder().setChunk(chunk.setData(data)).build()));
  }
}
