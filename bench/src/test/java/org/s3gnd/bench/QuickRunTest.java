package org.s3gnd.bench;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs each benchmark at its quick size. Holds what it writes, and never how long it took. */
class QuickRunTest {
  @TempDir Path out;

  @Test
  void everyEngineOfTheRaceCountsTheSameAnswers() throws IOException {
    run("race");
    List<String> answers = column("race", "answers");
    assertThat(column("race", "engine")).hasSize(9).startsWith("S3GND", "DuckDB", "JGraphT");
    assertThat(answers.subList(0, 3)).containsOnly(answers.get(0));
    assertThat(numbers("race", "answers")).allMatch(count -> count >= 7);
  }

  @Test
  void theRaceTakesAPatternAsTextAndRequiresItsEdges() throws IOException {
    Files.writeString(out.resolve("vertices.csv"), "id,keywords\na,x\nb,y\nc,z\n");
    Files.writeString(out.resolve("edges.csv"), "source,target,weight\na,b,1\nb,c,1\n");
    Files.writeString(
        out.resolve("team.jsonl"), "{\"text\": \"(p) -- (q) -- (r)\", \"threshold\": 9}");
    run("race", out.toString());
    assertThat(column("race", "answers")).containsExactly("2", "2", "2");
  }

  @Test
  void everyHardQueryFinishes() throws IOException {
    run("hard");
    assertThat(column("hard", "unfinished")).containsExactly("0", "0", "0");
  }

  @Test
  void eachAdditionIsTimedBesideThePlainQuery() throws IOException {
    run("additions");
    assertThat(numbers("additions", "ratio")).hasSize(10).allMatch(ratio -> ratio > 0);
  }

  @Test
  void everyKernelRuns() throws IOException {
    run("kernels");
    assertThat(numbers("kernels", "µs")).hasSize(8).allMatch(micros -> micros > 0);
  }

  @Test
  void aMalformedChoiceOfKernelsIsAUsageError() {
    assertThat(Bench.run("kernels", "(", "--out", "" + out)).isEqualTo(2);
  }

  @Test
  void servingReportsBothCallsAndBothClients() throws IOException {
    run("serving");
    assertThat(column("latency", "clients")).containsExactly("1", "1", "16", "16");
    assertThat(column("listing", "client")).containsExactly("none", "fast", "slow");
    assertThat(numbers("listing", "live heap MB")).allMatch(heap -> heap > 1 && heap < 128);
  }

  @Test
  void everyFormatIsPrintedAtBothThresholds() throws IOException {
    run("printing");
    assertThat(column("printing", "format"))
        .containsExactly("jsonl", "jsonl", "csv", "csv", "table", "table");
  }

  @Test
  void updatesAreTimedBesideSqliteAndUnderWatches() throws IOException {
    run("live");
    assertThat(column("live", "against"))
        .contains("compacted", "running the queries again", "without one", "SQLite", "empty calls");
  }

  @Test
  void startupNamesItsGraph() throws IOException {
    run("startup");
    assertThat(column("startup", "graph")).containsExactly("zipf-300");
  }

  @Test
  void offlineLoadsRestartsAndPlots() throws IOException {
    run("offline");
    assertThat(numbers("offline", "keyword sets")).singleElement().matches(sets -> sets > 200);
    assertPlotted("offline");
  }

  @Test
  void theTreeIsReportedLevelByLevelFromItsRoot() throws IOException {
    run("tree");
    assertThat(column("tree", "visited by level")).hasSize(2).allMatch(v -> v.startsWith("1.0 / "));
  }

  @Test
  void theEvaluationCoversEverySweepAndFilter() throws IOException {
    run("evaluate");
    assertThat(column("sweeps", "sweep"))
        .containsOnly(
            "δ, MAX", "δ, SUM", "pattern size", "keywords a vertex", "vocabulary", "vertices");
    assertThat(column("pruning", "filter"))
        .containsOnly("boxes", "paper's loss", "Bloom", "S3AND", "lists");
    assertPlotted("pruning", "sweeps", "indexes");
  }

  @Test
  void aUsersGraphIsEvaluatedAsFarAsItGoesAndItsNameStaysText() throws IOException {
    Path file = out.resolve("=ring.csv");
    Files.writeString(file, "source,target,weight\na,b,1\nb,c,2\nc,d,1\nd,e,3\ne,a,1\n");
    run("evaluate", file.toString());
    assertThat(column("sweeps", "graph")).containsOnly("_ring.csv");
    assertThat(column("sweeps", "sweep")).containsOnly("δ, MAX", "δ, SUM", "pattern size");
  }

  @Test
  void aMissingGraphIsAFailure() {
    assertThat(Bench.run("tree", "--out", "" + out, "" + out.resolve("absent"))).isOne();
  }

  private void run(String... args) {
    Stream<String> flags = Stream.of("--quick", "--out", out.toString());
    assertThat(Bench.run(Stream.concat(Stream.of(args), flags).toArray(String[]::new))).isZero();
  }

  private List<String> column(String table, String name) throws IOException {
    try (var csv = CsvReader.builder().ofNamedCsvRecord(out.resolve(table + ".csv"))) {
      return csv.stream().map(row -> row.getField(name)).toList();
    }
  }

  private List<Double> numbers(String table, String name) throws IOException {
    return column(table, name).stream().map(Double::valueOf).toList();
  }

  private void assertPlotted(String... names) throws IOException {
    for (String name : names) {
      assertThat(ImageIO.read(out.resolve(name + ".png").toFile()).getWidth()).isPositive();
    }
  }
}
