package org.s3gnd.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.cli.Shell.PATTERN;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.Shell.Result;
import org.s3gnd.cli.serve.Launch;

/** The page and the drawing as their real readers take them, and users' text in every format. */
@Tag("slow")
class DrawnAnswersTest {
  private static final String MARKUP = "<img src=x>'\"\\N&lt;";
  private static final String CONTROLS = "a\033[2J\u009bb\u202ec";
  private static final String ODD_GRAPH =
      """
      {"id": "<img src=x>'\\"\\\\N&lt;", "keywords": ["</svg><script>k</script>"]}
      {"id": "=1+1", "keywords": ["\\u001b[31mred"]}
      {"id": "a\\u001b[2J\\u009bb\\u202ec"}
      {"source": "<img src=x>'\\"\\\\N&lt;", "target": "=1+1"}
      {"source": "=1+1", "target": "a\\u001b[2J\\u009bb\\u202ec"}
      """;

  private static Shell shell;

  @BeforeAll
  static void load(@TempDir Path folder) throws IOException {
    shell = Shell.in(folder).loadTeam();
    shell.reading(ODD_GRAPH).ok("load", "odd", "-", "--no-index");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "jsonl", "csv", "dot", "html"})
  void noFormatLetsAControlCharacterThrough(String format) {
    Result result = odd(format);
    assertThat(result.out()).contains("\\u001b[2J");
    assertThat(result.out() + result.err()).doesNotContain("\033", "\u009b", "\u202e");
  }

  @Test
  void reportsWarningsAndErrorsAreEscapedToo() {
    assertThat(shell.ok("info", "odd").out()).contains("\\u001b[31mred").doesNotContain("\033");
    assertThat(shell.ok("query", "odd", "(a:'\033[31mrad')").err())
        .contains("rad")
        .doesNotContain("\033");
    assertThat(shell.run("load", "g", CONTROLS).err()).contains("[2J").doesNotContain("\033");
  }

  @Test
  void jsonKeepsIdsExact() {
    var mapping = odd("jsonl").json().get(0).getAsJsonObject("mapping");
    assertThat(mapping.get(MARKUP).getAsString()).isEqualTo(MARKUP);
    assertThat(mapping.get(CONTROLS).getAsString()).isEqualTo(CONTROLS);
  }

  @Test
  void aSpreadsheetGetsNoFormulaButKeepsNumbers() {
    assertThat(odd("csv").out()).contains(",'=1+1,", "\"<img src=x>'\"\"\\N&lt;\"");
    shell.reading("source,target\n-5,@sum\n-5,-2+3\n-5,+1\n").ok("load", "n", "-", "--no-index");
    assertThat(shell.ok("query", "n", "(a)", "--format", "csv").out().lines())
        .containsExactlyInAnyOrder("score,a", "0.0,-5", "0.0,'@sum", "0.0,'-2+3", "0.0,'+1");
  }

  @Test
  void graphvizDrawsFlawsAndKeepsIdsText() throws Exception {
    Launch.requireWorking("dot", "-V");
    Path team =
        shell.write("team.dot", shell.ok("query", "team", PATTERN, "--format", "dot").out());
    assertThat(output("dot", "-Tsvg", team.toString()))
        .contains(">Pattern<", "#2, score 3", "2 of 3<", "missing<", "stroke-dasharray");
    assertThat(output("dot", "-Tsvg", shell.write("odd.dot", odd("dot").out()).toString()))
        .contains(">&lt;img src=x&gt;&#39;&quot;\\N&amp;lt;<");
  }

  @Test
  void chromiumPaintsWeakAndMissingTies() throws Exception {
    Path picture = shell.folder().resolve("page.png");
    String page = shell.ok("query", "team", PATTERN, "--format", "html").out();
    assertThat(page).doesNotContain("http:", "https:", "src=", "href=", "url(");
    chromium(page, "--screenshot=" + picture);
    BufferedImage image = ImageIO.read(picture.toFile());
    // The legend has every colour, so look only to the right of the pattern's card.
    int from = image.getWidth() / 3;
    int width = image.getWidth() - from;
    int[] pixels = image.getRGB(from, 0, width, image.getHeight(), null, 0, width);
    assertThat(Arrays.stream(pixels).distinct()).contains(0xff1b7f4d, 0xffb25e00, 0xffc92a3a);
  }

  @Test
  void chromiumFindsNoMarkupInIdsOrKeywords() throws Exception {
    assertThat(chromium(odd("html").out(), "--dump-dom"))
        .contains("<b>&lt;img src=x&gt;'\"\\N&amp;lt;</b>", "&lt;script&gt;k")
        .doesNotContain("<img", "<script");
  }

  @ParameterizedTest
  @ValueSource(strings = {"table", "dot", "html"})
  void aShortfallOfRoundingIsNoFlawAndASmallOneShowsItsDigits(String format) {
    shell.reading("a b 0.3\n").ok("load", "close", "-", "--no-index");
    String rounded = "(x) -" + (0.1 + 0.2) + "- (y)";

    assertThat(
            shell.ok("query", "close", rounded, "--max", 0, "--explain", "--format", format).out())
        .contains("2 matches")
        .doesNotContain(" of 0.3", "E-17");
    assertThat(shell.ok("query", "close", "(x) -0.30001- (y)", "--format", format).out())
        .contains("0.3 of 0.30001");
  }

  @Test
  void anIdThatTheServerTrimsIsStillDrawn() {
    String query =
        """
        {"pattern": {"vertices": [{"id": "a\\u00a0"}, {"id": "b"}],
                     "edges": [{"source": "a", "target": "b"}]}}
        """;

    assertThat(shell.reading(query).ok("query", "team", "--file", "-", "--format", "dot").out())
        .contains("m0_0 -- m0_1");
  }

  @Test
  void aPageOfManyMatchesDrawsTheBestInOrder() {
    String star =
        IntStream.range(0, 300).mapToObj(i -> "hub v" + i + " " + i + "\n").collect(joining());
    shell.reading(star).ok("load", "star", "-", "--no-index");
    String page =
        shell.ok("query", "star", "(a @hub) -299- (b)", "--max", 299, "--format", "html").out();
    assertThat(page).contains("300 matches", "The best 100 of them are drawn");
    List<Integer> scores =
        Pattern.compile(">score (\\d+)<")
            .matcher(page)
            .results()
            .map(score -> Integer.valueOf(score.group(1)))
            .toList();
    assertThat(scores).isEqualTo(IntStream.range(0, 100).boxed().toList());
  }

  /** By example, so that the odd text stands in the pattern as well as in the match. */
  private static Result odd(String format) {
    return shell.ok(
        "query", "odd", "--example", MARKUP, "=1+1", CONTROLS, "--explain", "--format", format);
  }

  private static String chromium(String page, String action) throws Exception {
    Launch.requireWorking("chromium", "--version");
    return output(
        "chromium",
        "--headless",
        "--no-sandbox",
        "--disable-gpu",
        "--disable-background-networking",
        "--host-resolver-rules=MAP * ~NOTFOUND",
        "--user-data-dir=" + Files.createTempDirectory(shell.folder(), "profile"),
        "--window-size=1300,600",
        action,
        shell.write("page.html", page).toUri().toString());
  }

  private static String output(String... command) throws Exception {
    Path out = Files.createTempFile(shell.folder(), "out", null);
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(out.toFile())
            .redirectError(ProcessBuilder.Redirect.DISCARD)
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
      assertThat(process.exitValue()).isZero();
      return Files.readString(out, UTF_8);
    } finally {
      process.destroyForcibly();
    }
  }
}
