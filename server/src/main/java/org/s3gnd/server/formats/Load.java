package org.s3gnd.server.formats;

import org.s3gnd.v1.LoadOptions;

/** What the files of one load share: the sink, and how their cells name vertices. */
final class Load {
  final RecordSink sink;
  final LoadOptions options;
  final Ids ids = new Ids();
  final IdSpaces spaces = new IdSpaces();

  /** For vertex tables and the edge tables after them. */
  final Join join = new Join();

  /** For work that takes no bytes from the upload. It throws to cancel. */
  Runnable checkpoint = () -> {};

  Load(RecordSink sink, LoadOptions options) {
    this.sink = sink;
    this.options = options;
  }
}
