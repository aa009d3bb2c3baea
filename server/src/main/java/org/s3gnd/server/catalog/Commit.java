package org.s3gnd.server.catalog;

import org.s3gnd.core.graph.GraphEditor;

/**
 * The step to a new version. Both sides number their vertices alike; a compaction, which numbers
 * them anew, falls between two commits. A new model or index is a commit that touches nothing.
 *
 * @param vertices those that were made or removed, or got other keywords or properties
 * @param pairs those whose edges changed, as {@link GraphEditor.Edit#pairs} packs them
 */
@SuppressWarnings("ArrayRecordComponent")
public record Commit(GraphState before, GraphState after, int[] vertices, long[] pairs) {
  static Commit of(GraphState before, long version, GraphEditor.Edit edit) {
    GraphState after = GraphState.of(before.graphId(), version, edit.after(), before.searcher());
    return new Commit(before, after, edit.vertices(), edit.pairs());
  }

  static Commit ofNoChange(GraphState before, long version) {
    GraphState after = new GraphState(before.graphId(), version, before.graph(), before.searcher());
    return new Commit(before, after, new int[0], new long[0]);
  }
}
