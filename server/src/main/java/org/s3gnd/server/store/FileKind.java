package org.s3gnd.server.store;

import java.nio.file.Path;
import java.util.Locale;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** What a stored file holds, which format versions of it are read, and what mends it. */
public enum FileKind {
  MANIFEST("MAN", 1, 2, "Load the graph again, or restore a snapshot."),
  GRAPH("GRA", 1, 2, "Load the graph again, or restore a snapshot."),
  MODEL("MOD", 1, 1, "Train the graph again, then build its index."),
  INDEX("IDX", 1, 1, "Build the graph's index again."),
  LOG("LOG", 2, 2, "Load the graph again, or restore a snapshot."),
  REQUESTS("REQ", 2, 2, "Export the graph and load it again, or restore a snapshot.");

  final String magic;
  final String remedy;

  /** The version that is written. */
  final int newest;

  private final int oldest;

  FileKind(String tag, int oldest, int newest, String remedy) {
    this.magic = "S3GND" + tag;
    this.oldest = oldest;
    this.newest = newest;
    this.remedy = remedy;
  }

  String extension() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean reads(int version) {
    return oldest <= version && version <= newest;
  }

  /** Call it only for a version that a checksum vouches for. */
  void requireReadable(Path path, int version) {
    if (!reads(version)) {
      throw new EngineException(
          Reason.FORMAT_TOO_NEW,
          "%s has format version %d, and this release reads versions %d to %d. Upgrade s3gnd."
              .formatted(path, version, oldest, newest));
    }
  }
}
