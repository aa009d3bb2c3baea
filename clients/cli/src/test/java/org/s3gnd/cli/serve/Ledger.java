package org.s3gnd.cli.serve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.s3gnd.client.Changes.addWeight;
import static org.s3gnd.client.Changes.putEdge;
import static org.s3gnd.client.Changes.putVertex;
import static org.s3gnd.client.Changes.removeVertex;
import static org.s3gnd.client.Records.edge;
import static org.s3gnd.client.Records.vertex;

import java.util.List;
import java.util.stream.LongStream;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.UpdateRequest;

/**
 * One writer's numbered batches, which show in the graph how many of them were applied, and whether
 * each was whole. The first and last change of each add 1 to a weight; those between them add an
 * entry, and remove the oldest.
 */
record Ledger(String graph, String name) {
  private static final int ENTRIES = 20;
  private static final int MORE_THAN_ANY_COUNT = 1_000_000_000;

  /** The batch with this number, from 1. */
  UpdateRequest batch(long number) {
    return UpdateRequest.newBuilder()
        .setGraph(graph)
        .setRequestId(entry(number))
        .addChanges(addWeight(edge(name + "-first", name + "-a", 1)))
        .addChanges(putVertex(vertex(entry(number), name)))
        .addChanges(putEdge(edge(entry(number), name + "-hub", 1)))
        .addChanges(removeVertex(entry(number - ENTRIES)))
        .addChanges(addWeight(edge(name + "-last", name + "-b", 1)))
        .build();
  }

  /** Has an answer for each entry: its id, then that of the hub. */
  Query entries() {
    return Query.newBuilder().setText("(a:" + name + ") -1- (b)").setThreshold(0).build();
  }

  /** The answers of {@link #entries} after so many batches, in order. */
  List<String> entriesAfter(long count) {
    return LongStream.rangeClosed(Math.max(1, count - ENTRIES + 1), count)
        .mapToObj(number -> entry(number) + " " + name + "-hub")
        .sorted()
        .toList();
  }

  /** How many batches the graph holds. It asserts that they are the first ones, and whole. */
  long count(S3gndClient client) {
    long count = weightAt(client, name + "-first");
    assertThat(weightAt(client, name + "-last")).as("batches that ended").isEqualTo(count);
    try (Search search = client.search(graph, entries())) {
      assertThat(Sample.read(search)).isEqualTo(entriesAfter(count));
    }
    return count;
  }

  private String entry(long number) {
    return name + "-" + number;
  }

  private long weightAt(S3gndClient client, String id) {
    Query.Builder query = Query.newBuilder().setTopK(1);
    query.getPatternBuilder().addVerticesBuilder().setId("a").setPin(id);
    query.getPatternBuilder().addVerticesBuilder().setId("b");
    query
        .getPatternBuilder()
        .addEdgesBuilder()
        .setSource("a")
        .setTarget("b")
        .setWeight(MORE_THAN_ANY_COUNT);
    try (Search search = client.search(graph, query.build())) {
      return search.stream().mapToLong(found -> MORE_THAN_ANY_COUNT - (long) found.score()).sum();
    }
  }
}
