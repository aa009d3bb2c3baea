package org.s3gnd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.spark.CandidateEdges.Edge;
import org.s3gnd.spark.CandidateEdges.End;

class ShuffledPartsTest {
  private static final int BOTH_ROLES = 3;
  private static final int EDGES = 200;
  private static final int PARTS = 4;

  @Test
  void smallComponentsAreNotCopiedAGiantOneIsSplitAndNoRoundShufflesRows() throws Exception {
    Pattern pair =
        new Pattern(
            List.of(new Pattern.Vertex("a", List.of()), new Pattern.Vertex("b", List.of())),
            List.of(new Pattern.Edge("a", "b", 1, true)));
    RoleQuery query = new RoleQuery(Query.of(pair), role -> 1);
    List<Row> edges = new ArrayList<>();
    for (int i = 0; i < EDGES; i++) {
      edges.add(edge(0, "hub" + i / 5, "leaf" + i));
      edges.add(edge(1, "left" + i / 10, "r" + i % 10));
    }

    JavaSparkContext context = JavaSparkContext.fromSparkContext(LocalSpark.SESSION.sparkContext());
    LongAdder shuffled = new LongAdder();
    SparkListener counter =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd task) {
            shuffled.add(task.taskMetrics().shuffleWriteMetrics().recordsWritten());
          }
        };
    context.sc().listenerBus().waitUntilEmpty();
    context.sc().addSparkListener(counter);
    try (Caches caches = new Caches()) {
      List<int[]> parts =
          ShuffledParts.of(
                  LocalSpark.SESSION.createDataFrame(edges, CandidateEdges.SCHEMA),
                  /* directed= */ false,
                  caches.broadcast(context, new ArrayList<>(List.of(query, query))),
                  new long[] {EDGES, EDGES},
                  Strategy.COMPONENTS,
                  PARTS,
                  caches)
              .of(new boolean[] {true, true})
              .map(part -> new int[] {part.query(), part.graph().edgeCount()})
              .collect();

      assertThat(sizes(parts, 0)).hasSize(PARTS);
      assertThat(sizes(parts, 0).stream().mapToInt(size -> size).sum()).isEqualTo(EDGES);
      assertThat(sizes(parts, 1)).hasSize(PARTS).allMatch(size -> size < EDGES);
      context.sc().listenerBus().waitUntilEmpty();
      // An edge goes through two joins and then to its parts, and a vertex through the joins.
      assertThat(shuffled.sum()).isBetween(1L, 8L * edges.size());
    } finally {
      context.sc().removeSparkListener(counter);
    }
  }

  private static Row edge(int query, String source, String target) {
    byte[] noWishes = {};
    return new Edge(
            query,
            new End(source, BOTH_ROLES, noWishes),
            new End(target, BOTH_ROLES, noWishes),
            "",
            1)
        .toRow();
  }

  private static List<Integer> sizes(List<int[]> parts, int query) {
    return parts.stream().filter(part -> part[0] == query).map(part -> part[1]).toList();
  }
}
