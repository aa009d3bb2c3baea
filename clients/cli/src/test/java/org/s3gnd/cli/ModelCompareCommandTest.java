package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("slow")
class ModelCompareCommandTest {
  @Test
  void aTrainedGraphGetsARowForEachFilterAndAnUntrainedOneIsRefused(@TempDir Path folder) {
    Shell shell = Shell.in(folder);
    shell.withFlags().ok("generate", folder, "--vertices=500", "--vocabulary=12");
    shell.ok("load", "g", "--no-index", "--vertices", folder.resolve("vertices.csv"));

    assertThat(shell.run("model", "compare", "g").err()).contains("MODEL_NOT_FOUND");

    shell.ok("train", "g", "--dimensions=6");
    assertThat(shell.ok("model", "compare", "g").out())
        .containsPattern("model +12 +0\\.00000% +0\\.00000%")
        .containsPattern("random table +12 +[1-9]")
        .contains("Bloom filter, 12 bits", "Bloom filter, 96 bits");
  }
}
