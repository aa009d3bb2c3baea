package org.s3gnd.server.rpc;

import io.grpc.stub.ServerCallStreamObserver;
import java.util.ArrayList;
import java.util.List;

/** A transport with no client behind it. */
final class FakeTransport<R> extends ServerCallStreamObserver<R> {
  final List<Throwable> errors = new ArrayList<>();
  Runnable onCancel;

  @Override
  public boolean isCancelled() {
    return false;
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  public void setOnCancelHandler(Runnable handler) {
    onCancel = handler;
  }

  @Override
  public void setOnReadyHandler(Runnable handler) {}

  @Override
  public void setOnReadyThreshold(int bytes) {}

  @Override
  public void setCompression(String compression) {}

  @Override
  public void setMessageCompression(boolean enable) {}

  @Override
  public void disableAutoInboundFlowControl() {}

  @Override
  public void disableAutoRequest() {}

  @Override
  public void request(int count) {}

  @Override
  public void onNext(R value) {}

  @Override
  public void onError(Throwable failure) {
    errors.add(failure);
  }

  @Override
  public void onCompleted() {}
}
