package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.formats.Loader.options;

import de.siegmar.fastcsv.reader.CsvReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.core.Reason;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

class GraphExportTest {
  private static final List<String> PIECES =
      List.of(
          "a",
          "b",
          "1",
          "1.0",
          "0",
          " ",
          ",",
          ";",
          "|",
          "\t",
          "\n",
          "\r",
          "\"",
          "'",
          "\\",
          "=",
          "-",
          "+",
          "@",
          "#",
          "%",
          "[",
          "]",
          "(",
          ")",
          "{",
          "}",
          "<",
          "&",
          "]]>",
          "\0",
          "\u001b",
          "\u0085",
          "\uffff",
          "\ufeff",
          "é",
          "😀",
          "id",
          "source",
          "target",
          "keywords",
          "set()",
          "sep=;",
          "graph [",
          "n1",
          "NA",
          "007",
          "name",
          "true",
          "c(",
          "1e+15",
          "property:",
          "x:int",
          "start",
          "directed",
          "_networkx_list_start");

  private record Exported(String name, FileRole role, ByteArrayOutputStream content) {}

  private static List<Exported> export(Graph graph, FileFormat format) throws IOException {
    List<Exported> files = new ArrayList<>();
    GraphExport.write(
        graph,
        format,
        (name, role) -> {
          files.add(new Exported(name, role, new ByteArrayOutputStream()));
          return files.get(files.size() - 1).content;
        });
    return files;
  }

  private static String awkward(Random random) {
    String text = "";
    while (text.isEmpty()) {
      text =
          Text.normalize(
              random
                  .ints(1 + random.nextInt(4), 0, PIECES.size())
                  .mapToObj(PIECES::get)
                  .collect(Collectors.joining()));
    }
    return text;
  }

  private static Graph awkwardGraph(Random random) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    List<String> ids = Stream.generate(() -> awkward(random)).limit(1 + random.nextInt(5)).toList();
    for (String id : ids) {
      builder.addVertex(
          id, Stream.generate(() -> awkward(random)).limit(random.nextInt(4)).toList());
      double[] weights = {
        0, 1.234, 1234, random.nextDouble(), Double.MIN_VALUE, Double.MAX_VALUE, 1e10
      };
      builder.addEdge(
          id, ids.get(random.nextInt(ids.size())), weights[random.nextInt(weights.length)]);
    }
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"FILE_FORMAT_CSV", "FILE_FORMAT_GRAPHML", "FILE_FORMAT_JSONL"})
  void directionTypesAndPropertiesLoadBackToo(FileFormat format) throws IOException {
    for (int seed = 0; seed < Integer.getInteger("s3gnd.rounds", 500); seed++) {
      Graph graph = richGraph(new Random(seed));
      ReadOptions.Builder options =
          options().setTypeColumn(graph.liveTypeCount() > 0 ? "type" : "");
      Loader load = graph.directed() ? Loader.directed(options) : new Loader(options);
      for (Exported file : export(graph, format)) {
        load.file(seed % 2 == 0 ? file.name : "-", file.role, file.content.toByteArray());
      }
      assertThat(Loader.describe(load.build()))
          .as("seed %d", seed)
          .isEqualTo(Loader.describe(graph));
      for (int v = 0; v < graph.vertexCount(); v++) {
        assertThat(load.propertiesOf(graph.id(v)))
            .as("seed %d", seed)
            .isEqualTo(graph.properties().of(v));
      }
    }
  }

  private static Graph richGraph(Random random) {
    GraphBuilder builder =
        new GraphBuilder(BuildOptions.defaults().withDirected(random.nextBoolean()));
    List<String> ids = Stream.generate(() -> awkward(random)).limit(1 + random.nextInt(4)).toList();
    List<String> names = List.of("name", "age", awkward(random), awkward(random));
    double[] numbers = {0, -3, 2.5, 1e15, 1.2345678901234568E17, Double.MIN_VALUE};
    for (String id : ids) {
      Map<String, Object> properties = new HashMap<>();
      for (int i = 0; i < 3; i++) {
        properties.put(
            names.get(random.nextInt(names.size())),
            random.nextBoolean()
                ? awkward(random)
                : (Object) numbers[random.nextInt(numbers.length)]);
        String type =
            random.nextBoolean() ? "" : awkward(random).replaceAll("[\\p{Cc}\uffff]", "_");
        builder.addEdge(id, ids.get(random.nextInt(ids.size())), type, i);
      }
      builder.addVertex(id, List.of(awkward(random)), properties);
    }
    return builder.build();
  }

  @ParameterizedTest
  @EnumSource(names = {"FILE_FORMAT_CSV", "FILE_FORMAT_GRAPHML", "FILE_FORMAT_JSONL"})
  void anExportSaysThatItIsDirectedAndLeavesOutWhatWasRemoved(FileFormat format)
      throws IOException {
    Graph graph = Loader.directed(options()).edges("from,to\np,q\nr,q\n").build();
    Graph changed = new GraphEditor(graph).apply(List.of(new Change.RemoveVertex("p"))).after();
    Loader load = new Loader();
    export(changed, format)
        .forEach(file -> load.file(file.name, file.role, file.content.toByteArray()));
    assertThat(load.graph()).isEqualTo("q[] r[] q-r:1.0");
    assertThat(load.report().getDirectionIgnored()).isTrue();
  }

  @ParameterizedTest
  @EnumSource(names = {"FILE_FORMAT_CSV", "FILE_FORMAT_GRAPHML", "FILE_FORMAT_JSONL"})
  void anyGraphLoadsBackTheSameWithNoOptions(FileFormat format) throws IOException {
    for (int seed = 0; seed < Integer.getInteger("s3gnd.rounds", 500); seed++) {
      Graph graph = awkwardGraph(new Random(seed));
      Loader load = new Loader();
      for (Exported file : export(graph, format)) {
        load.file(seed % 2 == 0 ? file.name : "-", file.role, file.content.toByteArray());
      }
      Graph loaded = load.build();
      assertThat(Loader.describe(loaded)).as("seed %d", seed).isEqualTo(Loader.describe(graph));
      assertThat(loaded.keywords().size()).isEqualTo(graph.keywords().size());
    }
  }

  @Test
  void noCellOfACsvExportBeginsAsAFormulaDoes() throws IOException {
    for (int seed = 0; seed < 300; seed++) {
      for (Exported file : export(awkwardGraph(new Random(seed)), FileFormat.FILE_FORMAT_CSV)) {
        CsvReader.builder()
            .ofCsvRecord(file.content.toString(UTF_8))
            .forEach(
                row ->
                    assertThat(row.getFields())
                        .noneMatch(cell -> cell.matches("(?s)[-=+@\t\r].*")));
      }
    }
  }

  @Test
  void anOrdinaryGraphIsExportedAsPeopleWouldWriteIt() throws IOException {
    Graph graph = new Loader().vertices(Samples.VERTICES).edges(Samples.EDGES).build();
    assertThat(export(graph, FileFormat.FILE_FORMAT_CSV))
        .extracting(file -> file.content.toString(UTF_8))
        .containsExactly(Samples.VERTICES, Samples.EDGES);
    Loader.assertRefused(
        () -> {
          try {
            export(graph, FileFormat.FILE_FORMAT_GML);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        },
        Reason.INVALID_REQUEST,
        "csv, graphml or jsonl");
  }
}
