package org.s3gnd.server.formats;

import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.s3gnd.v1.FileRole;

/** Reads one JSON object a line, or one array of them. An object with two ends is an edge. */
final class JsonLinesReader {
  private final Reading reading;
  private final Records records;
  private final Set<String> sourceKeys;
  private final Set<String> targetKeys;
  private final Map<String, String> keyByName = new HashMap<>();
  private final Map<List<String>, Boolean> pairedByKeys = new HashMap<>();
  private boolean sawEdge;

  JsonLinesReader(Reading reading, Records records) {
    this.reading = reading;
    this.records = records;
    sourceKeys = keys(reading.given.getSourceColumn(), ColumnNames.SOURCE);
    targetKeys = keys(reading.given.getTargetColumn(), ColumnNames.TARGET);
  }

  private static Set<String> keys(String option, List<String> usual) {
    return option.isEmpty() ? Set.copyOf(usual) : Set.of(ColumnNames.keyOf(option));
  }

  static void read(JsonInput json, Records records) throws IOException {
    JsonLinesReader reader = new JsonLinesReader(json.reading, records);
    for (JsonToken token = json.next(); token != null; token = json.next()) {
      if (token == JsonToken.START_ARRAY) {
        reader.list(json);
      } else {
        reader.add(json.edge());
      }
    }
  }

  /** A list holds records or, if it begins with a plain value, is one edge or a list of ids. */
  private void list(JsonInput json) throws IOException {
    boolean vertices = reading.role == FileRole.FILE_ROLE_VERTICES;
    for (boolean first = true; !json.nextIsEnd(); first = false) {
      if (first && !vertices && !json.current().isStructStart()) {
        Attributes edge = new Attributes(json.line());
        json.pairFrom(edge, 0);
        json.endRecord();
        add(edge);
        return;
      }
      add(vertices ? json.vertex() : json.edge());
    }
  }

  void add(Attributes record) {
    // Cytoscape says in this way what a record is, which is no category of vertices.
    if (record.single("group").equals("nodes")) {
      record.replace("group", List.of());
    }
    if (isEdge(record)) {
      sawEdge = true;
      records.edge(record);
    } else {
      records.vertex(record);
    }
  }

  private static boolean holdPair(List<String> keys) {
    return Collections.disjoint(keys, ColumnNames.ID)
        && keys.stream().anyMatch(a -> keys.stream().anyMatch(b -> ColumnNames.arePaired(a, b)));
  }

  private boolean isEdge(Attributes record) {
    if (reading.role != FileRole.FILE_ROLE_UNSPECIFIED) {
      return reading.role == FileRole.FILE_ROLE_EDGES;
    }
    List<String> keys = new ArrayList<>();
    record.forEachName(name -> keys.add(keyByName.computeIfAbsent(name, ColumnNames::keyOf)));
    if (pairedByKeys.size() > 1000) {
      pairedByKeys.clear();
    }
    boolean paired =
        reading.given.getSourceColumn().isEmpty()
            && !keys.contains("keywords")
            && keys.size() <= 20
            && pairedByKeys.computeIfAbsent(keys, JsonLinesReader::holdPair);
    boolean source = keys.stream().anyMatch(sourceKeys::contains);
    boolean target = keys.stream().anyMatch(targetKeys::contains);
    // "start" and "end" are also a vertex's dates, which come with keywords.
    if (source && target) {
      return keys.contains("source") || !keys.contains("keywords");
    }
    if (paired) {
      return true;
    }
    // With one end, it is a broken edge, unless it can be a vertex that cites its source.
    return (source || target) && sawEdge && !keys.contains("keywords");
  }
}
