package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UpdateCommandTest {
  /** Makes the tie v2–v3, of weight 2, heavier by 1. */
  private static final String HEAVIER =
      "{\"changes\": [{\"addWeight\": {\"source\": \"v2\", \"target\": \"v3\", \"weight\": 1}}]}";

  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void load() throws IOException {
    shell = Shell.in(folder).loadTeam();
  }

  @Test
  void printsTheVersionOfEachBatchOfAPipe() {
    Shell.Result result =
        shell.reading(HEAVIER + "\r\n\n" + HEAVIER).ok("update", "team", "-", "--format", "jsonl");
    assertThat(result.json())
        .extracting(row -> row.get("version").getAsInt())
        .containsExactly(2, 3);
    assertThat(edges()).contains("v2,v3,4");
  }

  @Test
  void aFileWithRequestIdsMayBeAppliedTwice() throws IOException {
    Path file = folder.resolve("u.jsonl");
    Files.writeString(file, HEAVIER.replaceFirst("\\{", "{\"requestId\": \"é\", "), UTF_16);
    assertThat(shell.ok("update", "team", file).out())
        .isEqualTo("Applied 1 change in 1 batch. team is at version 2.\n");
    assertThat(shell.ok("update", "team", file).out()).contains("Applied nothing", "1 repeat");
    assertThat(edges()).contains("v2,v3,3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"changes": [{"removeVertex": {"id": "v2"}}, {"putEdge": {"source": "a", "target": "b", "weight": -1}}]} | 2 | changes[1]
          {"changes": [{"putEdges": {}}]}     | 2 | putEdges
          {"changes": [                       | 2 | does not end
          {"changes": []} {"changes": []}     | 2 | a line of its own
          {"changes": [], "changes": []}      | 2 | Duplicate
          {"graph": "other", "changes": []}   | 2 | other
          {"requestId": "é"}                  | 2 | UTF-8
          source,target                       | 2 | --edges
          {"expectedVersion": 1}              | 7 | VERSION_MISMATCH
          """)
  void aBadBatchIsNamedByItsLineAndKeepsThoseBeforeIt(String bad, int exit, String says)
      throws IOException {
    Path file = folder.resolve("u.jsonl");
    Files.writeString(file, String.join("\n", HEAVIER, "", bad, HEAVIER), ISO_8859_1);
    Shell.Result result = shell.run("update", "team", file);
    assertThat(result.exit()).isEqualTo(exit);
    assertThat(result.err()).contains("u.jsonl, line 3: ", says, "1 batch. team is at version 2");
    assertThat(edges()).contains("v2,v3,3");
  }

  @Test
  void putsTheRowsOfTablesInBatches() throws IOException {
    Path vertices = shell.write("more.csv", "id,keywords\nv5,rust\nv6,go\nv5,sql\n");
    Path edges = shell.write("ties.csv", "source,target,weight\nv5,v6,7\nv6,v6,1\nv1,v2,0.5\n");
    Shell.Result result =
        shell.ok("update", "team", "--vertices", vertices, "--edges", edges, "--batch-size", 3);
    assertThat(result.out()).contains("4 changes in 2 batches");
    assertThat(result.err()).contains("1 self-loop");
    assertThat(edges()).containsExactlyInAnyOrder("v1,v2,0.5", "v2,v3,2", "v1,v4,4", "v5,v6,7");
    assertThat(shell.ok("query", "team", "(a:rust,sql) -7- (b:go)", "--max", 0).out())
        .contains("1 match");
    assertThat(shell.ok("query", "team", "(a:java)", "--max", 0).out()).contains("1 match");
  }

  @Test
  void refusesWhatItCannotBeginOn() throws IOException {
    Path file = shell.write("u.jsonl", HEAVIER);
    assertThat(shell.run("update", "absent", "-").exit()).isEqualTo(3);
    assertThat(shell.run("update", "team").exit()).isEqualTo(2);
    assertThat(shell.run("update", "team", file, "--edges", file).exit()).isEqualTo(2);
    assertThat(shell.run("update", "team", file, "--separator", ";").err()).contains("--edges");
    assertThat(edges()).contains("v2,v3,2");
  }

  /** Each as its ends in order and its weight. */
  private List<String> edges() {
    return shell.ok("export", "team", "--format", "jsonl").json().stream()
        .filter(row -> row.has("source"))
        .map(
            row -> {
              String a = row.get("source").getAsString();
              String b = row.get("target").getAsString();
              String weight = row.get("weight").getAsString().replaceFirst("\\.0$", "");
              return (a.compareTo(b) < 0 ? a + "," + b : b + "," + a) + "," + weight;
            })
        .toList();
  }
}
