package org.s3gnd.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.Shell.Result;

@Tag("slow")
class BadInputTest {
  private static Shell shell;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder).loadTeam();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          query absent (a)                    | 3 | NOT_FOUND, ERROR_REASON_GRAPH_NOT_FOUND
          drop absent                         | 3 | absent
          info ../team                        | 2 | ERROR_REASON_INVALID_GRAPH_NAME
          index team                          | 3 | ERROR_REASON_MODEL_NOT_FOUND
          query team (a) --path tree          | 3 | ERROR_REASON_MODEL_NOT_FOUND
          query team (a) --max -1             | 2 | threshold
          query team (a) --sum NaN            | 2 | threshold
          query team (a) --avg Infinity       | 2 | threshold
          query team (a) --max 1 --sum 1      | 2 | only one of --max
          query team (a) --top 1 --count      | 2 | only one of --top
          query team (a) --top 0              | 2 | INVALID_ARGUMENT
          query team (a) --limit -1           | 2 | not negative
          query team (a) --timeout soon       | 2 | such as 250ms
          query team (a) --format xml         | 2 | one of table, jsonl, csv, dot, html
          query team (a) --pin b=v1           | 2 | the pattern's vertices are a
          query team (a) --distinc            | 2 | Did you mean --distinct?
          query team (a) --server localhost:1 | 2 | not both
          query team (a) --tls                | 2 | need --server
          query team                          | 2 | a pattern, --file
          query team --example v1 v9          | 2 | v9
          query team --file absent.jsonl      | 2 | absent.jsonl: no such file
          load team absent.csv                | 2 | absent.csv: no such file
          load team .                         | 2 | is a directory
          load team a.csv b.csv               | 2 | --vertices FILE --edges FILE
          load team --vertices - --edges -    | 2 | stdin
          export team --format csv            | 2 | --output DIR
          export team -o absent/team.jsonl    | 2 | absent: no such file or directory
          train team --dimensions 0           | 2 | dimensions
          model import team -                 | 2 | ERROR_REASON_INVALID_MODEL
          qeury team                          | 2 | qeury
          """)
  void aBadCommandSaysWhatIsWrong(String command, int exit, String says) {
    refused(shell.run((Object[]) command.split(" ", -1)), exit, says);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"pattern": {}}                                                                  | ERROR_REASON_INVALID_PATTERN
          {"pattern": {"vertices": [{"id": "twice"}, {"id": "twice"}]}}                    | twice
          {"pattern": {"vertices": [{"id": "a"}], "edges": [{"source": "a", "target": "nobody"}]}} | nobody
          {"pattern": {"vertices": [{"id": "a"}, {"id": "b"}], "edges": [{"source": "a", "target": "b", "weight": "NaN"}]}} | weight
          {"text": "(a)", "treshold": 1}                                                   | stdin, line 2: not a query: Cannot find field: treshold
          {"text": "(a)" "topK": 1}                                                        | stdin, line 2: not a query
          {"text": "(a)"                                                                   | stdin, line 2: the query that begins here never ends
          (a) -- (b)                                                                       | stdin, line 2: expected a query in JSON
          """)
  void aBadQueryInAFileSaysWhatIsWrong(String query, String says) {
    refused(shell.reading("\n" + query).run("query", "team", "--file", "-"), 2, says);
  }

  @Test
  void aConnectionThatCannotBeSetUpIsRefusedBeforeAnyCall() throws IOException {
    Shell bare = shell.withFlags();
    Path notPem = shell.write("not.pem", "text");
    refused(bare.run("list", "--server", "localhost"), 2, "HOST:PORT");
    refused(bare.run("list", "--server", "127.0.0.1:99999"), 2, "at most 65535");
    refused(bare.run("list", "--server", "127.0.0.1:1", "--tls-ca", notPem), 2, "PEM");
    refused(
        bare.run("list", "--server", "127.0.0.1:1", "--token-file", shell.folder()),
        2,
        shell.folder() + " is a directory");
  }

  @Test
  void aRefusedQueryAmongSeveralIsNamed() {
    Shell two = shell.reading("{\"text\": \"(a)\"}\n{\"name\": \"odd\", \"text\": \"(a\"}");
    Result result = two.run("query", "team", "--file", "-");
    assertThat(result.exit()).isEqualTo(2);
    assertThat(result.err()).contains("query odd");
  }

  @Test
  void aPatternOfThirtyThreeVerticesIsRefused() {
    String chain = IntStream.range(0, 33).mapToObj(i -> "(p" + i + ")").collect(joining("--"));
    refused(shell.run("query", "team", chain), 2, "32");
  }

  @Test
  void aSyntaxErrorGetsACaretUnderItsColumn() {
    Result result = shell.run("query", "team", "(a:設計) ? (b)");
    refused(result, 2, "column 8");
    assertThat(result.err()).endsWith("\n  (a:設計) ? (b)\n           ^\n");
    assertThat(shell.run("query", "team", "(a:設計) ? (b)", "--pin", "a=v1")).isEqualTo(result);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1", "NaN", "Infinity", "heavy"})
  void aBrokenRowIsNamedAndLeavesTheEarlierGraph(String weight) throws IOException {
    Path file = shell.write("broken.csv", "source,target,weight\na,b,1\nb,c," + weight + "\n");
    Result result = shell.run("load", "team", file);
    refused(result, 2, "ERROR_REASON_INVALID_GRAPH_DATA");
    assertThat(result.err()).contains("broken.csv", "line 3");
    assertThat(shell.ok("info", "team").out()).startsWith("team: 5 vertices");
  }

  @Test
  void aTrainingFlagOutOfRangeIsRefusedBeforeTheLoadReplacesAnything() {
    refused(shell.reading("a b\n").run("load", "team", "-", "--dimensions", 0), 2, "dimensions");
    assertThat(shell.ok("info", "team").out()).startsWith("team: 5 vertices");
  }

  @Test
  void aLoadThatDoesNotTrainPassesOverTheTrainingFlags() {
    Result result = shell.reading("a b\n").run("load", "bare", "-", "--no-index", "--epochs", 0);
    assertThat(result.exit()).as(result.err()).isZero();
  }

  @Test
  void aLoadWhoseTrainingFailsSaysThatTheGraphAnswers() {
    Result result =
        shell
            .reading("{\"id\": \"a\", \"keywords\": [\"x\"]}\n[\"a\", \"b\"]\n")
            .run("load", "half", "-", "--device", "cuda");
    assertThat(result.exit()).isEqualTo(1);
    assertThat(result.err()).contains("answers without an index", "s3gnd train half");
    assertThat(shell.ok("query", "half", "(a) -- (b)").out()).contains("2 matches");
  }

  private static void refused(Result result, int exit, String says) {
    assertThat(result.err()).contains("error: ", says).doesNotContain("Exception", "\tat ");
    assertThat(result.exit()).as(result.err()).isEqualTo(exit);
    assertThat(result.out()).isEmpty();
  }
}
