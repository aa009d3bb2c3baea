package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.trainer.ModelFile;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.TrainOptions;
import org.s3gnd.v1.Vertex;

/** A seeded graph, and its answers to {@link #PATH}, found without the engine. */
record Sample(List<Vertex> vertices, List<Edge> edges, Set<String> answers) {
  static final Query PATH =
      Query.newBuilder().setText("(a:k0) -1- (b:k1) -1- (c:k2)").setThreshold(0).build();

  /** On a graph of some thousands of vertices, this has too many answers ever to end. */
  static final Query ENDLESS =
      Query.newBuilder()
          .setText(
              "(a) -1- (b) -1- (c) -1- (d) -1- (e) -1- (f) -1- (g) -1- (h) -1- (i) -1- (j) -1- (k) -1- (l)")
          .setThreshold(1)
          .build();

  static final Query ENDLESS_COUNT = ENDLESS.toBuilder().setCount(true).build();
  static final TrainOptions BRIEFLY =
      TrainOptions.newBuilder().setDimensions(8).setEpochs(1).build();

  private static final int KEYWORDS = 6;
  private static final int EDGES_PER_VERTEX = 5;

  /** Every sample has the same keywords, so one model fits all. */
  static Sample of(int size, long seed) {
    Random random = new Random(seed);
    List<Vertex> vertices = new ArrayList<>();
    List<Set<Integer>> neighbors = new ArrayList<>();
    for (int v = 0; v < size; v++) {
      vertices.add(
          Vertex.newBuilder()
              .setId("v" + v)
              .addKeywords("k" + v % KEYWORDS)
              .addKeywords("k" + random.nextInt(KEYWORDS))
              .build());
      neighbors.add(new HashSet<>());
    }
    List<Edge> edges = new ArrayList<>();
    while (edges.size() < EDGES_PER_VERTEX * size) {
      int a = random.nextInt(size);
      int b = random.nextInt(size);
      if (a != b && neighbors.get(a).add(b) && neighbors.get(b).add(a)) {
        edges.add(Edge.newBuilder().setSource("v" + a).setTarget("v" + b).build());
      }
    }
    Set<String> answers = new TreeSet<>();
    for (int b = 0; b < size; b++) {
      for (int a : neighbors.get(b)) {
        for (int c : neighbors.get(b)) {
          if (a != c
              && vertices.get(a).getKeywordsList().contains("k0")
              && vertices.get(b).getKeywordsList().contains("k1")
              && vertices.get(c).getKeywordsList().contains("k2")) {
            answers.add("v" + a + " v" + b + " v" + c);
          }
        }
      }
    }
    assertThat(answers).isNotEmpty();
    return new Sample(vertices, edges, answers);
  }

  GraphInfo load(S3gndClient client, String name) {
    return client.load(name, vertices, edges).getGraph();
  }

  GraphInfo loadIndexed(S3gndClient client, String name) throws IOException {
    load(client, name);
    giveModel(client, name);
    return client.index(name).getGraph();
  }

  static void giveModel(S3gndClient client, String name) throws IOException {
    List<String> keywords = IntStream.range(0, KEYWORDS).mapToObj(k -> "k" + k).toList();
    float[] vectors = {0, 3, 1, 5, 2, 1, 3, 4, 4, 0, 5, 2};
    byte[] model = new ModelFile(keywords, vectors, 2, null).toOnnx();
    client.importModel(name, new ByteArrayInputStream(model));
  }

  /** Asserts that a graph gives exactly this sample's answers. */
  SearchSummary assertServed(S3gndClient client, String name) {
    try (Search search = client.search(name, PATH)) {
      assertThat(read(search)).isEqualTo(List.copyOf(answers));
      assertThat(search.summary().getComplete()).isTrue();
      return search.summary();
    }
  }

  /** The answers not yet read, in order. */
  static List<String> read(Search search) {
    return search.stream().map(answer -> String.join(" ", answer.vertexIds())).sorted().toList();
  }
}
