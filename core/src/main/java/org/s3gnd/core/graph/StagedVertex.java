package org.s3gnd.core.graph;

import org.jspecify.annotations.Nullable;

/** A vertex as a batch has left it so far. */
final class StagedVertex {
  final int vertex;

  /** Ascending. */
  int[] keywords;

  /** As {@link VertexProperties#record} gives them, or null while they are as they were. */
  long @Nullable [] properties;

  boolean removed;

  StagedVertex(int vertex, int[] keywords, boolean removed) {
    this.vertex = vertex;
    this.keywords = keywords;
    this.removed = removed;
  }
}
