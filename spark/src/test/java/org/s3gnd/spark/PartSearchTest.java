package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.apache.spark.TaskKilledException;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.graph.BuildOptions;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

class PartSearchTest {
  private static final int CLIQUE = 30;
  private static final int TRIANGLES = 30 * 29 * 28 / 6;

  @Test
  void distinctLosesNoVertexSetWhenItsMemoryRunsOut() {
    List<Row> roomy = new ArrayList<>();
    List<Row> cramped = new ArrayList<>();

    triples(true, () -> false).list(1 << 20, roomy::addAll);
    triples(true, () -> false).list(1 << 10, cramped::addAll);

    assertThat(roomy).hasSize(TRIANGLES);
    assertThat(cramped.size()).isGreaterThan(TRIANGLES);
    assertThat(cramped.stream().map(row -> Set.of((String[]) row.get(2))).distinct().count())
        .isEqualTo(TRIANGLES);
  }

  @Test
  void aCancelledSearchFailsRatherThanGiveASmallerCount() {
    assertThatThrownBy(triples(false, () -> true)::count).isInstanceOf(TaskKilledException.class);
  }

  @Test
  void aFailedSearchFailsItsStream() {
    AnswerStream stream = new AnswerStream(out -> triples(false, () -> true).list(0, out));

    assertThatThrownBy(stream::hasNext).hasCauseInstanceOf(TaskKilledException.class);
  }

  @Test
  void closingAStreamEndsItsThread() throws Exception {
    CompletableFuture<Thread> started = new CompletableFuture<>();
    try (AnswerStream stream =
        new AnswerStream(
            out -> {
              started.complete(Thread.currentThread());
              triples(false, () -> false).list(0, out);
            })) {
      assertThat(stream.next().length()).isEqualTo(3);
    }

    started.get().join(TimeUnit.MINUTES.toMillis(1));
    assertThat(started.get().isAlive()).isFalse();
  }

  /** Any three vertices of a clique. */
  private static PartSearch triples(boolean distinct, BooleanSupplier cancelled) {
    List<String> roles = IntStream.range(0, 3).mapToObj(RoleQuery::keyword).toList();
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults());
    for (int a = 0; a < CLIQUE; a++) {
      builder.addVertex("v" + a, roles);
      for (int b = 0; b < a; b++) {
        builder.addEdge("v" + a, "v" + b, 1);
      }
    }
    Pattern pattern =
        new Pattern(
            roles.stream().map(id -> new Pattern.Vertex(id, List.of())).toList(), List.of());
    RoleQuery query = new RoleQuery(Query.of(pattern).withDistinct(distinct), role -> CLIQUE);
    return new PartSearch(new Part(0, builder.build(), vertex -> true), query, cancelled);
  }
}
