package org.s3gnd.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.server.Calls.request;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.s3gnd.core.graph.Change;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchRequest;

/**
 * The first release wrote this directory from examples/team. Users have others like it: when this
 * test fails, mend the reader, and never write the directory again.
 */
class FormatOneTest {
  private static final Path ARCHIVED =
      Path.of(System.getProperty("s3gnd.root"), "server/src/test/resources/format-1");

  @ParameterizedTest
  @EnumSource(names = {"SEARCH_PATH_TREE", "SEARCH_PATH_POSTING_LISTS"})
  void itGivesTheAnswersThatItAlwaysGave(SearchPath path) {
    SearchRequest.Builder request =
        request("team", "(dev:java,sql) -3- (ux:design) -3- (pm:product)");
    request.setPath(path).getQueryBuilder().setThreshold(1);
    try (Calls calls = new Calls(EmbeddedServer.open(ARCHIVED, true))) {
      assertThat(calls.search(request).rows())
          .containsExactlyInAnyOrder(
              "backend-1 designer-1 manager-1 0.0",
              "backend-2 designer-2 manager-2 1.0",
              "backend-3 frontend-2 manager-3 0.0");
    }
  }

  @Test
  void aWriterKeepsEveryFileOfIt(@TempDir Path data) throws Exception {
    Path copy = copyTo(data);
    try (Calls calls = new Calls(EmbeddedServer.open(data, false))) {
      GraphInfo info = calls.info("team");
      assertThat(info.getProblemsList()).isEmpty();
      assertThat(List.of(info.getVersion(), info.getVertexCount(), info.getEdgeCount()))
          .containsExactly(3L, 32L, 51L);
    }
    assertThat(copy.toFile().list()).hasSize(4);
  }

  @Test
  void itTakesUpdatesAndKeepsItsIdAndItsIndex(@TempDir Path data) throws Exception {
    copyTo(data);
    String id;
    try (Calls calls = new Calls(EmbeddedServer.open(ARCHIVED, true))) {
      id = calls.info("team").getGraphId();
    }
    try (Calls calls = new Calls(EmbeddedServer.open(data, false))) {
      Change keyword = new Change.AddKeywords("new", List.of("zig"));
      Change edge = new Change.PutEdge("new", "designer-1", "", 3);
      calls.update(Batches.batch("team", keyword, edge).setExpectedVersion(3));
    }
    try (Calls calls = new Calls(EmbeddedServer.open(data, true))) {
      assertThat(calls.info("team").getGraphId()).isNotEmpty().isEqualTo(id);
      SearchRequest.Builder request = request("team", "(a:zig) -3- (b:design)");
      assertThat(calls.search(request.setPath(SearchPath.SEARCH_PATH_TREE)).rows())
          .containsExactly("new designer-1 0.0");
    }
  }

  private static Path copyTo(Path data) throws Exception {
    Path copy = Files.createDirectory(data.resolve("graphs"));
    for (File file : ARCHIVED.resolve("graphs").toFile().listFiles()) {
      Files.copy(file.toPath(), copy.resolve(file.getName()));
    }
    return copy;
  }
}
