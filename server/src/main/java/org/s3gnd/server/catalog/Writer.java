package org.s3gnd.server.catalog;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.GraphEditor;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.Log;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/**
 * Applies one graph's batches. Each group is applied in memory, where nobody else sees it; written
 * to the log and synced; and only then made current, passed to subscriptions and acknowledged.
 */
final class Writer {
  private final LiveGraph graph;
  private final UpdateQueue queue;

  // Guarded by the graph's lock, and each made when it is first needed.
  private @Nullable Log log;
  private @Nullable GraphEditor editor;
  private @Nullable RequestIds requestIds;

  Writer(LiveGraph graph) {
    this.graph = graph;
    queue = new UpdateQueue(graph.resources, this::write);
  }

  CompletableFuture<UpdateResponse> submit(UpdateRequest request, UpdateSequence sequence) {
    return queue.add(request, sequence);
  }

  /** Goes on with the log and editor of a compaction. Needs the lock. */
  void switchTo(Log compactedLog, GraphEditor compactedEditor) {
    if (log != null) {
      log.close();
    }
    log = compactedLog;
    editor = compactedEditor;
  }

  /** A later batch starts again from the current version. Needs the lock. */
  void close() {
    if (log != null) {
      log.close();
    }
    log = null;
    editor = null;
    requestIds = null;
  }

  private void write(List<UpdateQueue.Entry> entries) {
    graph.compactor.awaitRoom();
    graph.exclusively(
        () -> {
          try {
            new Group().commit(entries);
          } catch (RuntimeException | Error e) {
            // The log, the editor and the ids may each be ahead of the current version now.
            close();
            throw e;
          }
          return graph;
        });
    graph.compactor.startIfDue();
  }

  private GraphEditor editor() {
    if (editor == null) {
      editor = new GraphEditor(graph.current().graph());
    }
    return editor;
  }

  private RequestIds requestIds() {
    if (requestIds == null) {
      requestIds = RequestIds.of(graph.current(), graph.resources.limits());
    }
    return requestIds;
  }

  /** A graph has no log until its first batch. */
  private Log log() {
    GraphVersion current = graph.current();
    Log open = log;
    if (open == null && current.log != null) {
      open = Log.open(current.log);
    } else if (open == null) {
      open = Log.create(graph.resources.directory(), graph.name());
      GraphVersion old = publishFirst(open, current);
      log = open;
      graph.settle(old);
    }
    log = open;
    graph.requireSynced();
    return open;
  }

  private GraphVersion publishFirst(Log empty, GraphVersion current) {
    Generation was = current.generation;
    try {
      return graph.publish(
          new Generation(
              current.manifest().with(PartName.LOG, empty.file()),
              was.graph,
              was.model,
              was.tree,
              was),
          current.graph);
    } catch (RuntimeException | Error e) {
      empty.close();
      DataDirectory.discard(empty.file().path());
      throw e;
    }
  }

  /** The batches that share one sync. */
  private final class Group {
    private final String graphId = graph.current().graphId();
    private final long millis = System.currentTimeMillis();
    private final List<LoggedBatch> batches = new ArrayList<>();
    private final List<Commit> commits = new ArrayList<>();
    private long version = graph.current().number();
    private long changes;

    void commit(List<UpdateQueue.Entry> entries) {
      // Read now or not at all: later they would lack the ids of this group.
      if (entries.stream().anyMatch(entry -> !entry.request.getRequestId().isEmpty())) {
        requestIds();
      }
      for (UpdateQueue.Entry entry : entries) {
        try {
          entry.accept(apply(entry));
        } catch (EngineException refusal) {
          entry.refuse(refusal);
        }
      }
      if (batches.isEmpty()) {
        return;
      }
      StoredFile logged = append();
      GraphVersion current = graph.current();
      graph.advance(
          new GraphVersion(
              current.generation,
              batches.get(batches.size() - 1).after(current.info),
              Replay.done(editor().graph(), logged),
              logged));
      graph.announce(commits);
    }

    private UpdateResponse apply(UpdateQueue.Entry entry) {
      UpdateRequest request = entry.request;
      if (entry.sequence.isAbandoned()) {
        throw new EngineException(Reason.CANCELLED, "The call was cancelled.");
      }
      String expectedId = request.getExpectedGraphId();
      if (!expectedId.isEmpty() && !expectedId.equals(graphId)) {
        throw mismatch("has the id " + graphId + ", not " + Excerpt.of(expectedId));
      }
      UpdateResponse.Builder response = UpdateResponse.newBuilder().setGraphId(graphId);
      String id = request.getRequestId();
      OptionalLong first = id.isEmpty() ? OptionalLong.empty() : requestIds().versionOf(id, millis);
      if (first.isPresent()) {
        return response.setVersion(first.getAsLong()).setRepeated(true).build();
      }
      if (request.hasExpectedVersion() && request.getExpectedVersion() != version) {
        throw mismatch(
            "is at version %d, not %s"
                .formatted(version, Long.toUnsignedString(request.getExpectedVersion())));
      }
      GraphEditor.Edit edit = editor().apply(Changes.of(request));
      if (!graph.subscriptions.isEmpty()) {
        commits.add(Commit.of(graph.current().state(version, edit.before()), version + 1, edit));
      }
      LoggedBatch batch =
          new LoggedBatch(
              ++version, millis, Changes.countsOf(edit.after()), id, Changes.forLog(request));
      batches.add(batch);
      changes += request.getChangesCount();
      if (requestIds != null) {
        requestIds.remember(batch);
      }
      return response.setVersion(version).build();
    }

    private StoredFile append() {
      Activity activity = graph.resources.activity();
      Log open;
      try {
        open = log();
        long start = System.nanoTime();
        open.append(batches);
        activity.syncNanos.addAndGet(System.nanoTime() - start);
      } catch (EngineException e) {
        activity.syncFailures.incrementAndGet();
        throw e;
      }
      activity.syncs.incrementAndGet();
      activity.batches.addAndGet(batches.size());
      activity.changes.addAndGet(changes);
      return open.file();
    }

    private EngineException mismatch(String how) {
      return new EngineException(
          Reason.VERSION_MISMATCH,
          "Graph '%s' %s. Nothing was changed. Read it again, and decide anew."
              .formatted(graph.name(), how));
    }
  }
}
