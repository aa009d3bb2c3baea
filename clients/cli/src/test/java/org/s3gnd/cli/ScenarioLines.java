package org.s3gnd.cli;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Value;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.s3gnd.client.Answer;
import org.s3gnd.client.Delta;
import org.s3gnd.client.Records;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Watch;
import org.s3gnd.v1.Edge;
import org.s3gnd.v1.GetVerticesResponse;
import org.s3gnd.v1.ListEdgesRequest;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.WatchRequest;

/** The results of a step as the lines that the README of clients/scenarios defines. */
final class ScenarioLines {
  private final List<String> lines = new ArrayList<>();

  List<String> all() {
    return lines;
  }

  void add(Object... parts) {
    lines.add(Stream.of(parts).map(ScenarioLines::text).collect(joining(" ")).strip());
  }

  void addVertices(GetVerticesResponse found) {
    for (int i = 0; i < found.getVerticesCount(); i++) {
      add(found.getVertices(i), found.getEdgeCounts(i));
    }
  }

  void addEdges(S3gndClient client, ListEdgesRequest request) {
    List<Edge> edges = client.edges(request).toList();
    var whole = client.edgePage(request.toBuilder().clearPageSize().build());
    assertThat(edges).isEqualTo(whole.getEdgesList());
    for (int i = 0; i < edges.size(); i++) {
      Edge edge = edges.get(i);
      Object neighbor = request.hasVertexFields() ? whole.getNeighbors(i) : "";
      add(edge.getSource(), edge.getTarget(), edge.getType(), edge.getWeight(), neighbor);
    }
  }

  void addUpdate(UpdateResponse response) {
    add(lines.size(), response.getRepeated() ? "repeated" : "applied");
  }

  void addWatch(
      S3gndClient client,
      WatchRequest.Builder request,
      List<UpdateRequest> batches,
      boolean resume) {
    int applied = 0;
    long version = 0;
    while (true) {
      try (Watch watch = client.watch(request.build())) {
        for (Delta delta : watch) {
          for (Delta.Event event : delta.events()) {
            String change = event.change().name().replace("ANSWER_CHANGE_", "");
            add(applied, change.toLowerCase(Locale.ROOT), event.answer());
          }
          request.setResumeFrom(delta.mark());
          if (delta.mark().getVersion() >= version) {
            if (applied == batches.size()) {
              return;
            }
            version = client.update(batches.get(applied++)).getVersion();
            if (resume) {
              break;
            }
          }
        }
      }
    }
  }

  private static String text(Object part) {
    if (part instanceof Double number) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    if (part instanceof Value value) {
      return value.hasNumberValue()
          ? text(value.getNumberValue())
          : "'" + value.getStringValue() + "'";
    }
    if (part instanceof Vertex vertex) {
      return vertex.getId()
          + vertex.getKeywordsList().stream().sorted().collect(joining(",", "[", "]"))
          + vertex.getPropertiesMap().entrySet().stream()
              .map(entry -> entry.getKey() + "=" + text(entry.getValue()))
              .sorted()
              .collect(joining(",", "{", "}"));
    }
    if (part instanceof Answer answer) {
      return answer.patternVertexIds().stream()
              .sorted()
              .map(
                  role ->
                      text(
                          answer.vertices().isEmpty()
                              ? Records.vertex(answer.vertex(role))
                              : answer.details(role)))
              .collect(joining(" ", text(answer.score()) + " ", ""))
          + answer.strength().stream()
              .mapToObj(strength -> " " + text(strength))
              .collect(joining());
    }
    return part.toString();
  }
}
