package org.s3gnd.server.formats;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A file's first vertices or edges, of which there is at least one. */
final class Sample {
  final List<Row> rows;
  private final Map<Column, Profile> profiles = new HashMap<>();

  Sample(List<? extends Row> rows) {
    this.rows = List.copyOf(rows);
  }

  Profile of(Column column) {
    return profiles.computeIfAbsent(column, unused -> new Profile(rows, column));
  }

  long firstLine() {
    return rows.get(0).line();
  }
}
