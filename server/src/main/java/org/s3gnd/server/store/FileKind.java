package org.s3gnd.server.store;

import java.util.Locale;

/** What a stored file holds, and what mends it. */
public enum FileKind {
  MANIFEST("MAN", "Load the graph again, or restore a snapshot."),
  GRAPH("GRA", "Load the graph again, or restore a snapshot."),
  MODEL("MOD", "Train the graph again, then build its index."),
  INDEX("IDX", "Build the graph's index again.");

  final String magic;
  final String remedy;

  FileKind(String tag, String remedy) {
    this.magic = "S3GND" + tag;
    this.remedy = remedy;
  }

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }
}
