package org.s3gnd.cli.generate;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.protobuf.util.JsonFormat;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.cli.files.Drafts;
import org.s3gnd.v1.Query;

/**
 * A graph with its workloads: {@code vertices.csv} ({@code id,keywords}, joined by {@code ;}),
 * {@code edges.csv} ({@code source,target,weight}), and for each workload a file of queries, one a
 * line.
 */
public record CaseFolder(Path path) {
  public Path vertices() {
    return path.resolve("vertices.csv");
  }

  public Path edges() {
    return path.resolve("edges.csv");
  }

  public Path queries(Workload workload) {
    return path.resolve(workload.label() + ".jsonl");
  }

  /**
   * Streams a graph and every workload into the folder. The files take their names only once all
   * are whole, so a failure leaves what was there.
   *
   * @return the number of edges
   */
  public long write(Recipe recipe) throws IOException {
    SyntheticGraph graph = new SyntheticGraph(recipe);
    Files.createDirectories(path);
    try (Drafts drafts = new Drafts()) {
      writeVertices(drafts, graph);
      long edges = writeEdges(drafts, graph);
      for (Workload workload : Workload.values()) {
        writeQueries(drafts, queries(workload), workload.queries(graph, recipe.seed()));
      }
      drafts.publish();
      return edges;
    }
  }

  List<Path> files() {
    List<Path> files = new ArrayList<>(List.of(vertices(), edges()));
    for (Workload workload : Workload.values()) {
      files.add(queries(workload));
    }
    return files;
  }

  private void writeVertices(Drafts drafts, SyntheticGraph graph) throws IOException {
    try (Writer out = writer(drafts, vertices())) {
      out.write("id,keywords\n");
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        out.write(vertex + "," + String.join(";", graph.keywords(vertex)) + "\n");
      }
    }
  }

  private long writeEdges(Drafts drafts, SyntheticGraph graph) throws IOException {
    String[] weights = new String[SyntheticGraph.WEIGHT_STEPS];
    for (int steps = 0; steps < weights.length; steps++) {
      weights[steps] = "0." + Integer.toString(weights.length + steps).substring(1);
    }
    long count = 0;
    try (Writer out = writer(drafts, edges())) {
      out.write("source,target,weight\n");
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        for (int end : graph.ownedEdges(vertex)) {
          out.write(vertex + "," + end + "," + weights[graph.weightSteps(vertex, end)] + "\n");
          count++;
        }
      }
    }
    return count;
  }

  private static void writeQueries(Drafts drafts, Path file, List<Query> queries)
      throws IOException {
    JsonFormat.Printer printer = JsonFormat.printer().omittingInsignificantWhitespace();
    try (Writer out = writer(drafts, file)) {
      for (Query query : queries) {
        out.write(printer.print(query) + "\n");
      }
    }
  }

  private static Writer writer(Drafts drafts, Path file) throws IOException {
    return new BufferedWriter(new OutputStreamWriter(drafts.open(file), UTF_8));
  }
}
