package org.s3gnd.bench.harness;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.util.JsonFormat;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.s3gnd.cli.generate.CaseFolder;
import org.s3gnd.cli.generate.Recipe;
import org.s3gnd.cli.generate.SyntheticGraph;
import org.s3gnd.cli.generate.Walkable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Query;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.server.formats.GraphFiles;
import org.s3gnd.server.formats.ReadLimits;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** A graph in this process, under the name that tables give it. */
public record Dataset(String name, Graph graph) implements Walkable {
  public static Dataset of(Recipe recipe) {
    SyntheticGraph source = new SyntheticGraph(recipe);
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int vertex = 0; vertex < recipe.vertices(); vertex++) {
      builder.addVertex(Integer.toString(vertex), source.keywords(vertex));
    }
    for (int vertex = 0; vertex < recipe.vertices(); vertex++) {
      for (int end : source.ownedEdges(vertex)) {
        builder.addEdge(
            Integer.toString(vertex), Integer.toString(end), source.weightBetween(vertex, end));
      }
    }
    return new Dataset(name(recipe), builder.build());
  }

  /** Reads a {@link CaseFolder}, or one file in any format that the server knows. */
  public static Dataset read(Path path) throws IOException {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    var files = new GraphFiles(builder, ReadOptions.getDefaultInstance(), ReadLimits.defaults());
    if (Files.isDirectory(path)) {
      read(files, new CaseFolder(path).vertices(), FileRole.FILE_ROLE_VERTICES);
      read(files, new CaseFolder(path).edges(), FileRole.FILE_ROLE_EDGES);
    } else {
      read(files, path, FileRole.FILE_ROLE_UNSPECIFIED);
    }
    return new Dataset(name(path), builder.build());
  }

  private static void read(GraphFiles files, Path file, FileRole role) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      files.read(file.toString(), role, in);
    }
  }

  /** Reads a workload: one query a line, and one at least. */
  public static List<org.s3gnd.v1.Query> readQueries(Path file) throws IOException {
    List<org.s3gnd.v1.Query> queries = new ArrayList<>();
    List<String> lines = Files.readAllLines(file);
    for (int i = 0; i < lines.size(); i++) {
      if (!lines.get(i).isBlank()) {
        var query = org.s3gnd.v1.Query.newBuilder();
        try {
          JsonFormat.parser().merge(lines.get(i), query);
        } catch (InvalidProtocolBufferException e) {
          throw new EngineException(
              Reason.INVALID_REQUEST, file + ", line " + (i + 1) + ": " + e.getMessage(), e);
        }
        queries.add(query.build());
      }
    }
    if (queries.isEmpty()) {
      throw new EngineException(Reason.INVALID_REQUEST, file + " holds no query.");
    }
    return queries;
  }

  /** Such as {@code zipf-50K}. */
  public static String name(Recipe recipe) {
    String size = Integer.toString(recipe.vertices());
    return recipe.distribution().name().toLowerCase(Locale.ROOT)
        + "-"
        + size.replaceFirst("000000$", "M").replaceFirst("000$", "K");
  }

  /** The file's name, less anything that a spreadsheet or Markdown would not take as text. */
  public static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName())
        .replaceAll("^-|[^\\p{L}\\p{N}.-]", "_");
  }

  /** A query as the server would read it. */
  public Query compile(org.s3gnd.v1.Query query) {
    return Queries.toCore(query, ids -> ExamplePattern.of(graph, ids, unknown -> ""));
  }

  @Override
  public int vertexCount() {
    return graph.vertexCount();
  }

  @Override
  public List<String> keywords(int vertex) {
    return graph.keywordsOf(vertex);
  }

  @Override
  public int[] steps(int vertex) {
    return IntStream.range(graph.firstArc(vertex), graph.endArc(vertex))
        .map(graph::target)
        .toArray();
  }

  @Override
  public double weightBetween(int a, int b) {
    return graph.weightBetween(a, b);
  }
}
