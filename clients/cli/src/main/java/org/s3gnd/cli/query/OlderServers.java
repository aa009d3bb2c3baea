package org.s3gnd.cli.query;

import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.PatternEdge;
import org.s3gnd.v1.PatternVertex;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;

/**
 * A server passes over the fields that it does not know, and so would answer another query than was
 * asked. One of the first release is told by its graphs, which have no ids.
 */
final class OlderServers {
  /** The last field that the first release has, of each message that has grown since. */
  private static final Map<Descriptor, Integer> LAST_FIELDS =
      Map.of(
          SearchRequest.getDescriptor(), SearchRequest.PATH_FIELD_NUMBER,
          Query.getDescriptor(), Query.EXCLUDE_FIELD_NUMBER,
          PatternVertex.getDescriptor(), PatternVertex.PIN_FIELD_NUMBER,
          PatternEdge.getDescriptor(), PatternEdge.REQUIRED_FIELD_NUMBER);

  private OlderServers() {}

  /** Costs a call only if a later field is set. */
  static void requireSupport(S3gndClient client, SearchRequest settings, List<Query> queries) {
    Set<String> later = new TreeSet<>();
    addLaterFields(settings, later);
    queries.forEach(query -> addLaterFields(query, later));
    if (!later.isEmpty() && client.list().stream().anyMatch(OlderServers::isOfFirstRelease)) {
      throw Failure.badInput(
          ("The server is of an older release, and would ignore the query's %s. Upgrade the server,"
                  + " or ask without that.%s")
              .formatted(
                  String.join(", ", later),
                  later.contains("pins")
                      ? " It does take a pin in the pattern, as in (boss @v1)."
                      : ""));
    }
  }

  /** A graph that cannot be read has no id on any server, but no version either. */
  private static boolean isOfFirstRelease(GraphInfo graph) {
    return graph.getVersion() > 0 && graph.getGraphId().isEmpty();
  }

  private static void addLaterFields(Message message, Set<String> names) {
    int last = LAST_FIELDS.getOrDefault(message.getDescriptorForType(), Integer.MAX_VALUE);
    for (Map.Entry<FieldDescriptor, Object> field : message.getAllFields().entrySet()) {
      if (field.getKey().getNumber() > last) {
        names.add(field.getKey().getJsonName());
      } else {
        Object value = field.getValue();
        for (Object part : value instanceof List<?> parts ? parts : List.of(value)) {
          if (part instanceof Message inner) {
            addLaterFields(inner, names);
          }
        }
      }
    }
  }
}
