package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InfoCommandTest {
  @TempDir Path folder;

  @Test
  void directionTypesAndPropertiesAreDescribed() throws IOException {
    Path vertices =
        Files.writeString(
            folder.resolve("v.csv"),
            "id,keywords,commits,city\na,core,10,Oslo\nb,docs,30,Oslo\nc,docs,,\u001b[2JBern\n");
    Path edges =
        Files.writeString(
            folder.resolve("e.csv"),
            "source,target,kind,weight\na,b,reviews,1\nb,a,reviews,1\na,c,mails,4\n");
    Shell shell = Shell.in(folder);
    shell.ok(
        "load",
        "g",
        "--vertices",
        vertices,
        "--edges",
        edges,
        "--directed",
        "--type-column=kind",
        "--no-index");

    assertThat(shell.ok("info", "g").out())
        .contains("g: 3 vertices, 3 directed edges of 2 types, 2 keywords")
        .containsPattern("reviews +2\n +mails +1")
        .containsPattern("\\.commits +10 +10 +10 +30 +30 +20")
        .containsPattern("commits +number +2 +10 to 30")
        .containsPattern("city +text +3 +Oslo \\(2\\), .*Bern \\(1\\)")
        .doesNotContain("\u001b", "Histogram");
    assertThat(shell.ok("info", "g", "--histograms").out())
        .containsPattern("Histogram of edge weight +count\n +1 +2 +#{40}\n +4 +1 +#{20}\n");
  }
}
