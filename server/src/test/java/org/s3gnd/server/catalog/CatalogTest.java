package org.s3gnd.server.catalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.MergeRule;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;

class CatalogTest {

  private static final byte[] MODEL =
      new ModelFile(List.of("x", "y"), new float[] {0, 1}, 1, null).toOnnx();

  @TempDir Path data;
  private Catalog catalog;

  @BeforeEach
  void open() {
    catalog = Catalog.open(data, false, Device.DEVICE_CPU);
    catalog.putGraph("g", graph(), () -> {});
    try (GraphVersion base = catalog.acquire("g")) {
      catalog.putModel(base, MODEL, () -> {});
    }
  }

  @AfterEach
  void close() {
    catalog.close();
  }

  @Test
  void aModelOfAGraphThatWasLoadedAgainIsDropped() {
    try (GraphVersion base = catalog.acquire("g")) {
      GraphInfo reloaded = catalog.putGraph("g", graph(), () -> {});
      assertThatThrownBy(() -> catalog.putModel(base, MODEL, () -> {}))
          .hasMessageContaining("Another call changed graph 'g'");
      assertThat(catalog.list()).containsExactly(reloaded);
    }
    assertThat(files()).hasSize(2);
  }

  @Test
  void aTreeOfAModelThatWasReplacedIsDropped() {
    Indexing overtaken =
        (graph, onnx) -> {
          try (GraphVersion base = catalog.acquire("g")) {
            catalog.putModel(base, MODEL, () -> {});
            return MbrTree.build(graph, base.generation.model.get(), BuildProgress.NONE);
          }
        };
    assertThatThrownBy(() -> catalog.putIndex("g", overtaken, () -> {}))
        .hasMessageContaining("Another call changed graph 'g'");
    assertThat(catalog.list()).singleElement().matches(i -> i.getVersion() == 3 && !i.hasIndex());
    assertThat(files()).hasSize(3);
  }

  @Test
  void aDeletedGraphKeepsItsSessionAndFilesUntilItsLastHolderLetsGo() {
    GraphVersion held = catalog.acquire("g");
    catalog.delete("g");
    Embedding model = held.generation.model.get();
    float[] side = new float[1];
    model.boxes(new int[] {1}, 1, 1, side, side);
    assertThat(side).containsExactly(1);

    held.close();
    assertThat(files()).isEmpty();
    assertThatThrownBy(() -> model.boxes(new int[] {1}, 1, 1, side, side))
        .hasMessageContaining("closed");
  }

  @Test
  void aChangeCancelledAtTheLastMomentLeavesNothing() {
    String[] before = files();
    try (GraphVersion base = catalog.acquire("g")) {
      Runnable cancel =
          () -> {
            throw new CancellationException();
          };
      assertThatThrownBy(() -> catalog.putModel(base, MODEL, cancel))
          .isInstanceOf(CancellationException.class);
      assertThatThrownBy(() -> catalog.putGraph("g", graph(), cancel))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(files()).containsExactlyInAnyOrder(before);
  }

  @Test
  void aFileThatIsSoundButCannotBeOpenedIsAProblemUntilItOpens() {
    StoredFile file;
    try (GraphVersion version = catalog.acquire("g")) {
      file = version.graph.file();
    }
    AtomicBoolean fits = new AtomicBoolean();
    Supplier<Graph> opener =
        () -> {
          if (!fits.get()) {
            throw new EngineException(Reason.OUT_OF_MEMORY, "It does not fit.");
          }
          return graph();
        };
    Part<Graph> part = new Part<>(file, null, opener, open -> {});

    Manifest manifest = Manifest.ofLoad(GraphInfo.getDefaultInstance(), file);
    try (GraphVersion version =
        new GraphVersion(new Generation(manifest, part, null, null, null), part)) {
      assertThatThrownBy(version::graph).hasMessage("It does not fit.");
      assertThat(version.info().getProblemsList()).containsExactly("It does not fit.");
      fits.set(true);
      assertThat(version.graph().vertexCount()).isEqualTo(2);
      assertThat(version.info().getProblemsList()).isEmpty();
    }
  }

  private String[] files() {
    return data.resolve("graphs").toFile().list();
  }

  private static Graph graph() {
    GraphBuilder builder = new GraphBuilder(new BuildOptions(MergeRule.MAX, false, false));
    builder.addVertex("a", List.of("x"));
    builder.addVertex("b", List.of("y"));
    builder.addEdge("a", "b", 1);
    return builder.build();
  }
}
