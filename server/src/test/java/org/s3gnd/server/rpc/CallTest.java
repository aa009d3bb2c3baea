package org.s3gnd.server.rpc;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.s3gnd.server.Limits;

class CallTest {
  private final FakeTransport<String> transport = new FakeTransport<>();
  private final Call<String> call = new Call<>(transport, Limits.defaults());

  @Test
  void aCallThatFailsIsToldWhy() {
    call.complete(
        () -> {
          throw Requests.invalid("No such field.");
        });

    assertThat(transport.errors).singleElement().asString().contains("No such field.");
  }

  @Test
  void aCallThatTheTransportEndedGetsNoSecondStatus() {
    transport.onCancel.run();
    call.complete(() -> "unsent");

    assertThat(transport.errors).isEmpty();
  }
}
