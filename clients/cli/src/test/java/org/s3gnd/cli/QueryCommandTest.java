package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.cli.Shell.PATTERN;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.cli.Shell.Result;

class QueryCommandTest {
  private static final String QUERY = "{\"text\": \"" + PATTERN + "\"}\n";

  private static Shell shell;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder).loadTeam();
  }

  @Test
  void theTableRanksMatchesAndNamesTheirFlaws() {
    assertThat(shell.ok("query", "team", PATTERN).out())
        .startsWith(
            """
            #  score  dev  ux  rep  ties
            1      1  v1   v2  v3   ux–rep 2 of 3
            2      3  v1   v2  v4   ux–rep missing

            2 matches, complete, in\
            """);
  }

  @ParameterizedTest
  @CsvSource({
    "--max 0.5, ''",
    "--max 1, '1.0,v1,v2,v3'",
    "--sum 5, '2.0,v1,v2,v3'",
    "--avg 2, '0.6666666666666666,v1,v2,v3 2.0,v1,v2,v4'",
    "--aggregate sum, '2.0,v1,v2,v3 6.0,v1,v2,v4'",
    "--top 1, '1.0,v1,v2,v3'",
    "--all, ''",
    "--exclude v3, '3.0,v1,v2,v4'",
    "--pin rep=v4 --threads 1, '3.0,v1,v2,v4'"
  })
  void flagsChooseTheAnswers(String flags, String rows) {
    List<Object> words = new ArrayList<>(List.of("query", "team", PATTERN, "--format", "csv"));
    words.addAll(List.of(flags.split(" ", -1)));
    List<String> lines = shell.ok(words.toArray()).out().lines().toList();
    assertThat(lines.get(0)).isEqualTo("score,dev,ux,rep");
    assertThat(String.join(" ", lines.stream().skip(1).sorted().toList())).isEqualTo(rows);
  }

  @Test
  void distinctCountsEachVertexSetOnce() {
    assertThat(shell.ok("query", "team", "(a) -- (b)", "--count").out()).startsWith("6 matches");
    assertThat(shell.ok("query", "team", "(a) -- (b)", "--count", "--distinct").out())
        .startsWith("3 matches");
  }

  @Test
  void jsonlGivesEachQuerysMatchesThenItsSummary() {
    String named = "{\"name\": \"n\", \"text\": \"(a:sql)\", \"threshold\": 9}\n";
    Result result =
        shell
            .reading(QUERY + "\n" + named)
            .ok("query", "team", "--file", "-", "--max", 1, "--format", "jsonl");
    List<String> lines = result.out().lines().toList();
    assertThat(lines).hasSize(4);
    assertThat(lines.get(0))
        .isEqualTo(
            "{\"query\":\"q1\",\"score\":1.0,\"mapping\":{\"dev\":\"v1\",\"ux\":\"v2\",\"rep\":\"v3\"}}");
    assertThat(lines.get(1))
        .startsWith("{\"query\":\"q1\",\"count\":1,\"complete\":true,\"millis\":");
    assertThat(result.json().get(3).get("query").getAsString()).isEqualTo("n");
  }

  @Test
  void aSearchThatStopsEarlySaysWhy() {
    Result result = shell.ok("query", "team", "(a) -- (b)", "--limit", 2, "--format", "jsonl");
    assertThat(result.json()).hasSize(3);
    assertThat(result.out()).contains("\"complete\":false", "\"stopReason\":\"STOP_REASON_LIMIT\"");
  }

  @Test
  void aPrettyPrintedFileMayComeFromWindows() throws IOException {
    Path file = shell.folder().resolve("windows.json");
    String text = "\ufeff{\r\n  \"name\": \"} \\\" {\",\r\n  \"text\": \"(a:sql)\"\r\n}\r\n";
    Files.write(file, text.getBytes(UTF_16LE));
    assertThat(shell.ok("query", "team", "--file", file).out()).contains("} \" {: 1 match");
  }

  @Test
  void aPatternMayComeFromStdinOrFromAnExample() {
    assertThat(shell.reading(PATTERN + "\n").ok("query", "team", "-").out()).contains("2 matches");
    assertThat(shell.ok("query", "team", "--example", "v1", "v2", "--format", "csv").out())
        .isEqualTo("score,v1,v2\n0.0,v1,v2\n1.0,v1,v4\n");
  }

  @Test
  void anExampleMayBePinned() {
    Result result =
        shell.ok("query", "team", "--example", "v1", "v2", "--pin", "v2=v4", "--format", "csv");

    assertThat(result.out()).isEqualTo("score,v1,v2\n1.0,v1,v4\n");
  }

  @Test
  void explainShowsDifferencesTiesAndWork() {
    assertThat(shell.ok("query", "team", PATTERN, "--explain").out())
        .contains(
            "ND: dev 0, ux 3, rep 3",
            "dev–ux: wanted 3, found 5",
            "ux–rep: wanted 3, missing",
            "dev–rep: not in the pattern, found 4",
            "after lb_ND",
            "cut by lb_GND",
            "refinement");
    List<JsonObject> lines =
        shell.ok("query", "team", PATTERN, "--explain", "--format", "jsonl").json();
    assertThat(lines.get(1).getAsJsonObject("explanation").getAsJsonArray("edges").get(1))
        .isEqualTo(JsonParser.parseString("{source: ux, target: rep, wanted: 3, shortfall: 3}"));
    assertThat(lines.get(2).getAsJsonArray("plan")).hasSize(3);
    assertThat(shell.ok("query", "team", PATTERN, "--explain", "--format", "csv").out())
        .startsWith("score,dev,ux,rep,nd_dev,nd_ux,nd_rep,ties\n1.0,v1,v2,v3,0.0,1.0,1.0,\"dev–ux");
  }

  @Test
  void csvStaysOneRectangleForSeveralQueries() {
    Shell two = shell.reading(QUERY + "{\"text\": \"(a:sql)\"}");
    assertThat(two.ok("query", "team", "--file", "-", "--top", 1, "--format", "csv").out())
        .isEqualTo(
            """
            query,match,score,pattern_vertex,vertex
            q1,1,1.0,dev,v1
            q1,1,1.0,ux,v2
            q1,1,1.0,rep,v3
            q2,1,0.0,a,v1
            """);
    assertThat(two.ok("query", "team", "--file", "-", "--count", "--format", "csv").out())
        .isEqualTo("query,count,complete\nq1,0,true\nq2,1,true\n");
  }

  @Test
  void anUnknownKeywordIsAWarningWithANearSpelling() {
    Result result = shell.ok("query", "team", "(a:desing)");
    assertThat(result.out()).startsWith("0 matches");
    assertThat(result.err()).startsWith("warning: ").contains("desing", "design");
  }
}
