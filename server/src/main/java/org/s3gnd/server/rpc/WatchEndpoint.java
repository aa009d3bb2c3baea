package org.s3gnd.server.rpc;

import io.grpc.stub.StreamObserver;
import org.s3gnd.core.EngineException;
import org.s3gnd.server.Limits;
import org.s3gnd.server.watch.Watch;
import org.s3gnd.server.watch.Watches;
import org.s3gnd.v1.WatchRequest;
import org.s3gnd.v1.WatchResponse;
import org.s3gnd.v1.WatchServiceGrpc;

/** WatchService. */
final class WatchEndpoint extends WatchServiceGrpc.WatchServiceImplBase {
  private final Watches watches;
  private final Limits limits;

  WatchEndpoint(Watches watches, Limits limits) {
    this.watches = watches;
    this.limits = limits;
  }

  @Override
  public void watch(WatchRequest request, StreamObserver<WatchResponse> observer) {
    Call<WatchResponse> call = new Call<>(observer, limits);
    try {
      Watch watch = watches.open(request, new WatchStream(request, call));
      call.whenCancelled(watch::cancel);
    } catch (EngineException e) {
      call.fail(e);
    }
  }
}
