package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.server.store.SnapshotArchive;
import org.s3gnd.v1.AdminServiceGrpc;
import org.s3gnd.v1.TakeSnapshotRequest;
import org.s3gnd.v1.TakeSnapshotResponse;

/** AdminService. */
final class AdminEndpoint extends AdminServiceGrpc.AdminServiceImplBase {
  private final Catalog catalog;
  private final Limits limits;
  private final Gate jobs;

  AdminEndpoint(Catalog catalog, Limits limits, Gate jobs) {
    this.catalog = catalog;
    this.limits = limits;
    this.jobs = jobs;
  }

  @Override
  public void takeSnapshot(
      TakeSnapshotRequest request, StreamObserver<TakeSnapshotResponse> observer) {
    Call<TakeSnapshotResponse> call = new Call<>(observer, limits);
    jobs.submit(
        call,
        () -> {
          snapshot(call);
          return null;
        });
  }

  private void snapshot(Call<TakeSnapshotResponse> call) throws IOException {
    List<GraphVersion> held = new ArrayList<>();
    try {
      for (String name : catalog.names()) {
        try {
          held.add(catalog.acquire(name));
        } catch (EngineException e) {
          boolean deletedMeanwhile = e.reason() == Reason.GRAPH_NOT_FOUND;
          if (!deletedMeanwhile) {
            throw e;
          }
        }
      }
      SnapshotArchive.write(
          held.stream().map(GraphVersion::manifest).toList(),
          new ChunkOutput(
              data -> call.send(TakeSnapshotResponse.newBuilder().setData(data).build())));
    } finally {
      held.forEach(GraphVersion::close);
    }
  }
}
