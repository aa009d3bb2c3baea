package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.ReadOptions;

/** Loads files that a test spells out, and prints a graph so that two can be compared. */
public final class Loader {
  final GraphBuilder builder;
  private final GraphFiles files;
  private @Nullable Graph built;

  public Loader() {
    this(ReadOptions.newBuilder());
  }

  Loader(ReadOptions.Builder options) {
    this(options, ReadLimits.defaults());
  }

  Loader(ReadOptions.Builder options, ReadLimits limits) {
    this(options, limits, LoadOptions.getDefaultInstance());
  }

  Loader(ReadOptions.Builder options, ReadLimits limits, LoadOptions use) {
    builder = new GraphBuilder(BuildOptions.defaults().withDirected(use.getDirected()));
    files = new GraphFiles(new BuilderSink(builder), use, options.build(), limits);
  }

  static Loader directed(ReadOptions.Builder options) {
    return new Loader(
        options, ReadLimits.defaults(), LoadOptions.newBuilder().setDirected(true).build());
  }

  static ReadOptions.Builder options() {
    return ReadOptions.newBuilder();
  }

  static Loader of(String name, String content) {
    return new Loader().file(name, content);
  }

  public Loader file(String name, String content) {
    return file(name, FileRole.FILE_ROLE_UNSPECIFIED, content.getBytes(UTF_8));
  }

  Loader file(String name, FileRole role, byte[] content) {
    try {
      files.read(name, role, new Trickle(content));
      return this;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Loader vertices(String content) {
    return file("vertices.csv", FileRole.FILE_ROLE_VERTICES, content.getBytes(UTF_8));
  }

  public Loader edges(String content) {
    return file("edges.csv", FileRole.FILE_ROLE_EDGES, content.getBytes(UTF_8));
  }

  FileReport report() {
    List<FileReport> reports = files.finish();
    return reports.get(reports.size() - 1);
  }

  String notes() {
    return files.finish().stream()
        .flatMap(file -> file.getNotesList().stream())
        .collect(Collectors.joining(" "));
  }

  public Graph build() {
    if (built == null) {
      files.finish();
      built = builder.build();
    }
    return built;
  }

  String warnings() {
    return String.join(" ", files.warnings())
        + String.join(" ", LoadWarnings.of(build(), builder, files.finish()));
  }

  /** The properties of a vertex, sorted by name. */
  Map<String, Object> propertiesOf(String id) {
    Graph graph = build();
    return new TreeMap<>(graph.properties().of(graph.vertexOf(id)));
  }

  /**
   * Such as "a[x, y] b[] a-b:2.0": sorted vertices, then sorted edges; "a>b/type:2.0" if directed
   * and typed.
   */
  String graph() {
    return String.join(" ", describe(build()));
  }

  static List<String> describe(Graph graph) {
    Set<String> vertices = new TreeSet<>();
    Set<String> edges = new TreeSet<>();
    for (int v = 0; v < graph.vertexCount(); v++) {
      vertices.add(graph.id(v) + new TreeSet<>(graph.keywordsOf(v)));
      for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
        String other = graph.id(graph.target(arc));
        for (int e = graph.firstEdge(arc); e < graph.endEdge(arc); e++) {
          if (graph.directed() ? graph.edgeLeaves(e) : graph.id(v).compareTo(other) < 0) {
            String type = graph.edgeType(e) < 0 ? "" : "/" + graph.types().get(graph.edgeType(e));
            edges.add(
                graph.id(v)
                    + (graph.directed() ? ">" : "-")
                    + other
                    + type
                    + ":"
                    + graph.edgeWeight(e));
          }
        }
      }
    }
    return Stream.concat(vertices.stream(), edges.stream()).toList();
  }

  static void assertRefused(Runnable load, Reason reason, String... parts) {
    EngineException refusal = catchThrowableOfType(EngineException.class, load::run);
    assertThat(refusal).as("a refusal with %s", List.of(parts)).isNotNull();
    assertThat(refusal.getMessage()).contains(parts);
    assertThat(refusal.reason()).isEqualTo(reason);
  }

  static void assertInvalid(Runnable load, String... parts) {
    assertRefused(load, Reason.INVALID_GRAPH_DATA, parts);
  }

  static void assertAmbiguous(Runnable load, String... parts) {
    assertRefused(load, Reason.AMBIGUOUS_FILE, parts);
  }

  static byte[] gzip(byte[] content) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(content);
    }
    return packed.toByteArray();
  }

  /** Gives a few bytes at a time and never has any waiting, as an upload may. */
  private static final class Trickle extends FilterInputStream {
    Trickle(byte[] content) {
      super(new ByteArrayInputStream(content));
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return super.read(into, offset, Math.min(length, 13));
    }

    @Override
    public int available() {
      return 0;
    }
  }
}
