package org.s3gnd.cli.answers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.MatchExplanation;
import org.s3gnd.v1.VertexFields;

class TableWriterTest {
  @Test
  void anEarlyMatchIsShownThoughNoOtherFollowsAndTheSearchGoesOn() throws Exception {
    CompletableFuture<String> shown = new CompletableFuture<>();
    OutputStream screen =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            shown.complete(toString(UTF_8));
          }
        };
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(),
            screen,
            OutputStream.nullOutputStream(),
            Terminal.Screens.NONE);
    TableWriter writer =
        new TableWriter(
            terminal, /* explain= */ false, new Shown(VertexFields.getDefaultInstance()));

    writer.answer(
        new Answer(
            0, List.of("a"), List.of("v1"), Optional.of(MatchExplanation.getDefaultInstance())));
    writer.pause();

    assertThat(shown.get(1, TimeUnit.MINUTES)).contains("v1  all hold");
  }
}
