package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.cli.Shell.PATTERN;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.cli.Shell.Result;
import org.s3gnd.cli.terminal.Terminal;
import picocli.CommandLine;

@Tag("slow")
class GraphCommandsTest {
  @TempDir Path folder;
  private Shell shell;

  @BeforeEach
  void open() {
    shell = Shell.in(folder);
  }

  @Test
  void theDemoAnswersThroughTheIndexAndItsSuggestionsWork() {
    String out = shell.ok("demo").out();
    assertThat(out)
        .contains("Trained demo-team", "Indexed demo-team", "through the tree index")
        .containsPattern("1 +0 +backend-1 +designer-1 +manager-1 +sales-1 +all hold")
        .contains("ux–pm 2 of 3", "pm–rep missing", "Try next, with the same --data");

    List<String> suggested = out.lines().filter(line -> line.startsWith("  s3gnd ")).toList();
    assertThat(suggested).hasSize(3);
    for (String line : suggested) {
      String command = line.replace("  s3gnd ", "").replaceFirst(" > .*", "");
      String[] words = command.split(" (?=([^']*'[^']*')*[^']*$)", -1);
      Result result = shell.ok(List.of(words).stream().map(w -> w.replace("'", "")).toArray());
      assertThat(result.err()).as(line).isEmpty();
      assertThat(result.out()).as(line).isNotEmpty();
    }
  }

  @Test
  void aLoadReportsWhatItTookChangedAndLeft() throws IOException {
    Path vertices = shell.write("v.tsv", "id\tkeywords\tage\na\tx;y\t30\nb\ty\t40\n");
    Path edges = shell.write("e.csv", "source,target,weight\na,b,1\nb,a,2\na,a,1\nb,c,1\n");
    Result load = shell.ok("load", "g", "--vertices", vertices, "--edges", edges, "--no-index");
    assertThat(load.out().replaceAll(" +", " "))
        .contains(
            "Loaded g: 3 vertices, 2 edges, 2 keywords",
            "cells split at tabs",
            "keywords 'keywords', split at ';'",
            "properties 'age'",
            "weight 'weight'",
            "dropped 1 self-loop",
            "merged 1 repeated edge",
            "made 1 vertex without keywords");
    assertThat(load.err()).contains("Direction was dropped", "--directed");
  }

  @Test
  void aDryRunShowsTheReadingAndStoresNothing() throws IOException {
    Path edges = shell.write("e.csv", "pre,post,kind\na,b,gap\n");
    assertThat(
            shell.ok("load", "g", edges, "--dry-run", "--directed", "--type-column", "kind").out())
        .contains("Would load g: 2 vertices, 1 edge", "'a' -> 'b', weight 1, type 'gap'");
    assertThat(shell.ok("list").out()).isEmpty();
  }

  @Test
  void aGraphWithoutKeywordsIsNotTrained() throws IOException {
    Result load = shell.ok("load", "g", shell.write("e.csv", "source,target\na,b\n"));
    assertThat(load.err()).contains("no keywords").doesNotContain("Training");
  }

  @Test
  void readerFlagsReachTheServer() throws IOException {
    Path vertices = shell.write("v.txt", "Big Data|n1|Oslo\nbig data|n2|Rome\n");
    Path edges = shell.write("e.txt", "1,5|n1|n2\n2|n2|n1\n");
    String flags =
        "--input-format csv --encoding UTF-8 --separator | --no-header --decimal-mark , --id-column 2"
            + " --keyword-column 1 --keyword-column 3 --keyword-separator= --source-column 2"
            + " --target-column 3 --weight-column 1 --merge sum --fold-case --no-index --data";
    Shell reader =
        shell.withFlags((Object[]) (flags + " " + folder.resolve("data")).split(" ", -1));
    reader.ok("load", "g", "--vertices", vertices, "--edges", edges);
    String pattern = "(a:BIG DATA,oslo) -4- (b:rome)";
    assertThat(shell.ok("query", "g", pattern, "--format", "csv").out()).endsWith("\n0.5,n1,n2\n");

    reader.ok("load", "g", "--vertices", vertices, "--edges", edges, "--jaccard");
    assertThat(shell.ok("query", "g", pattern).out()).contains("0.3333 of 4");
  }

  @Test
  void aGraphFromStdinIsListedUntilItIsDropped() {
    shell.reading("a b 2\nb c 3\n").ok("load", "piped", "-", "--no-index");
    assertThat(shell.ok("list").out()).containsPattern("piped +3 +2 +0 +not indexed");
    shell.ok("drop", "piped");
    assertThat(shell.ok("list", "--format", "jsonl").out()).isEmpty();
  }

  @Test
  void infoShowsWhatAQueryNeedsAndItsCountsAreJsonNumbers() throws IOException {
    assertThat(shell.loadTeam().ok("info", "team").out())
        .containsPattern("edge weight +2 .* 5 +3.667")
        .containsPattern("java +2");
    assertThat(shell.ok("info", "team", "--format", "jsonl").out())
        .hasLineCount(1)
        .contains("\"vertexCount\":5,", "\"edgeCount\":3,", "\"keywordCount\":4,");
  }

  @ParameterizedTest
  @ValueSource(strings = {"copy.jsonl", "copy.graphml", "copy.graphml.gz", "tables"})
  void anExportLoadsBackToTheSameGraph(String name) throws IOException {
    Path copy = folder.resolve(name);
    shell.loadTeam();
    if (name.equals("tables")) {
      shell.ok("export", "team", "--format", "csv", "--output", copy);
      Path vertices = copy.resolve("vertices.csv");
      shell.ok(
          "load", "b", "--vertices", vertices, "--edges", copy.resolve("edges.csv"), "--no-index");
    } else {
      shell.ok("export", "team", "--output", copy);
      assertThat(shell.ok("load", "b", copy, "--no-index").out())
          .contains(name.contains("graphml") ? ": graphml" : ": jsonl");
    }
    assertThat(shell.ok("export", "b").out())
        .contains("v5")
        .isEqualTo(shell.ok("export", "team").out());
  }

  @Test
  void aFailedExportLeavesTheEarlierFileAndNoOther() throws IOException {
    Path out = Files.createDirectory(folder.resolve("out"));
    Path earlier = Files.writeString(out.resolve("model.onnx"), "earlier");
    assertThat(shell.loadTeam().run("model", "export", "team", "-o", earlier).exit()).isEqualTo(3);
    assertThat(earlier).hasContent("earlier");
    assertThat(out.toFile().list()).containsExactly("model.onnx");
  }

  @Test
  void anExportOverAPrivateFileStaysPrivate() throws IOException {
    var ownerOnly = PosixFilePermissions.fromString("rw-------");
    Path file = Files.setPosixFilePermissions(shell.write("team.jsonl", "earlier"), ownerOnly);

    assertThat(shell.loadTeam().ok("export", "team", "-o", file).err()).startsWith("Wrote ");

    assertThat(file).content().contains("v5");
    assertThat(Files.getPosixFilePermissions(file)).isEqualTo(ownerOnly);
  }

  @Test
  void anExportUnderAnotherFormatsEndingSaysWhatItHolds() throws IOException {
    assertThat(shell.loadTeam().ok("export", "team", "-o", folder.resolve("team.gml")).err())
        .contains("warning: ", "team.gml will hold JSON Lines");
  }

  @Test
  void aModelTrainedWithFlagsTravelsToAnotherDirectory() throws IOException {
    String flags =
        "train team --objective paper --dimensions 8 --layers 1 --epochs 2 --learning-rate 0.001"
            + " --seed 7 --time-budget 2m --device cpu --format jsonl";
    JsonObject report = shell.loadTeam().ok((Object[]) flags.split(" ", -1)).json().get(0);
    JsonObject model = report.getAsJsonObject("graph").getAsJsonObject("model");
    assertThat(model.get("dimensions").getAsInt()).isEqualTo(8);
    assertThat(model.get("objective").getAsString()).isEqualTo("OBJECTIVE_PAPER");
    assertThat(report.get("epochs").getAsInt()).isBetween(1, 2);
    assertThat(shell.ok("query", "team", PATTERN).out()).contains("through posting lists");
    shell.ok("index", "team", "--device", "cpu");
    assertThat(shell.ok("query", "team", PATTERN).out()).contains("through the tree index");
    assertThat(shell.ok("query", "team", PATTERN, "--path", "posting-lists").out())
        .contains("through posting lists");

    Path file = folder.resolve("team.onnx");
    shell.ok("model", "export", "team", "--output", file);
    Shell other = shell.withFlags("--data", folder.resolve("other")).loadTeam();
    assertThat(other.ok("model", "import", "team", file).out())
        .contains(model.get("sha256").getAsString().substring(0, 12));
    assertThat(other.ok("query", "team", PATTERN, "--explain").out())
        .contains("2 matches, complete", "through the tree index", "nodes visited");
  }

  @Test
  void colourAndProgressBarsAppearOnlyOnATerminal() throws IOException {
    Path edges = shell.write("edges.txt", "a b\n");
    Result piped = shell.ok("load", "g", edges, "--no-index");
    assertThat(piped.out() + piped.err()).doesNotContain("\033", "\r");

    Result watched =
        shell.on(new Terminal.Screens(true, true, true)).ok("load", "g", edges, "--no-index");
    assertThat(watched.out()).contains("\033[1mLoaded g");
    assertThat(watched.err()).startsWith("\r").doesNotContain("\n");
  }

  @Test
  void everyCommandHasHelpWithAnExampleAndIsCompletedAndDocumented() throws IOException {
    Shell bare = shell.withFlags();
    String completion = bare.ok("completion").out();
    String manual = Files.readString(Shell.ROOT.resolve("docs/cli.md"));
    CommandLine all = Main.commandLine(Terminal.system());
    assertThat(all.getSubcommands()).containsKeys("load", "query", "serve");
    all.getSubcommands()
        .forEach(
            (name, command) -> {
              assertThat(bare.ok(name, "--help").out()).contains("Example", "s3gnd " + name);
              assertThat(completion).contains("_picocli_s3gnd_" + name);
              assertThat(manual).contains("`" + name);
              // The commands of other packages have pages of their own.
              if (command.getCommand().getClass().getPackage().equals(Main.class.getPackage())) {
                command
                    .getCommandSpec()
                    .options()
                    .forEach(flag -> assertThat(manual).contains(flag.longestName()));
              }
            });
    assertThat(completion).contains("posting-lists");
  }
}
