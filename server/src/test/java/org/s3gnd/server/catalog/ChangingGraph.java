package org.s3gnd.server.catalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.ModelGraph;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.Batches;
import org.s3gnd.server.Limits;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/** The graph "g" in a catalog, beside a model of what each of its versions must hold. */
final class ChangingGraph implements AutoCloseable {
  /** Knows the keywords of the load, and not those that come later. */
  static final byte[] MODEL =
      new ModelFile(List.of("k0", "k1", "k2"), new float[] {-1, 1, 2}, 1, null).toOnnx();

  final Path data;
  final ModelGraph model;
  Catalog catalog;
  private final Limits limits;
  private final SplittableRandom random;
  private final Map<Long, Set<String>> facts = new HashMap<>();

  ChangingGraph(Path data, Limits limits, long seed) {
    this.data = data;
    this.limits = limits;
    random = new SplittableRandom(seed);
    model = new ModelGraph(seed % 2 == 1);
    for (int i = 0; i < 150; i++) {
      model.apply(ModelGraph.draw(random, 20, 3, 0));
    }
    catalog = Catalog.open(data, false, limits, Device.DEVICE_CPU);
    remember(catalog.putGraph("g", model.build(), () -> {}).getVersion());
  }

  /** Applies a random batch. */
  UpdateResponse change() {
    return change("");
  }

  UpdateResponse change(String requestId) {
    List<Change> changes =
        Stream.generate(() -> ModelGraph.draw(random, 30, 6, 2))
            .limit(1 + random.nextInt(6))
            .toList();
    UpdateResponse response = send(Batches.batch("g", changes).setRequestId(requestId));
    if (!response.getRepeated()) {
      changes.forEach(model::apply);
      remember(response.getVersion());
    }
    return response;
  }

  void change(int batches) {
    for (int i = 0; i < batches; i++) {
      change();
    }
  }

  UpdateResponse send(UpdateRequest.Builder batch) {
    return catalog.update(batch.build(), new UpdateSequence()).join();
  }

  void giveModel() {
    try (GraphVersion base = catalog.acquire("g")) {
      remember(catalog.putModel(base, MODEL, () -> {}).getVersion());
    }
  }

  /** Builds the index, which compacts, and does something else in the middle of that. */
  void index(Runnable meanwhile) {
    Indexing indexing =
        (graph, onnx) -> {
          meanwhile.run();
          try (OnnxModel opened = OnnxModel.reopen(onnx, graph, Device.DEVICE_CPU)) {
            return MbrTree.build(graph, opened, BuildProgress.NONE);
          }
        };
    remember(catalog.putIndex("g", indexing, () -> {}).getVersion());
  }

  void remember(long version) {
    facts.put(version, model.facts());
  }

  void restart() {
    catalog.close();
    catalog = Catalog.open(data, false, limits, Device.DEVICE_CPU);
  }

  Mark mark() {
    try (GraphVersion version = catalog.acquire("g")) {
      return Mark.newBuilder().setGraphId(version.graphId()).setVersion(version.number()).build();
    }
  }

  void assertHolds(long version, Graph graph) {
    assertThat(ModelGraph.factsOf(graph)).as("version %d", version).isEqualTo(facts.get(version));
  }

  void assertCurrent() {
    try (GraphVersion version = catalog.acquire("g")) {
      assertThat(ModelGraph.factsOf(version.graph())).isEqualTo(model.facts());
      assertThat(version.info())
          .isEqualTo(Changes.countsOf(model.build()).into(version.info().toBuilder()).build());
    }
  }

  /** Checks every commit that a subscription has ready, and gives their versions. */
  List<Long> drain(Subscription subscription) {
    List<Long> versions = new ArrayList<>();
    for (Commit commit = subscription.poll(); commit != null; commit = subscription.poll()) {
      long version = commit.after().version();
      assertThat(commit.before().version()).isEqualTo(version - 1);
      assertHolds(version - 1, commit.before().graph());
      assertHolds(version, commit.after().graph());
      for (int vertex = 0; vertex < commit.before().graph().vertexCount(); vertex++) {
        assertThat(commit.after().graph().id(vertex)).isEqualTo(commit.before().graph().id(vertex));
      }
      versions.add(version);
    }
    return versions;
  }

  String[] files() {
    return data.resolve("graphs").toFile().list();
  }

  @Override
  public void close() {
    catalog.close();
  }
}
