package org.s3gnd.server.store;

/** What a file is to the manifest that lists it. These names are stored, so they never change. */
public enum PartName {
  /** The base: the graph as it was loaded, or last compacted. */
  GRAPH(FileKind.GRAPH),
  MODEL(FileKind.MODEL),
  /** The tree of the base. */
  INDEX(FileKind.INDEX),
  /** The batches since the base. */
  LOG(FileKind.LOG),
  /** The request ids of batches that are in the base. */
  REQUESTS(FileKind.REQUESTS),
  /** The base before the last compaction. Like its log, it is kept only for watches to resume. */
  PREVIOUS_GRAPH(FileKind.GRAPH),
  PREVIOUS_LOG(FileKind.LOG);

  final FileKind kind;

  PartName(FileKind kind) {
    this.kind = kind;
  }
}
