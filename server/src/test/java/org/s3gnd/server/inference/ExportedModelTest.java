package org.s3gnd.server.inference;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.trainer.Trainer;
import org.s3gnd.trainer.TrainingOptions;
import org.s3gnd.v1.Device;

/** Opens a trained model in other processes. */
@Tag("slow")
class ExportedModelTest {
  private static final List<String> SETS = List.of("java", "sql,design", "sales,java,sql");

  @TempDir static Path directory;
  private static Path model;

  /** What a process that only searches does. It prints what the Python script prints. */
  static final class Search {
    public static void main(String[] args) throws IOException {
      boxes(Path.of(args[0])).forEach(System.out::println);
    }

    static Graph graph() {
      GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
      SETS.forEach(set -> builder.addVertex(set, List.of(set.split(","))));
      return builder.build();
    }

    static List<String> boxes(Path file) throws IOException {
      Graph graph = graph();
      List<String> lines = new ArrayList<>();
      try (OnnxModel opened = OnnxModel.open(Files.readAllBytes(file), graph, Device.DEVICE_CPU)) {
        for (String set : SETS) {
          int[] ids = Stream.of(set.split(",")).mapToInt(graph.keywords()::indexOf).toArray();
          float[][] corners = new float[2][opened.dimensions()];
          opened.boxes(ids, 1, ids.length, corners[0], corners[1]);
          lines.add(
              Stream.of(corners)
                  .flatMapToInt(
                      corner ->
                          IntStream.range(0, corner.length)
                              .map(d -> Float.floatToIntBits(corner[d])))
                  .mapToObj(Integer::toString)
                  .collect(Collectors.joining(" ")));
        }
      }
      return lines;
    }
  }

  @BeforeAll
  static void train() throws IOException {
    byte[] onnx = Trainer.train(Search.graph(), TrainingOptions.defaults(), progress -> {}).onnx();
    model = Files.write(directory.resolve("model.onnx"), onnx);
  }

  @Test
  void pythonsCheckerAcceptsItAndPythonsRuntimeGivesTheSameBits() throws Exception {
    assumeTrue(
        "true".equals(System.getenv("CI")) || hasPythonOnnx(),
        "Needs python3 with onnx and onnxruntime.");
    Path script = Path.of(getClass().getResource("print_boxes.py").toURI());
    Path copy = directory.resolve("saved-by-python.onnx");
    List<String> command =
        new ArrayList<>(List.of("python3", script.toString(), model.toString(), copy.toString()));
    command.addAll(SETS);

    assertThat(run(command))
        .hasSameSizeAs(SETS)
        .isEqualTo(Search.boxes(model))
        .isEqualTo(Search.boxes(copy));
  }

  @Test
  void aProcessThatOnlySearchesLoadsNoClassOfDjl() throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> output =
        run(
            List.of(
                java,
                "-Xmx256m",
                "-verbose:class",
                "-cp",
                System.getProperty("java.class.path"),
                Search.class.getName(),
                model.toString()));

    assertThat(output)
        .containsAll(Search.boxes(model))
        .anyMatch(line -> line.contains(" ai.onnxruntime.OrtSession "))
        .noneMatch(line -> line.contains(" ai.djl."));
  }

  private static boolean hasPythonOnnx() throws InterruptedException {
    try {
      return new ProcessBuilder("python3", "-c", "import onnx, onnxruntime").start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    }
  }

  private static List<String> run(List<String> command) throws Exception {
    Path errors = directory.resolve("stderr");
    Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    int status = process.waitFor();
    assertThat(status).as("%s", Files.readString(errors)).isZero();
    return output.lines().toList();
  }
}
