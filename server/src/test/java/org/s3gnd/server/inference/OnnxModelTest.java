package org.s3gnd.server.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.TableEmbedding;
import org.s3gnd.trainer.ComputeDevice;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.trainer.TrainingObjective;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.Objective;

class OnnxModelTest {
  private static final List<String> KEYWORDS =
      IntStream.range(0, 3000).mapToObj(i -> "k" + i).toList();
  private static final Graph GRAPH = graphOf(KEYWORDS);

  private static Graph graphOf(List<String> keywords) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    builder.addVertex("v", keywords);
    return builder.build();
  }

  private static ModelFile randomModel(List<String> vocabulary, int dimensions) {
    Random random = new Random(dimensions);
    float[] vectors = new float[vocabulary.size() * dimensions];
    for (int i = 0; i < vectors.length; i++) {
      vectors[i] = (float) random.nextGaussian();
    }
    return new ModelFile(vocabulary, vectors, dimensions, TrainingObjective.PAPER);
  }

  private static float[][] boxes(Embedding embedding, int[] ids, int rows) {
    float[][] corners = new float[2][rows * embedding.dimensions()];
    embedding.boxes(ids, rows, ids.length / rows, corners[0], corners[1]);
    return corners;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 64, 1024})
  void boxesOfAnyShapeEqualThePlainTablesWhateverTheVocabularysOrder(int dimensions) {
    List<String> vocabulary = new ArrayList<>(KEYWORDS);
    vocabulary.add("not in the graph");
    Collections.shuffle(vocabulary, new Random(1));
    ModelFile file = randomModel(vocabulary, dimensions);
    float[] table = new float[KEYWORDS.size() * dimensions];
    for (int keyword = 0; keyword < KEYWORDS.size(); keyword++) {
      int row = vocabulary.indexOf(GRAPH.keywords().get(keyword));
      System.arraycopy(file.vectors(), row * dimensions, table, keyword * dimensions, dimensions);
    }
    Embedding expected = new TableEmbedding(table, dimensions);

    try (OnnxModel model = OnnxModel.open(file.toOnnx(), GRAPH, Device.DEVICE_CPU)) {
      int[][] shapes = {{1, 1}, {5, 3}, {3, 5}, {32, 1}, {256, 2}, {700, 9}, {2, 10_000}};
      IntStream.range(0, 3 * shapes.length)
          .parallel()
          .forEach(
              seed -> {
                int[] shape = shapes[seed % shapes.length];
                int[] ids =
                    new Random(seed).ints((long) shape[0] * shape[1], 0, KEYWORDS.size()).toArray();
                assertThat(boxes(model, ids, shape[0]))
                    .isDeepEqualTo(boxes(expected, ids, shape[0]));
              });
    }
  }

  @Test
  void boxesStayRightAfterMoreShapesThanAreCached() {
    ModelFile file =
        randomModel(
            IntStream.range(0, KEYWORDS.size()).mapToObj(GRAPH.keywords()::get).toList(), 2);
    Embedding expected = new TableEmbedding(file.vectors(), 2);
    try (OnnxModel model = OnnxModel.open(file.toOnnx(), GRAPH, Device.DEVICE_CPU)) {
      for (int call = 0; call < 2200; call++) {
        int[] ids = new Random(call).ints(1 + call % 1100, 0, KEYWORDS.size()).toArray();
        assertThat(boxes(model, ids, 1)).isDeepEqualTo(boxes(expected, ids, 1));
      }
    }
  }

  @Test
  void aModelIsKnownByTheHashAndObjectiveOfItsFile() throws Exception {
    byte[] onnx = randomModel(KEYWORDS, 4).toOnnx();
    try (OnnxModel model = OnnxModel.open(onnx, GRAPH, Device.DEVICE_CPU)) {
      assertThat(HexFormat.of().parseHex(model.sha256()))
          .isEqualTo(MessageDigest.getInstance("SHA-256").digest(onnx));
      assertThat(model.objective()).isEqualTo(Objective.OBJECTIVE_PAPER);
      assertThat(model.notes()).isEmpty();
    }
  }

  @Test
  void aGraphWithoutKeywordsHasAModelToo() {
    try (OnnxModel model =
        OnnxModel.open(randomModel(List.of(), 4).toOnnx(), graphOf(List.of()), Device.DEVICE_CPU)) {
      assertThat(model.dimensions()).isEqualTo(4);
    }
  }

  @Test
  void aVocabularyThatLacksAKeywordOfTheGraphIsRefusedByName() {
    byte[] onnx = randomModel(List.of("java", "sql"), 4).toOnnx();

    assertThatThrownBy(
            () -> OnnxModel.open(onnx, graphOf(List.of("java", "design")), Device.DEVICE_CPU))
        .isInstanceOfSatisfying(
            EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.INVALID_MODEL))
        .hasMessageContaining("lacks 1 of the graph's 2 keywords, such as \"design\"");
  }

  @Test
  void aClosedModelRefusesCallsInsteadOfTouchingFreedMemory() {
    OnnxModel model = OnnxModel.open(randomModel(KEYWORDS, 4).toOnnx(), GRAPH, Device.DEVICE_CPU);
    model.close();
    model.close();

    assertThatThrownBy(() -> boxes(model, new int[1], 1)).hasMessage("The model is closed.");
  }

  @Test
  void aKeywordThatTheModelLacksOrThatComesLaterLiesAtTheOrigin() {
    byte[] onnx =
        new ModelFile(List.of("gone", "java"), new float[] {7, 7, 2, -3}, 2, null).toOnnx();
    Graph graph = graphOf(List.of("java", "design"));
    int java = graph.keywords().indexOf("java");
    int design = graph.keywords().indexOf("design");

    try (OnnxModel model = OnnxModel.reopen(onnx, graph, Device.DEVICE_CPU)) {
      assertThat(boxes(model, new int[] {java, java, java, design, design, 2, 900, java}, 4))
          .isDeepEqualTo(new float[][] {{2, -3, 0, -3, 0, 0, 0, -3}, {2, -3, 2, 0, 0, 0, 2, 0}});
    }
  }

  @Test
  void aDeviceThatFailsOnlyAtItsFirstRunIsNotChosen() throws Exception {
    // A table without rows makes a session, on which every run fails.
    Sessions.Factory factory =
        device ->
            Sessions.environment()
                .createSession(
                    ModelFile.bareOnnx(new float[device == ComputeDevice.CUDA ? 0 : 4], 4));
    factory.create(ComputeDevice.CUDA).close();

    Sessions.Opened opened = Sessions.open(factory, 4, ComputeDevice.AUTO, Optional.empty());
    opened.session().close();

    assertThat(opened.choice().device()).isEqualTo(ComputeDevice.CPU);
    assertThat(opened.choice().notes()).singleElement().asString().contains("failed on the GPU");
    assertThatThrownBy(() -> Sessions.open(factory, 4, ComputeDevice.CUDA, Optional.empty()))
        .hasMessageStartingWith("CUDA cannot be used: ");
  }

  @Test
  void theCpuBuildSpeaksOfCudaOnlyWhenAskedForIt() {
    assumeTrue(
        getClass().getResource("/ai/onnxruntime/native/linux-x64/libonnxruntime_providers_cuda.so")
            == null,
        "This is the GPU build.");
    byte[] onnx = randomModel(KEYWORDS, 4).toOnnx();
    try (OnnxModel model = OnnxModel.open(onnx, GRAPH, Device.DEVICE_AUTO)) {
      assertThat(model.device()).isEqualTo(Device.DEVICE_CPU);
      assertThat(model.notes()).isEmpty();
    }
    assertThatThrownBy(() -> OnnxModel.open(onnx, GRAPH, Device.DEVICE_CUDA))
        .isInstanceOfSatisfying(
            EngineException.class, e -> assertThat(e.reason()).isEqualTo(Reason.DEVICE_UNAVAILABLE))
        .hasMessageStartingWith("CUDA cannot be used: ");
  }

  @Test
  void theGpuBuildTriesCudaOnlyWhereADriverRuns(@TempDir Path present) {
    assumeTrue(System.getProperty("os.name").equals("Linux"));
    Path absent = present.resolve("nvidiactl");

    assertThat(Sessions.cudaObstacle(true, List.of(absent)).orElseThrow())
        .contains("no NVIDIA driver");
    assertThat(Sessions.cudaObstacle(true, List.of(absent, present))).isEmpty();
    assertThat(Sessions.cudaObstacle(false, List.of(present)).orElseThrow())
        .contains("profile gpu");
  }
}
