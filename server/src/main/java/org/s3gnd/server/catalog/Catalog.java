package org.s3gnd.server.catalog;

import com.google.protobuf.Timestamp;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.FileKind;
import org.s3gnd.server.store.GraphNames;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.server.store.TreeStore;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.IndexInfo;
import org.s3gnd.v1.ModelInfo;

/**
 * The current version of each name. Readers take no lock. A change writes its file first, and holds
 * the catalog's lock only to publish the manifest and swap the version.
 *
 * <p>Each change takes a {@code checkpoint}, which runs until just before it is published and may
 * throw to abandon it.
 */
public final class Catalog implements AutoCloseable {
  /** A graph whose manifest cannot be read. Its files stay until it is loaded again or deleted. */
  private record Unreadable(EngineException failure, List<Path> files) {}

  private final DataDirectory directory;
  private final Device device;
  private final Map<String, GraphVersion> current = new ConcurrentHashMap<>();
  private final Map<String, Unreadable> unreadable = new ConcurrentHashMap<>();
  private boolean closed;

  private Catalog(DataDirectory directory, Device device) {
    this.directory = directory;
    this.device = device;
  }

  /**
   * Locks a data directory, reads its manifests and clears what a crash left behind.
   *
   * @param device where searches run their models
   */
  public static Catalog open(Path data, boolean readOnly, Device device) {
    Catalog catalog = new Catalog(DataDirectory.open(data, readOnly), device);
    try {
      catalog.recover();
      return catalog;
    } catch (RuntimeException e) {
      catalog.close();
      throw e;
    }
  }

  /** Tells a process that finds the directory locked where this one serves. */
  public void announceServer(String address) {
    directory.announceServer(address);
  }

  /** Every name in order, those of damaged graphs too. */
  public List<String> names() {
    TreeSet<String> names = new TreeSet<>(current.keySet());
    names.addAll(unreadable.keySet());
    return List.copyOf(names);
  }

  /** Describes every graph in order of name, and reads nothing. */
  public List<GraphInfo> list() {
    List<GraphInfo> graphs = new ArrayList<>();
    for (String name : names()) {
      GraphVersion version = current.get(name);
      Unreadable entry = unreadable.get(name);
      if (version != null) {
        graphs.add(version.info());
      } else if (entry != null) {
        graphs.add(
            GraphInfo.newBuilder().setName(name).addProblems(entry.failure().getMessage()).build());
      }
    }
    return graphs;
  }

  /** Describes a graph if a search of it would read nothing from the disk. */
  public @Nullable GraphInfo describeIfOpen(String name) {
    GraphVersion version = current.get(name);
    return version == null ? null : version.infoIfOpen();
  }

  /** The current version of a graph, which the caller closes. */
  public GraphVersion acquire(String name) {
    while (true) {
      GraphVersion version = current.get(name);
      if (version == null) {
        throw absent(name);
      }
      if (version.tryRetain()) {
        return version;
      }
    }
  }

  /** As {@link #acquire}, for a version that a new model or index will be built on. */
  public GraphVersion acquireToChange(String name) {
    requireWritable(name);
    return acquire(name);
  }

  /** Throws now what publishing under this name would throw after all the work. */
  public void requireWritable(String name) {
    if (directory.readOnly()) {
      throw new EngineException(
          Reason.READ_ONLY, "This server is read-only. Send changes to the server that writes.");
    }
    GraphNames.check(name);
    Unreadable entry = unreadable.get(name);
    if (entry != null && entry.failure().reason() != Reason.DATA_DAMAGED) {
      throw entry.failure();
    }
    GraphVersion version = current.get(name);
    if (version != null) {
      version.manifest().files().forEach(StoredFile::requireReplaceable);
    }
  }

  /** Stores a graph in place of whatever has its name. */
  public GraphInfo putGraph(String name, Graph graph, Runnable checkpoint) {
    StoredFile file =
        directory.write(
            name,
            FileKind.GRAPH,
            out -> GraphCodec.write(graph, new CheckpointedOutput(out, checkpoint)));
    Instant now = Instant.now();
    GraphInfo.Builder info =
        GraphInfo.newBuilder()
            .setName(name)
            .setVertexCount(graph.vertexCount())
            .setEdgeCount(graph.edgeCount())
            .setKeywordCount(graph.keywords().size())
            .setKeywordSetCount(graph.keywordSets().count())
            .setFoldCase(graph.foldsCase())
            .setLoadTime(
                Timestamp.newBuilder().setSeconds(now.getEpochSecond()).setNanos(now.getNano()));
    return commit(file, info, graphPart(file, graph), null, null, checkpoint, latest -> true);
  }

  /** Validates and stores a model for the graph of {@code base}, and retires the index. */
  public GraphInfo putModel(GraphVersion base, byte[] onnx, Runnable checkpoint) {
    GraphInfo.Builder info = base.manifest().info().toBuilder().clearIndex();
    try (OnnxModel model = OnnxModel.open(onnx, base.graph(), Device.DEVICE_CPU)) {
      info.setModel(
          ModelInfo.newBuilder()
              .setSha256(model.sha256())
              .setDimensions(model.dimensions())
              .setSizeBytes(onnx.length)
              .setObjective(model.objective()));
    }
    StoredFile file = directory.write(info.getName(), FileKind.MODEL, out -> out.write(onnx));
    return commit(
        file,
        info,
        base.graph,
        modelPart(file, base.graph),
        null,
        checkpoint,
        latest -> latest != null && latest.graph == base.graph);
  }

  /** Stores a tree that was built from the model of {@code base}. */
  public GraphInfo putIndex(GraphVersion base, MbrTree tree, Runnable checkpoint) {
    GraphInfo.Builder info = base.manifest().info().toBuilder();
    StoredFile file = TreeStore.write(directory, info.getName(), tree);
    info.setIndex(
        IndexInfo.newBuilder()
            .setModelSha256(info.getModel().getSha256())
            .setNodeCount(tree.nodeCount())
            .setHeight(tree.height())
            .setSizeBytes(file.length()));
    return commit(
        file,
        info,
        base.graph,
        base.model,
        treePart(file, tree, base.graph),
        checkpoint,
        latest -> latest != null && latest.model == base.model);
  }

  public synchronized void delete(String name) {
    requireWritable(name);
    if (!current.containsKey(name) && !unreadable.containsKey(name)) {
      throw absent(name);
    }
    requireOpen();
    directory.unpublish(name);
    retire(name, current.remove(name), List.of());
  }

  /** Frees the directory. A version that someone still holds lasts until they close it. */
  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      List<GraphVersion> versions = List.copyOf(current.values());
      current.clear();
      versions.forEach(GraphVersion::close);
      directory.close();
    }
  }

  /** Publishes a version whose one new file is {@code written}, or deletes that file. */
  private synchronized GraphInfo commit(
      StoredFile written,
      GraphInfo.Builder info,
      Part<Graph> graph,
      @Nullable Part<OnnxModel> model,
      @Nullable Part<MbrTree> tree,
      Runnable checkpoint,
      Predicate<@Nullable GraphVersion> mayFollow) {
    GraphVersion latest = current.get(info.getName());
    info.setVersion(latest == null ? 1 : latest.number() + 1);
    GraphVersion next = new GraphVersion(info.build(), graph, model, tree);
    boolean published = false;
    try {
      requireOpen();
      checkpoint.run();
      if (!mayFollow.test(latest)) {
        throw new EngineException(
            Reason.CONFLICT,
            "Another call changed graph '%s' while this one ran, so this result was dropped. Try again."
                .formatted(info.getName()));
      }
      directory.publish(next.manifest());
      published = true;
    } finally {
      if (!published) {
        next.close();
        DataDirectory.discard(written.path());
      }
    }
    current.put(info.getName(), next);
    retire(info.getName(), latest, next.parts());
    return next.info();
  }

  /** Old files may go only once the change that frees them is sure to outlive a power cut. */
  private void retire(String name, @Nullable GraphVersion old, List<Part<?>> kept) {
    Unreadable entry = unreadable.remove(name);
    try (old) {
      directory.sync();
      if (entry != null) {
        entry.files().forEach(DataDirectory::discard);
      }
      for (Part<?> part : old == null ? List.<Part<?>>of() : old.parts()) {
        if (!kept.contains(part)) {
          part.markObsolete();
        }
      }
    }
  }

  private void recover() {
    for (String name : directory.names()) {
      try {
        current.put(name, unopened(directory.manifest(name)));
      } catch (EngineException e) {
        unreadable.put(name, new Unreadable(e, new ArrayList<>()));
      }
    }
    if (directory.readOnly()) {
      return;
    }
    for (DataDirectory.OwnedFile file : directory.parts()) {
      GraphVersion version = current.get(file.graph());
      Unreadable entry = unreadable.get(file.graph());
      if (entry != null) {
        entry.files().add(file.path());
      } else if (version == null || !version.manifest().lists(file.path())) {
        DataDirectory.discard(file.path());
      }
    }
  }

  private GraphVersion unopened(Manifest manifest) {
    List<StoredFile> files = manifest.files();
    Part<Graph> graph = graphPart(files.get(0), null);
    return new GraphVersion(
        manifest.info(),
        graph,
        files.size() > 1 ? modelPart(files.get(1), graph) : null,
        files.size() > 2 ? treePart(files.get(2), null, graph) : null);
  }

  private static Part<Graph> graphPart(StoredFile file, @Nullable Graph graph) {
    return new Part<>(file, graph, () -> file.read(GraphCodec::read), open -> {});
  }

  private Part<OnnxModel> modelPart(StoredFile file, Part<Graph> graph) {
    return new Part<>(
        file,
        null,
        () -> {
          OnnxModel.preload();
          return OnnxModel.open(file.readAllBytes(), graph.get(), device);
        },
        OnnxModel::close);
  }

  private static Part<MbrTree> treePart(
      StoredFile file, @Nullable MbrTree tree, Part<Graph> graph) {
    return new Part<>(file, tree, () -> TreeStore.read(file, graph::get), open -> {});
  }

  private void requireOpen() {
    if (closed) {
      throw new EngineException(Reason.CANCELLED, "The server is stopping. Nothing was changed.");
    }
  }

  private EngineException absent(String name) {
    GraphNames.check(name);
    Unreadable entry = unreadable.get(name);
    return entry != null
        ? entry.failure()
        : new EngineException(
            Reason.GRAPH_NOT_FOUND,
            "No graph is named '" + name + "'. Load it, or list the graphs to see their names.");
  }
}
