package org.s3gnd.server.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;
import org.s3gnd.core.index.BuildProgress;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.FileKind;
import org.s3gnd.server.store.Log;
import org.s3gnd.server.store.LogReader;
import org.s3gnd.server.store.LoggedBatch;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.server.store.TreeStore;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.IndexInfo;

/**
 * One compaction, or one index build, which compacts first if the base is out of date.
 *
 * <p>It writes a base and a tree of the version that it began with, while updates go on. Then it
 * copies the batches that came meanwhile to a new log, and applies them to the new base. Only the
 * last few of those, and the manifest, are written under the graph's lock.
 */
final class Rebuild {
  private static final int CATCH_UP_ROUNDS = 8;
  private static final int SHORT_TAIL_BYTES = 64 << 10;
  private static final int RECORD_BYTES = 4 << 20;

  private final LiveGraph live;
  private final DataDirectory directory;
  private final @Nullable Indexing asked;
  private final Runnable checkpoint;
  private final GraphVersion from;

  /** Deleted at the end, unless the manifest in place lists them. */
  private final List<Path> written = new ArrayList<>();

  private Part<Graph> base;
  private @Nullable Part<OnnxModel> model;
  private @Nullable Part<MbrTree> tree;
  private @Nullable Tail tail;
  private @Nullable Manifest published;

  /** Without {@code asked} it is a compaction: it makes no version, and a tree if there was one. */
  Rebuild(LiveGraph live, @Nullable Indexing asked, Runnable checkpoint) {
    this.live = live;
    this.asked = asked;
    this.checkpoint =
        () -> {
          checkpoint.run();
          live.requireAlive();
        };
    directory = live.resources.directory();
    from = live.acquire();
    base = from.generation.graph;
  }

  GraphInfo run() {
    try (from) {
      byte[] onnx = asked == null ? new byte[0] : from.modelFile().readAllBytes();
      if (from.isChanged()) {
        Graph compact = from.graph().compacted(checkpoint);
        base = Part.ofGraph(write(FileKind.GRAPH, out -> GraphCodec.write(compact, out)), compact);
      }
      MbrTree built = asked != null ? asked.build(base.get(), onnx) : treeAgain();
      if (built != null) {
        StoredFile file = TreeStore.write(directory, live.name(), built);
        written.add(file.path());
        tree = Part.ofTree(file, built, base);
      }
      if (from.isChanged()) {
        tail = new Tail();
        tail.catchUpNearly();
      }
      return live.exclusively(this::publish);
    } finally {
      cleanUp();
    }
  }

  /** Builds the tree with the model that there is, and leaves that open for the searches. */
  private @Nullable MbrTree treeAgain() {
    Part<OnnxModel> old = from.generation.model;
    Part<MbrTree> oldTree = from.generation.tree;
    if (old == null || oldTree == null) {
      return null;
    }
    model = Part.ofModel(old.file(), base, live.resources.device());
    model.retain();
    try {
      BuildProgress progress = (stage, done, total) -> checkpoint.run();
      return oldTree.isOpen()
          ? oldTree.get().rebuild(from.generation.graph.get(), base.get(), model.get(), progress)
          : MbrTree.build(base.get(), model.get(), progress);
    } catch (EngineException e) {
      if (model.isOpen() || e.reason() == Reason.OUT_OF_MEMORY) {
        throw e;
      }
      // Searches have been going by posting lists already, and the log must not grow for ever.
      Logger.getLogger(Rebuild.class.getName())
          .log(Level.WARNING, "Graph '" + live.name() + "' is compacted without its index", e);
      return null;
    }
  }

  private GraphInfo publish() {
    checkpoint.run();
    GraphVersion current = live.current();
    Manifest manifest = asked == null ? current.manifest() : live.nextManifest();
    StoredFile modelFile = manifest.part(PartName.MODEL);
    boolean sameModel = Objects.equals(modelFile, from.generation.manifest.part(PartName.MODEL));
    if (asked != null && !sameModel) {
      throw live.superseded();
    }
    Part<MbrTree> validTree = sameModel ? tree : null;
    manifest = withIndex(manifest, validTree);
    Part<Graph> graph = current.graph;
    Part<OnnxModel> modelOfBase = current.generation.model;
    Tail copied = tail;
    if (copied != null) {
      copied.catchUp(current);
      manifest =
          manifest
              .compacted(base.file(), from.number(), copied.log.file())
              .with(PartName.REQUESTS, copied.requests);
      graph = copied.graph();
      modelOfBase = sameModel && model != null ? model : unopenedModel(modelFile);
    }
    GraphVersion old =
        live.publish(
            new Generation(manifest, base, modelOfBase, validTree, current.generation), graph);
    published = manifest;
    if (copied != null) {
      live.writer.switchTo(copied.log, copied.replay.editor());
    }
    live.settle(old);
    return live.current().info();
  }

  private @Nullable Part<OnnxModel> unopenedModel(@Nullable StoredFile file) {
    return file == null ? null : Part.ofModel(file, base, live.resources.device());
  }

  private static Manifest withIndex(Manifest manifest, @Nullable Part<MbrTree> tree) {
    GraphInfo.Builder info = manifest.info().toBuilder().clearIndex();
    if (tree == null) {
      return manifest.with(info.build()).with(PartName.INDEX, null);
    }
    info.setIndex(
        IndexInfo.newBuilder()
            .setModelSha256(info.getModel().getSha256())
            .setNodeCount(tree.get().nodeCount())
            .setHeight(tree.get().height())
            .setSizeBytes(tree.file().length()));
    return manifest.with(info.build()).with(PartName.INDEX, tree.file());
  }

  private StoredFile write(FileKind kind, DataDirectory.Encoder encoder) {
    StoredFile file =
        directory.write(
            live.name(), kind, out -> encoder.encode(new CheckpointedOutput(out, checkpoint)));
    written.add(file.path());
    return file;
  }

  private void cleanUp() {
    if (model != null) {
      model.release();
    }
    if (tail != null && published == null) {
      tail.log.close();
    }
    for (Path file : written) {
      if (published == null || !published.lists(file)) {
        DataDirectory.discard(file);
      }
    }
  }

  /** What follows the new base: the request ids that it holds, and the batches that it lacks. */
  private final class Tail {
    final @Nullable StoredFile requests;
    final Replay replay = new Replay(base.get());
    final Log log;
    private final List<LoggedBatch> unwritten = new ArrayList<>();
    private long unwrittenBytes;
    private long copiedUpTo = from.logBytes();

    Tail() {
      RequestIds ids = RequestIds.of(from, live.resources.limits());
      requests = ids.isEmpty() ? null : write(FileKind.REQUESTS, ids::write);
      log = Log.create(directory, live.name());
      written.add(log.file().path());
    }

    void catchUpNearly() {
      for (int round = 0; round < CATCH_UP_ROUNDS; round++) {
        // The log is the one that `from` holds, since only a rebuild begins another.
        catchUp(live.current());
        if (live.current().logBytes() - copiedUpTo <= SHORT_TAIL_BYTES) {
          return;
        }
      }
    }

    void catchUp(GraphVersion version) {
      LogReader.forEach(Objects.requireNonNull(version.log), copiedUpTo, this::copy);
      copiedUpTo = version.logBytes();
      flush();
      replay.editor();
    }

    Part<Graph> graph() {
      boolean empty = log.file().length() == LogReader.START;
      return empty ? base : Replay.done(replay.editor().graph(), log.file());
    }

    private void copy(LoggedBatch batch) {
      checkpoint.run();
      replay.add(batch);
      unwritten.add(batch);
      unwrittenBytes += batch.changes().size();
      if (unwrittenBytes >= RECORD_BYTES) {
        flush();
      }
    }

    private void flush() {
      if (!unwritten.isEmpty()) {
        log.append(unwritten);
        unwritten.clear();
        unwrittenBytes = 0;
      }
    }
  }
}
