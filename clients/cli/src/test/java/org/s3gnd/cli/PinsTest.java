package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.grpc.ManagedChannel;
import io.grpc.inprocess.InProcessChannelBuilder;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.s3gnd.client.QueryBuilder;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.Query;

class PinsTest {
  @Test
  void aTextIsPinnedWithoutACallAndAFlagWinsOverItsOwnPin() {
    ManagedChannel closed = InProcessChannelBuilder.forName("none").build().shutdownNow();
    Pins pins = new Pins(Map.of("a", "v1", "_1", "v2"), S3gndClient.over(closed), "g");

    Query text = QueryBuilder.text("(a:x,y @old) =3= (:z) -- (c @v3)").top(2).build();

    assertThat(pins.applyTo(text))
        .isEqualTo(
            QueryBuilder.pattern()
                .pinnedVertex("a", "v1", "x", "y")
                .pinnedVertex("_1", "v2", "z")
                .pinnedVertex("c", "v3")
                .requiredEdge("a", "_1", 3)
                .edge("_1", "c", 1)
                .top(2)
                .build());
  }
}
