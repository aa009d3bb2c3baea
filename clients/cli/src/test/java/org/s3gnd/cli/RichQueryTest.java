package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.Shell.Result;
import org.s3gnd.cli.terminal.Terminal;

/** How directions, types, properties, wishes, tallies and partial results are printed. */
class RichQueryTest {
  private static final String FLAWED =
      "(a @ada) -[:reviews 7]-> (b @cai) -- (c @dee); (b) -[:mentors]-> (a)"
          + " WHERE NOT (c) --> (a) PREFER b:sql 2";
  private static final String ENDLESS = "()" + "--()".repeat(19);

  private static Shell shell;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder);
    Path office = Shell.ROOT.resolve("examples/office");
    shell.ok(
        "load",
        "g",
        "--vertices",
        office.resolve("people.csv"),
        "--edges",
        office.resolve("links.csv"),
        "--directed",
        "--type-column",
        "kind",
        "--no-index");
    StringBuilder dense = new StringBuilder();
    for (int i = 0; i < 3000; i++) {
      dense.append("v%d v%d %d\n".formatted(i % 101, i * i % 103, 1 + i % 7));
    }
    shell.reading(dense.toString()).ok("load", "dense", "-", "--no-index");
  }

  private static Result query(String pattern, String flags) {
    return query(shell, "g", pattern, flags);
  }

  private static Result query(Shell where, String graph, String pattern, String flags) {
    List<String> words = new ArrayList<>(List.of("query", graph, pattern));
    words.addAll(List.of(flags.split(" ", -1)));
    return where.ok(words.toArray());
  }

  @Test
  void aTableShowsArrowsTypesAndUnmetWishes() {
    assertThat(query(FLAWED, "--explain").out())
        .contains(
            "a→b reviews 6 of 7, b→a mentors missing, b lacks sql",
            "ND: a 2, b 4, c 0",
            "b→c works: wanted 1, found 5",
            "c→a: forbidden",
            "a→b mentors: not in the pattern, found 1",
            "b lacks sql: costs 2",
            "\nPlan\n");
  }

  @Test
  void drawingsShowThemToo() {
    assertThat(query(FLAWED, "--format dot").out())
        .containsPattern("m1_0 -- m1_1 \\[label=\" reviews 6 of 7\".*dir=forward")
        .contains("lacks sql", "prefers sql", "forbidden");
    assertThat(query(FLAWED, "--format html").out())
        .contains("class='head weak'", "reviews 6 of 7", "b lacks sql");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dot", "html"})
  void aTypeStaysTextInADrawing(String format) {
    assertThat(query("(a @ada) -[:'<i>\"']- (b @cai)", "--format " + format).out())
        .contains(format.equals("dot") ? "<i>\\\" missing" : "&lt;i&gt;&quot; missing")
        .doesNotContain("<i>\"");
  }

  @Test
  void strengthAndChosenPropertiesGetColumnsAndMembers() {
    String pattern = "(a) -[:reviews]-> (b)";
    String flags = "--strongest --top 1 --show years --show-keywords --format ";
    assertThat(query(pattern, flags + "csv").out())
        .isEqualTo(
            """
            score,strength,a,a.years,a.keywords,b,b.years,b.keywords
            0.0,9.0,hal,,"java;bot",cai,2,java
            """);
    assertThat(query(pattern, flags + "table").out())
        .containsPattern("1 +0 +9 +hal +java;bot +cai +2 +java +all hold");
    JsonObject match = query(pattern, flags + "jsonl").json().get(0);
    assertThat(match.get("strength").getAsDouble()).isEqualTo(9);
    assertThat(match.getAsJsonObject("vertices").get("b"))
        .isEqualTo(JsonParser.parseString("{properties: {years: 2}, keywords: [java]}"));
    assertThat(query(pattern, "--show yaers").err()).contains("'yaers'. Did you mean 'years'?");
  }

  @Test
  void aTallyComesInEveryFormat() {
    String pattern = "(a) -[:reviews]-> (b @cai)";
    String flags = "--tally --show city --format ";
    assertThat(query(pattern, flags + "jsonl").out())
        .startsWith(
            "{\"query\":\"q1\",\"vertex\":\"cai\",\"count\":3,\"properties\":{\"city\":\"Lima\"}}\n");
    assertThat(query(pattern, flags + "csv").out())
        .startsWith("query,vertex,count,city\nq1,cai,3,Lima\n")
        .hasLineCount(5);
    assertThat(query(pattern, flags + "table").out()).containsPattern("3 +cai +Lima");
    assertThat(query(pattern, flags + "dot").out()).contains("3  cai · Lima\\l");
    assertThat(query(pattern, flags + "html").out()).contains("cai · Lima</b> is in 3 matches");
  }

  @Test
  void aCountStopsAtItsLimitAndAnUnnamedQueryIsQ1() {
    assertThat(query("(a) -- (b)", "--count-limit 5 --format csv").out())
        .isEqualTo("query,count,complete\nq1,5,false\n");
  }

  @Test
  void aTopKAmongMoreEqualsSaysSoButNotToPrograms() {
    String pattern = "(a) -[:reviews]-> (b)";
    assertThat(query(pattern, "--top 3").err())
        .contains("scores 0, as do 4 more", "--strongest", "--max-shared");
    for (String flags : List.of("--top 7", "--top 3 --strongest", "--top 3 --format jsonl")) {
      assertThat(query(pattern, flags).err()).as(flags).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"jsonl", "csv", "dot", "html"})
  void aSearchThatTimesOutSaysSoOnStderr(String format) {
    assertThat(query(shell, "dense", ENDLESS, "--count --timeout 20ms --format " + format).err())
        .containsPattern("warning: .*incomplete \\(timed out\\)");
  }

  @Test
  @Tag("slow")
  void aTerminalSeesProgressAndATimedOutTopKItsLowerBound() {
    Shell watched = shell.on(new Terminal.Screens(false, true, false));
    StringBuilder clique = new StringBuilder();
    for (int a = 0; a < 24; a++) {
      for (int b = 0; b < a; b++) {
        clique.append("(r%d) -%d- (r%d);".formatted(a, 1 + (a * b) % 9, b));
      }
    }
    Result result = query(watched, "dense", clique.toString(), "--aggregate sum --timeout 1500ms");
    assertThat(result.err()).contains("Searching").endsWith("\r\033[K");
    assertThat(result.out()).contains("timed out", "No other match scores less than");
  }

  @Test
  void anExampleKeepsDirectionAndTypes() {
    assertThat(shell.ok("query", "g", "--example", "cai", "ada", "--explain").out())
        .contains("ada→cai reviews: wanted 6, found 6", "ada→cai mentors: wanted 1, found 1");
  }
}
