package org.s3gnd.cli;

import com.google.protobuf.util.Durations;
import java.util.List;
import java.util.Map;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.Search;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.PatternText;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.Pattern;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;

/**
 * Applies {@code --pin}. The contract keeps a pin in its pattern vertex, so a text or an example is
 * first spelled out as vertices and edges.
 *
 * @param ids the graph vertex for each role
 */
record Pins(Map<String, String> ids, S3gndClient client, String graph) {
  Query applyTo(Query query) {
    if (ids.isEmpty()) {
      return query;
    }
    Pattern.Builder pattern = spelledOut(query).toBuilder();
    List<String> roles =
        pattern.getVerticesList().stream().map(vertex -> Text.normalize(vertex.getId())).toList();
    ids.forEach(
        (role, id) -> {
          if (id.isBlank()) {
            throw Failure.badInput(
                "--pin " + role + "= names no graph vertex. Write --pin ROLE=ID.");
          }
          int place = roles.indexOf(Text.normalize(role));
          if (place < 0) {
            throw Failure.badInput(
                "--pin names '%s', but the pattern's vertices are %s."
                    .formatted(role, String.join(", ", roles)));
          }
          pattern.getVerticesBuilder(place).setPin(id);
        });
    return query.toBuilder().setPattern(pattern).build();
  }

  private Pattern spelledOut(Query query) {
    return switch (query.getShapeCase()) {
      case PATTERN -> query.getPattern();
      case TEXT -> Queries.toProto(PatternText.parse(query.getText()));
      case EXAMPLE, SHAPE_NOT_SET -> asked(query);
    };
  }

  /** Only the graph knows what an example stands for: a search with no time to run has it say. */
  private Pattern asked(Query query) {
    SearchRequest probe =
        SearchRequest.newBuilder()
            .setGraph(graph)
            .setQuery(query.toBuilder().setThreshold(0).setLimit(1))
            .setThreads(1)
            .setTimeout(Durations.fromNanos(1))
            .build();
    try (Search search = client.search(probe)) {
      return search.summary().getPattern();
    }
  }
}
