package org.s3gnd.server.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.s3gnd.server.Batches.batch;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.store.SnapshotArchive;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

@Tag("slow")
class LiveGraphTest {
  private static final Limits SHORT_LOG = Limits.defaults().with(Limit.LOG_SIZE, 2048);
  private static final List<String> PATTERNS =
      List.of("(a:k0) -2- (b:k1)", "(a:k4) -3- (b) -1- (c:k2)", "(a:k1,k5)", "(a)");

  @TempDir Path data;
  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(ints = {0, 1})
  void aChangedGraphEqualsAFreshLoadAcrossCompactionsAndRestarts(int seed) {
    try (ChangingGraph g = new ChangingGraph(data, SHORT_LOG, seed)) {
      g.giveModel();
      g.index(() -> {});
      for (int life = 0; life < 3; life++) {
        for (int round = 0; round < 12; round++) {
          g.change(5);
          g.assertCurrent();
          assertSameAnswers(g);
        }
        g.catalog.awaitCompactions();
        assertThat(g.catalog.activity().compactions).hasPositiveValue();
        assertThat(g.catalog.activity().compactionFailures).hasValue(0);
        assertThat(g.catalog.logBytes()).isLessThan(2048);
        assertThat(g.files()).as("a manifest, model and index, two bases and two logs").hasSize(7);
        g.restart();
        assertSameAnswers(g);
      }
      assertThat(g.mark().getVersion()).as("a compaction makes no version").isEqualTo(3 + 180);
    }
  }

  @Test
  void aTrainingAndAnIndexBuildLoseNoBatchThatComesMeanwhile() {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 2)) {
      g.giveModel();
      g.index(() -> g.change(3));
      assertSameAnswers(g);
      try (GraphVersion trainedOn = g.catalog.acquire("g")) {
        g.index(() -> g.change(3));
        g.remember(g.catalog.putModel(trainedOn, ChangingGraph.MODEL, () -> {}).getVersion());
      }
      g.assertCurrent();
      g.index(() -> g.change(3));
      g.restart();
      assertThat(g.mark().getVersion()).isEqualTo(15);
      g.assertCurrent();
      assertSameAnswers(g);
    }
  }

  @Test
  void aSnapshotHoldsItsVersionExactlyAndARestoreGivesItANewId() throws Exception {
    Path archive = scratch.resolve("snapshot.zip");
    try (ChangingGraph g = new ChangingGraph(data, SHORT_LOG, 3)) {
      g.change("kept");
      g.change(40);
      try (GraphVersion version = g.catalog.acquire("g");
          OutputStream out = Files.newOutputStream(archive)) {
        g.change(40);
        g.catalog.awaitCompactions();
        SnapshotArchive.write(List.of(version.manifest()), out);
      }
      SnapshotArchive.restore(archive, scratch.resolve("restored"));
      try (Catalog restored = Catalog.open(scratch.resolve("restored"), false, Device.DEVICE_CPU);
          GraphVersion version = restored.acquire("g")) {
        g.assertHolds(42, version.graph());
        assertThat(version.number()).isEqualTo(42);
        assertThat(version.graphId()).isNotEmpty().isNotEqualTo(g.mark().getGraphId());
        UpdateRequest retry = batch("g").setRequestId("kept").build();
        assertThat(restored.update(retry, new UpdateSequence()).join().getVersion()).isEqualTo(2);
      }
    }
  }

  @Test
  void requestIdsOutliveCompactionsAndRestartsUpToTheirLimit() {
    try (ChangingGraph g = new ChangingGraph(data, SHORT_LOG.with(Limit.REQUEST_IDS, 3), 4)) {
      for (String id : List.of("a", "b", "c", "d")) {
        g.change(id);
        g.change(20);
      }
      g.catalog.awaitCompactions();
      g.restart();
      assertThat(g.change("b").getVersion()).isEqualTo(23);
      assertThat(g.change("a").getRepeated()).isFalse();
      g.assertCurrent();
    }
  }

  @Test
  void batchesThatWaitShareOneSyncOrAreRefusedAndSearchesDoNotWait() {
    Limits limits = Limits.defaults().with(Limit.QUEUED_UPDATES, 20_000);
    try (ChangingGraph g = new ChangingGraph(data, limits, 5);
        GraphVersion base = g.catalog.acquire("g")) {
      UpdateRequest more = batch("g", new Change.AddWeight("x", "y", "", 1)).build();
      List<CompletableFuture<UpdateResponse>> answers = new ArrayList<>();
      // The checkpoint of a new model runs under the writer's lock.
      Runnable flood =
          () -> {
            assertThatThrownBy(
                    () ->
                        Stream.generate(() -> g.catalog.update(more, new UpdateSequence()))
                            .limit(100)
                            .forEach(answers::add))
                .hasMessageContaining("--max-queued-updates");
            CompletableFuture.runAsync(g::assertCurrent).join();
          };
      g.catalog.putModel(base, ChangingGraph.MODEL, flood);
      assertThat(answers.stream().map(answer -> answer.join().getVersion()))
          .hasSizeGreaterThan(10)
          .doesNotHaveDuplicates();
      assertThat(g.catalog.activity().syncs).hasValueBetween(1, 2);
      g.model.apply(new Change.PutEdge("x", "y", "", answers.size()));
      g.assertCurrent();
    }
  }

  @Test
  void aBatchThatCannotBeLoggedLeavesNoTrace() throws Exception {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 6)) {
      Files.move(data.resolve("graphs"), data.resolve("away"));
      assertThatThrownBy(() -> g.change("a")).hasMessageContaining("Nothing stored was changed");
      g.assertCurrent();
      Files.move(data.resolve("away"), data.resolve("graphs"));
      assertThat(g.change("a").getVersion()).isEqualTo(2);
      g.assertCurrent();
    }
  }

  @Test
  void aLogThatCannotBeCompactedStopsGrowing() throws Exception {
    try (ChangingGraph g = new ChangingGraph(data, SHORT_LOG, 7)) {
      g.change();
      // The open log can still be written, and no new file can.
      Files.move(data.resolve("graphs"), data.resolve("away"));
      assertThatThrownBy(() -> g.change(200)).hasMessageContainingAll("is full", "Cannot write");
      assertThat(g.catalog.activity().compactionFailures).hasPositiveValue();
      Files.move(data.resolve("away"), data.resolve("graphs"));
      g.restart();
      g.change();
      assertThat(g.catalog.logBytes()).isLessThan(2048);
      g.assertCurrent();
    }
  }

  @Test
  void aDamagedLogIsNamedAndItsFilesAreKept() throws Exception {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 8)) {
      g.change(5);
      String[] files = g.files();
      String log = Stream.of(files).filter(file -> file.endsWith(".log")).findAny().orElseThrow();
      Path path = data.resolve("graphs").resolve(log);
      byte[] bytes = Files.readAllBytes(path);
      bytes[40] ^= 1;
      Files.write(path, bytes);
      g.restart();
      assertThatThrownBy(g::mark).hasMessageContainingAll(log, "byte 16");
      assertThatThrownBy(g::change).hasMessageContaining(log);
      assertThat(g.files()).containsExactlyInAnyOrder(files);
      g.catalog.delete("g");
      assertThat(g.files()).isEmpty();
    }
  }

  @Test
  void damagedRequestIdsAreAProblemThatStopsOnlyBatchesWithAnId() throws Exception {
    try (ChangingGraph g = new ChangingGraph(data, Limits.defaults(), 9)) {
      g.change("a");
      g.giveModel();
      g.index(() -> {});
      String ids =
          Stream.of(g.files()).filter(f -> f.endsWith(".requests")).findAny().orElseThrow();
      Files.writeString(data.resolve("graphs").resolve(ids), "x");
      g.restart();
      try (GraphVersion version = g.catalog.acquire("g")) {
        assertThat(version.inspect().getProblemsList()).singleElement().asString().contains(ids);
      }
      assertThatThrownBy(() -> g.change("a")).hasMessageContaining(ids);
      g.change();
      g.assertCurrent();
    }
  }

  private static void assertSameAnswers(ChangingGraph g) {
    Graph fresh = g.model.build();
    try (GraphVersion version = g.catalog.acquire("g")) {
      Searcher tree = version.route(SearchPath.SEARCH_PATH_TREE).searcher();
      for (String pattern : PATTERNS) {
        assertThat(answers(version.graph(), tree, pattern))
            .as(pattern)
            .isEqualTo(answers(fresh, Searcher.overPostingLists(fresh), pattern));
      }
    }
  }

  private static List<String> answers(Graph graph, Searcher searcher, String pattern) {
    Query query =
        Queries.toCore(
            org.s3gnd.v1.Query.newBuilder().setText(pattern).setThreshold(1).build(),
            ids -> ExamplePattern.of(graph, ids, id -> ""));
    List<String> rows = new ArrayList<>();
    searcher.search(
        query,
        SearchOptions.defaults(),
        batch -> {
          for (int i = 0; i < batch.size(); i++) {
            List<String> ids = Arrays.stream(batch.mapping(i)).mapToObj(graph::id).toList();
            rows.add(ids + " " + batch.score(i));
          }
        });
    return rows.stream().sorted().toList();
  }
}
