package org.s3gnd.cli.answers;

import com.google.protobuf.Value;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.Vertex;
import org.s3gnd.v1.VertexFields;
import org.s3gnd.v1.VertexTally;

/** What is shown of each vertex beside its id: chosen properties, then its keywords. */
final class Shown {
  private final List<String> properties;
  private final boolean keywords;

  Shown(VertexFields fields) {
    properties =
        fields.getPropertiesList().stream().map(org.s3gnd.core.Text::normalize).distinct().toList();
    keywords = fields.getKeywords();
  }

  boolean isEmpty() {
    return properties.isEmpty() && !keywords;
  }

  List<String> names() {
    List<String> names = new ArrayList<>(properties);
    if (keywords) {
      names.add("keywords");
    }
    return names;
  }

  /** Each pattern vertex's id, followed by its other columns, as in dev, dev.city, ux, ux.city. */
  List<String> columns(List<String> patternVertexIds) {
    List<String> columns = new ArrayList<>();
    for (String id : patternVertexIds) {
      columns.add(id);
      names().forEach(name -> columns.add(id + "." + name));
    }
    return columns;
  }

  /** The {@link #values(Vertex)} of an answer's vertex, by its place in the pattern. */
  List<String> values(Answer answer, int vertex) {
    return isEmpty() ? List.of() : values(answer.vertices().get(vertex));
  }

  /** A text for each of the {@link #names}, which is empty where the vertex has no value. */
  List<String> values(Vertex vertex) {
    List<String> values = new ArrayList<>();
    for (String name : properties) {
      Value value = vertex.getPropertiesOrDefault(name, Value.getDefaultInstance());
      values.add(
          value.hasNumberValue() ? Text.exact(value.getNumberValue()) : value.getStringValue());
    }
    if (keywords) {
      values.add(String.join(";", vertex.getKeywordsList()));
    }
    return values;
  }

  /** The vertex's id and values on one line. */
  String described(VertexTally tally) {
    List<String> parts = new ArrayList<>(List.of(tally.getVertexId()));
    parts.addAll(values(tally.getVertex()));
    parts.removeIf(String::isEmpty);
    return String.join(" · ", parts);
  }

  /** The members of the vertex's JSON object. */
  Map<String, Object> members(Vertex vertex) {
    Map<String, Object> members = new LinkedHashMap<>();
    if (!properties.isEmpty()) {
      members.put("properties", vertex.getPropertiesMap());
    }
    if (keywords) {
      members.put("keywords", vertex.getKeywordsList());
    }
    return members;
  }
}
