package org.s3gnd.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.grpc.stub.ServerCallStreamObserver;
import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.LoadGraphRequest;
import org.s3gnd.v1.LoadGraphResponse;

class GraphLoadTest {
  @Test
  void aLoadCancelledAfterItsLastMessageStopsInsideTheBuild(@TempDir Path data) {
    Upload<LoadGraphRequest> upload = new Upload<>(new Call<>(new Silent(), Limits.defaults()));
    LoadGraphRequest.Builder message = LoadGraphRequest.newBuilder();
    message.getHeaderBuilder().setGraph("g");
    upload.onNext(message.build());
    message.getRecordsBuilder().addEdgesBuilder().setSource("a").setTarget("b");
    upload.onNext(message.build());
    upload.onCompleted();
    Runnable cancelled =
        () -> {
          throw new CancellationException();
        };

    try (Catalog catalog = Catalog.open(data, false, Device.DEVICE_CPU)) {
      assertThatThrownBy(() -> new GraphLoad(upload, Limits.defaults(), cancelled).into(catalog))
          .isInstanceOf(CancellationException.class)
          .hasStackTraceContaining("GraphBuilder.build");
      assertThat(catalog.names()).isEmpty();
    }
  }

  /** A transport with no client behind it. */
  private static final class Silent extends ServerCallStreamObserver<LoadGraphResponse> {
    @Override
    public boolean isCancelled() {
      return false;
    }

    @Override
    public boolean isReady() {
      return true;
    }

    @Override
    public void setOnCancelHandler(Runnable handler) {}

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
    public void onNext(LoadGraphResponse value) {}

    @Override
    public void onError(Throwable failure) {}

    @Override
    public void onCompleted() {}
  }
}
