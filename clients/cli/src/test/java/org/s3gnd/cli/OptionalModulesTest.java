package org.s3gnd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Holds spark/ and bench/ to the rules of {@link ModuleDependenciesTest}. It reads their sources,
 * since only a Maven profile builds them, and after this module.
 */
class OptionalModulesTest {
  private static final Pattern QUALIFIED_NAME = Pattern.compile("\\b(org|ai|io)(\\.\\w+){2,}");

  private record Use(Path file, String name) {
    boolean isIn(String... packages) {
      return Stream.of(packages).anyMatch(prefix -> (name + ".").startsWith(prefix + "."));
    }
  }

  @Test
  void sparkUsesOnlyCoreAndQueriesAndNoGrpc() throws IOException {
    assertThat(uses("spark"))
        .filteredOn(use -> use.isIn("org.s3gnd", "io.grpc"))
        .filteredOn(
            use ->
                !use.isIn("org.s3gnd.core", "org.s3gnd.queries", "org.s3gnd.v1", "org.s3gnd.spark"))
        .isEmpty();
  }

  @Test
  void theBenchmarksPackagesHaveNoCycles() throws IOException {
    MutableGraph<String> packages = GraphBuilder.directed().build();
    for (Use use : uses("bench")) {
      String from = use.file.getParent().getFileName().toString();
      if (use.name.startsWith("org.s3gnd.bench.") && !use.isIn("org.s3gnd.bench." + from)) {
        String to = use.name.split("\\.", -1)[3];
        to = Character.isUpperCase(to.charAt(0)) ? "bench" : to;
        if (!to.equals(from)) {
          packages.putEdge(from, to);
        }
      }
    }
    assertThat(packages.edges()).isNotEmpty();
    assertThat(Graphs.hasCycle(packages)).as("a cycle among %s", packages.edges()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(strings = {"spark", "bench"})
  void neitherReachesALibraryThatHasItsOnePackage(String module) throws IOException {
    assertThat(uses(module))
        .filteredOn(
            use -> use.isIn("ai.djl", "ai.onnxruntime", "org.mapdb", "org.s3gnd.core.internal"))
        .isEmpty();
  }

  /** Every qualified name in a module's main code, comments aside. */
  private static List<Use> uses(String module) throws IOException {
    List<Use> uses = new ArrayList<>();
    try (Stream<Path> files = Files.walk(Shell.ROOT.resolve(module).resolve("src/main/java"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        String code = Files.readString(file).replaceAll("(?m)^\\s*(/\\*|\\*|//).*", "");
        for (Matcher name = QUALIFIED_NAME.matcher(code); name.find(); ) {
          uses.add(new Use(file, name.group()));
        }
      }
    }
    assertThat(uses).anyMatch(use -> use.isIn("org.s3gnd.core"));
    return uses;
  }
}
