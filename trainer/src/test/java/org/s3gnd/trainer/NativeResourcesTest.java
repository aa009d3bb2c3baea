package org.s3gnd.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ai.djl.ndarray.NDArray;
import ai.djl.util.Utils;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;

@Tag("slow")
class NativeResourcesTest {
  private static final TrainingOptions OPTIONS =
      TrainingOptions.defaults().withEpochs(1).withDevice(ComputeDevice.CPU);

  @Test
  void tensorsThatWouldNotFitBesideTheHeapAreRefused() {
    Graph wide = Graphs.of(List.of(IntStream.range(0, 40_000).mapToObj(i -> "k" + i).toList()));
    NativeMemory container = new NativeMemory(400L << 20, 300L << 20);

    assertThatThrownBy(() -> Trainer.train(wide, OPTIONS, progress -> {}, () -> container))
        .isInstanceOfSatisfying(
            EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.OUT_OF_MEMORY))
        .hasMessageContaining("outside the heap");
    assertThat(
            Trainer.train(Graphs.skewed(100, 20, 3), OPTIONS, progress -> {}, () -> container)
                .epochs())
        .isEqualTo(1);
  }

  @Test
  void adamsMomentsAreFreedWithTheTrainingsOtherTensors() {
    Graph graph = Graphs.skewed(100, 20, 3);
    SplittableRandom random = new SplittableRandom(0);
    SetSample sets = SetSample.draw(graph.keywordSets(), 100, random);
    List<NDArray> held;
    try (Torch torch = new Torch(ComputeDevice.CPU)) {
      KeywordHypergraph hypergraph =
          new KeywordHypergraph(torch.manager(), sets, graph.keywords().size());
      Hgnn network = new Hgnn(torch.manager(), hypergraph, OPTIONS, random);
      int before = torch.manager().getManagedArrays().size();
      network.descend(NDArray::sum, 0.01f);
      network.descend(NDArray::sum, 0.01f);
      held = torch.manager().getManagedArrays();

      assertThat(held).hasSize(before + 2 * OPTIONS.layers());
    }
    assertThat(held).allMatch(NDArray::isReleased);
  }

  @Test
  void djlIsToldToLeaveEveryBundledCudnnLibraryAlone() {
    new Torch(ComputeDevice.CPU).close();

    assertThat(Utils.getEnvOrSystemProperty("PYTORCH_LIBRARY_EXCLUSION").split(","))
        .hasSize(8)
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("libcudnn\\w*\\.so\\.9"));
  }
}
