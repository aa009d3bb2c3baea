package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.cli.terminal.Terminal;

class ModelCompareCommandTest {
  private final ByteArrayOutputStream out = new ByteArrayOutputStream();

  private int run(String... args) {
    out.reset();
    return Main.run(
        new Terminal(
            InputStream.nullInputStream(), out, out, new Terminal.Screens(false, false, false)),
        args);
  }

  @Test
  void aTrainedGraphGetsARowForEachFilterAndAnUntrainedOneIsRefused(@TempDir Path directory) {
    String data = "--data=" + directory.resolve("data");
    assertThat(run("generate", directory.toString(), "--vertices=500", "--vocabulary=12")).isZero();
    assertThat(
            run(
                "load",
                "g",
                data,
                "--no-index",
                "--vertices=" + directory.resolve("vertices.csv"),
                "--edges=" + directory.resolve("edges.csv")))
        .isZero();

    assertThat(run("model", "compare", "g", data)).isNotZero();
    assertThat(out.toString(UTF_8)).contains("MODEL_NOT_FOUND");

    assertThat(run("train", "g", data, "--dimensions=6")).isZero();
    assertThat(run("model", "compare", "g", data)).isZero();
    assertThat(out.toString(UTF_8))
        .containsPattern("model +12 +0\\.00000% +0\\.00000%")
        .containsPattern("random table +12 +[1-9]")
        .contains("Bloom filter, 12 bits", "Bloom filter, 96 bits");
  }
}
