package org.s3gnd.server.catalog;

import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.graph.Change;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.server.store.LogReader;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.StoredFile;

/** Applies logged batches where only the last version matters, so many can be applied as one. */
final class Replay {
  private static final int CHANGES_AT_ONCE = 1 << 13;

  private final GraphEditor editor;
  private final List<Change> held = new ArrayList<>();

  Replay(Graph from) {
    editor = new GraphEditor(from);
  }

  /** The graph that a log makes of its base. */
  static Part<Graph> of(Part<Graph> base, StoredFile log) {
    return new Part<>(
        log,
        null,
        () -> {
          Replay replay = new Replay(base.get());
          LogReader.forEach(log, LogReader.START, replay::add);
          return replay.editor().graph();
        },
        open -> {});
  }

  /** The same, where that graph is at hand. */
  static Part<Graph> done(Graph graph, StoredFile log) {
    return new Part<>(log, graph, () -> graph, open -> {});
  }

  void add(LoggedBatch batch) {
    held.addAll(Changes.of(batch));
    if (held.size() >= CHANGES_AT_ONCE) {
      flush();
    }
  }

  /** The editor, with every batch so far applied. */
  GraphEditor editor() {
    flush();
    return editor;
  }

  private void flush() {
    if (!held.isEmpty()) {
      editor.apply(held);
      held.clear();
    }
  }
}
