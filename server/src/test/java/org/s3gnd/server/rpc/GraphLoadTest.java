package org.s3gnd.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.server.Limits;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.LoadGraphRequest;

class GraphLoadTest {
  @Test
  void aLoadCancelledAfterItsLastMessageStopsInsideTheBuild(@TempDir Path data) {
    Upload<LoadGraphRequest> upload =
        new Upload<>(new Call<>(new FakeTransport<>(), Limits.defaults()));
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
}
