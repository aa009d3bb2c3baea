package org.s3gnd.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.s3gnd.bench.harness.Probe;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.core.query.Query;

class PeersTest {
  private static final Duration AMPLE = Duration.ofMinutes(1);

  @Test
  void aPathIsFoundInsideACliqueThoughItIsNotInduced() throws SQLException {
    Graph graph = clique(5);
    Probe path = path(graph, 3);
    try (DuckDbCounter duckDb = new DuckDbCounter(graph)) {
      assertThat(duckDb.count(path, AMPLE)).hasValue(5 * 4 * 3);
    }
    assertThat(new JGraphTCounter(graph).count(path, AMPLE)).hasValue(5 * 4 * 3);
  }

  @Test
  void aPeerThatRunsOutOfTimeGivesNoCount() throws SQLException {
    Graph graph = clique(60);
    Probe path = path(graph, 8);
    try (DuckDbCounter duckDb = new DuckDbCounter(graph)) {
      assertThat(duckDb.count(path, Duration.ofSeconds(1))).isEmpty();
    }
    assertThat(new JGraphTCounter(graph).count(path, Duration.ZERO)).isEmpty();
  }

  @Test
  void aCountThatDiffersEndsTheRace() {
    Race.Lap ours = new Race.Lap(List.of(OptionalLong.of(1), OptionalLong.of(2)), 1);
    Race.Lap theirs = new Race.Lap(List.of(OptionalLong.empty(), OptionalLong.of(3)), 1);
    assertThatThrownBy(() -> theirs.requireSameCounts("DuckDB", ours))
        .hasMessageContainingAll("Query 2", "DuckDB");
  }

  private static Probe path(Graph graph, int size) {
    StringBuilder text = new StringBuilder("(q0)");
    for (int i = 1; i < size; i++) {
      text.append(" -1- (q").append(i).append(')');
    }
    Pattern pattern = PatternText.parse(text.toString());
    return new Probe(graph, Query.of(pattern));
  }

  private static Graph clique(int size) {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int a = 0; a < size; a++) {
      for (int b = 0; b < a; b++) {
        builder.addEdge("v" + a, "v" + b, 1);
      }
    }
    return builder.build();
  }
}
