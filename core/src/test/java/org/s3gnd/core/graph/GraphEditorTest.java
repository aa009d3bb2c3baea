package org.s3gnd.core.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.s3gnd.core.graph.ModelGraph.factsOf;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.GraphEditor.Edit;

class GraphEditorTest {
  private record Version(Graph graph, Set<String> facts) {}

  @ParameterizedTest(name = "directed {0}, {1} types")
  @CsvSource({"false,0", "true,0", "false,3", "true,3"})
  void aChangedGraphReadsLikeAFreshLoadAndEarlierVersionsStayAsTheyWere(boolean directed, int types)
      throws IOException {
    for (int seed = 0; seed < 16; seed++) {
      SplittableRandom random = new SplittableRandom(seed);
      int ids = 2 + random.nextInt(seed % 4 == 0 ? 120 : 12);
      int words = seed % 4 == 0 ? 90 : 5;
      ModelGraph model = new ModelGraph(directed);
      // Half of the typed graphs begin without a type.
      batch(random, random.nextInt(3 * ids), ids, words, seed % 2 * types).forEach(model::apply);
      GraphEditor editor = new GraphEditor(model.build());
      List<Version> versions = new ArrayList<>();
      for (int step = 0; step < 40; step++) {
        List<Change> changes = batch(random, random.nextInt(ids), ids + step / 4, words, types);
        changes.forEach(model::apply);
        Edit edit = editor.apply(changes);
        assertNamesAllThatDiffers(edit);
        versions.add(new Version(edit.after(), model.facts()));
        if (random.nextInt(12) == 0) {
          Graph compact = reread(edit.after());
          assertThat(compact.vertexCount()).isEqualTo(edit.after().liveVertexCount());
          assertThat(compact.hasEdgeDetails()).isEqualTo(model.build().hasEdgeDetails());
          versions.add(new Version(compact, factsOf(model.build())));
          editor = new GraphEditor(compact);
        } else if (random.nextInt(12) == 0) {
          // The first editor goes another way, which must not show in the second's versions.
          GraphEditor second = new GraphEditor(edit.after());
          editor.apply(batch(random, ids, 2 * ids, 2 * words, types));
          editor = second;
        }
      }
      for (Version version : versions) {
        assertThat(factsOf(version.graph)).as("seed %d", seed).isEqualTo(version.facts);
      }
    }
  }

  @Test
  void versionsOfALargeGraphKeepTheirOwnRows() {
    SplittableRandom random = new SplittableRandom(1);
    ModelGraph model = new ModelGraph(false);
    GraphEditor editor = new GraphEditor(model.build());
    List<Version> versions = new ArrayList<>();
    for (int size : new int[] {6000, 200, 1, 200}) {
      List<Change> changes = batch(random, size, 20_000, 5, 0);
      changes.forEach(model::apply);
      versions.add(new Version(editor.apply(changes).after(), model.facts()));
    }
    assertThat(editor.graph().vertexCount()).isGreaterThan(4096);
    versions.forEach(version -> assertThat(factsOf(version.graph)).isEqualTo(version.facts));
  }

  @Test
  void aReaderSeesOneVersionWhileTheEditorGoesOn() {
    ModelGraph model = new ModelGraph(true);
    GraphEditor editor = new GraphEditor(model.build());
    AtomicReference<Version> latest = new AtomicReference<>(new Version(editor.graph(), Set.of()));
    CompletableFuture<Void> writer =
        CompletableFuture.runAsync(
            () -> {
              SplittableRandom random = new SplittableRandom(2);
              for (int step = 0; step < 500; step++) {
                List<Change> changes = batch(random, 3, 20 + step / 8, 8, 2);
                changes.forEach(model::apply);
                latest.set(new Version(editor.apply(changes).after(), model.facts()));
              }
            });
    do {
      Version version = latest.get();
      assertThat(factsOf(version.graph)).isEqualTo(version.facts);
    } while (!writer.isDone());
    writer.join();
  }

  @Test
  void aBadChangeIsNamedByItsPositionAndLeavesNothingBehind() {
    Map<Change, String> faults =
        Map.of(
            new Change.PutEdge("a", "b", "", -1), "between 'a' and 'b' has weight -1.0",
            new Change.PutEdge("a", "b", "", Double.NaN), "has weight NaN",
            new Change.AddWeight("b", "a", "", -2.5), "has weight -0.5",
            new Change.AddWeight("a", "new", "t", Double.MAX_VALUE), "has weight Infinity",
            new Change.PutEdge("a", " a ", "", 1), "joins 'a' to itself",
            new Change.RemoveVertex(" "), "id is empty",
            new Change.AddKeywords("a", List.of("\ud800")), "not valid Unicode",
            new Change.PutVertex("a", List.of(), Map.of("p", true)), "property 'p' of vertex 'a'",
            new Change.PutVertex("a", List.of(), Map.of(" ", 1)), "property without a name");
    GraphEditor editor = new GraphEditor(new ModelGraph(false).build());
    Graph before = editor.apply(List.of(new Change.PutEdge("a", "b", "", 2))).after();
    Set<String> facts = factsOf(before);
    faults.forEach(
        (bad, fault) ->
            assertThatThrownBy(
                    () ->
                        editor.apply(
                            List.of(
                                new Change.PutVertex("new", List.of("k"), Map.of("q", "text")),
                                new Change.PutEdge("a", "new", "t", Double.MAX_VALUE),
                                bad)))
                .isInstanceOfSatisfying(
                    EngineException.class,
                    e -> assertThat(e.reason()).isEqualTo(Reason.INVALID_CHANGE))
                .hasMessageStartingWith("changes[2]: ")
                .hasMessageContaining(fault));
    assertThat(editor.graph()).isSameAs(before);
    Graph after = editor.apply(List.of()).after();
    assertThat(factsOf(after)).isEqualTo(facts);
    assertThat(after.vertexCount()).isEqualTo(2);
    assertThat(after.keywords().size() + after.types().size()).isZero();
  }

  @Test
  void changesFollowTheGraphsRulesForText() {
    GraphBuilder builder = new GraphBuilder(new BuildOptions(MergeRule.MAX, true, false));
    builder.addVertex("é", List.of("Java", "SQL"));
    builder.addEdge("é", "b", "knows", 3);
    Graph graph =
        new GraphEditor(builder.build())
            .apply(
                List.of(
                    new Change.RemoveKeywords(" e\u0301", List.of("JAVA")),
                    new Change.AddKeywords("b ", List.of("Sql", " ")),
                    new Change.AddWeight("b", "é", " knows ", -1)))
            .after();
    assertThat(factsOf(graph))
        .containsExactlyInAnyOrder("é[sql]{}", "b[sql]{}", "é>b:knows=2.0", "b>é:knows=2.0");
  }

  @Test
  void aVertexIsUnindexedOnlyWhileItsKeywordsDifferFromThoseOfTheLastCompaction() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("a", List.of("x"));
    GraphEditor editor = new GraphEditor(builder.build());
    editor.apply(
        List.of(
            new Change.AddKeywords("a", List.of("y")), new Change.AddKeywords("b", List.of("x"))));
    assertThat(editor.graph().unindexed()).containsExactly(0, 1);
    editor.apply(List.of(new Change.PutVertex("a", List.of("x"), Map.of("p", 1))));
    assertThat(editor.graph().unindexed()).containsExactly(1);
    assertThat(editor.graph().compacted().unindexed()).isEmpty();
  }

  private static void assertNamesAllThatDiffers(Edit edit) {
    Graph after = edit.after();
    Set<String> named = new HashSet<>();
    for (int vertex : edit.vertices()) {
      named.add(after.id(vertex));
    }
    for (long pair : edit.pairs()) {
      named.add(after.id(Edit.low(pair)) + "-" + after.id(Edit.high(pair)));
      named.add(after.id(Edit.high(pair)) + "-" + after.id(Edit.low(pair)));
    }
    Set<String> old = factsOf(edit.before());
    Set<String> now = factsOf(after);
    List<String> differing =
        Stream.concat(old.stream(), now.stream())
            .filter(fact -> old.contains(fact) != now.contains(fact))
            .map(fact -> fact.replaceFirst("[\\[:].*", "").replaceFirst("[<>]", "-"))
            .toList();
    assertThat(differing).allMatch(named::contains);
  }

  private static List<Change> batch(
      SplittableRandom random, int size, int ids, int words, int types) {
    return Stream.generate(() -> ModelGraph.draw(random, ids, words, types)).limit(size).toList();
  }

  private static Graph reread(Graph graph) throws IOException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphCodec.write(graph, out);
    ByteArrayInputStream in = new ByteArrayInputStream(out.toByteArray());
    Graph read = GraphCodec.read(in);
    assertThat(in.available()).isZero();
    return read;
  }
}
