package org.s3gnd.server.catalog;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.protobuf.Timestamp;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphCodec;
import org.s3gnd.server.Limits;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.FileKind;
import org.s3gnd.server.store.GraphNames;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.UpdateRequest;
import org.s3gnd.v1.UpdateResponse;

/**
 * The graph that each name stands for. Readers take no lock. A load or a model is written first,
 * and locks are held only to publish the manifest and swap the version: the catalog's, then a
 * graph's.
 *
 * <p>Each such change takes a {@code checkpoint}, which runs until just before it is published and
 * may throw to abandon it.
 */
public final class Catalog implements AutoCloseable {
  /**
   * A graph whose manifest or log cannot be read. Its files stay until it is loaded again or
   * deleted.
   */
  private record Unreadable(EngineException failure, List<Path> files) {}

  private static final int STOP_SECONDS = 5;

  private final Resources resources;
  private final DataDirectory directory;
  private final Map<String, LiveGraph> graphs = new ConcurrentHashMap<>();
  private final Map<String, Unreadable> unreadable = new ConcurrentHashMap<>();
  private boolean closed;

  private Catalog(Resources resources) {
    this.resources = resources;
    directory = resources.directory();
  }

  public static Catalog open(Path data, boolean readOnly, Device device) {
    return open(data, readOnly, Limits.defaults(), device);
  }

  /**
   * Locks a data directory, reads its manifests, checks its logs and clears what a crash left.
   *
   * @param device where searches run their models
   */
  public static Catalog open(Path data, boolean readOnly, Limits limits, Device device) {
    Catalog catalog =
        new Catalog(new Resources(DataDirectory.open(data, readOnly), limits, device));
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
    TreeSet<String> names = new TreeSet<>(graphs.keySet());
    names.addAll(unreadable.keySet());
    return List.copyOf(names);
  }

  /** Describes every graph in order of name, and reads nothing. */
  public List<GraphInfo> list() {
    List<GraphInfo> infos = new ArrayList<>();
    for (String name : names()) {
      LiveGraph graph = graphs.get(name);
      Unreadable entry = unreadable.get(name);
      if (graph != null) {
        infos.add(graph.current().info());
      } else if (entry != null) {
        infos.add(
            GraphInfo.newBuilder().setName(name).addProblems(entry.failure().getMessage()).build());
      }
    }
    return infos;
  }

  /** Describes a graph if a search of it would read nothing from the disk. */
  public @Nullable GraphInfo describeIfOpen(String name) {
    LiveGraph graph = graphs.get(name);
    return graph == null ? null : graph.current().infoIfOpen();
  }

  public Activity activity() {
    return resources.activity();
  }

  /** The bytes of all logs, which a start would replay. */
  public long logBytes() {
    return graphs.values().stream().mapToLong(graph -> graph.current().logBytes()).sum();
  }

  /** The current version of a graph, which the caller closes. */
  public GraphVersion acquire(String name) {
    while (true) {
      GraphVersion version = graph(name).tryAcquire();
      if (version != null) {
        return version;
      }
    }
  }

  /**
   * Follows a graph's versions, which the caller ends by closing. It may read and replay files.
   *
   * @param from the version to begin at, or null for the current one
   * @param wake signals that there is more to poll; it runs on the writer's thread
   * @throws EngineException with MARK_EXPIRED if the logs do not reach {@code from}
   */
  public Subscription follow(String name, @Nullable Mark from, Runnable wake) {
    return Subscription.open(graph(name), from, wake);
  }

  /** Has each subscription throw this once it has given what it holds. */
  public void endSubscriptions(EngineException why) {
    graphs.values().forEach(graph -> graph.subscriptions.forEach(open -> open.end(why)));
  }

  /** Queues a batch without blocking, or throws. The answer comes once the batch is durable. */
  public CompletableFuture<UpdateResponse> update(UpdateRequest batch, UpdateSequence sequence) {
    requireWriter();
    if (sequence.graph == null) {
      sequence.graph = graph(batch.getGraph());
    }
    return sequence.graph.writer.submit(batch, sequence);
  }

  /** As {@link #acquire}, for a version that a new model will be built on. */
  public GraphVersion acquireToChange(String name) {
    requireWritable(name);
    return acquire(name);
  }

  /** Throws now what publishing under this name would throw after all the work. */
  public void requireWritable(String name) {
    requireWriter();
    GraphNames.check(name);
    Unreadable entry = unreadable.get(name);
    if (entry != null && entry.failure().reason() != Reason.DATA_DAMAGED) {
      throw entry.failure();
    }
    LiveGraph graph = graphs.get(name);
    if (graph != null) {
      graph.current().manifest().files().forEach(StoredFile::requireReplaceable);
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
        Changes.countsOf(graph)
            .into(GraphInfo.newBuilder())
            .setName(name)
            .setFoldCase(graph.foldsCase())
            .setDirected(graph.directed())
            .setLoadTime(
                Timestamp.newBuilder().setSeconds(now.getEpochSecond()).setNanos(now.getNano()));
    return replace(info, Part.ofGraph(file, graph), checkpoint);
  }

  /** Validates and stores a model for the graph of {@code base}, and retires the index. */
  public GraphInfo putModel(GraphVersion base, byte[] onnx, Runnable checkpoint) {
    LiveGraph graph = graphs.get(base.info.getName());
    if (graph == null || !graph.current().graphId().equals(base.graphId())) {
      throw LiveGraph.conflict(base.info.getName());
    }
    return Models.put(graph, base, onnx, checkpoint);
  }

  /** Compacts a graph if it has changed, and stores a tree built from its model. */
  public GraphInfo putIndex(String name, Indexing indexing, Runnable checkpoint) {
    requireWritable(name);
    return graph(name).compactor.index(indexing, checkpoint);
  }

  public synchronized void delete(String name) {
    requireWritable(name);
    LiveGraph old = graphs.get(name);
    if (old == null && !unreadable.containsKey(name)) {
      throw absent(name);
    }
    requireOpen();
    supersede(
        old,
        "dropped",
        () -> {
          directory.unpublish(name);
          graphs.remove(name);
          return name;
        });
    retire(name, old);
  }

  /** Lets running compactions finish, which {@link #close} would abandon. */
  public void awaitCompactions() {
    graphs.values().forEach(graph -> graph.compactor.awaitIdle());
  }

  /** Frees the directory. A version that someone still holds lasts until they close it. */
  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    for (LiveGraph graph : List.copyOf(graphs.values())) {
      graph.end(stopping(), () -> graphs.remove(graph.name(), graph));
      graph.current().close();
    }
    // An abandoned compaction deletes its files. One that outlasts this wait publishes nothing.
    MoreExecutors.shutdownAndAwaitTermination(resources.threads(), STOP_SECONDS, TimeUnit.SECONDS);
    directory.close();
  }

  static EngineException stopping() {
    return new EngineException(Reason.CANCELLED, "The server is stopping. Nothing was changed.");
  }

  /** Publishes a graph that was just written, or deletes its file. */
  private synchronized GraphInfo replace(
      GraphInfo.Builder info, Part<Graph> base, Runnable checkpoint) {
    LiveGraph old = graphs.get(info.getName());
    Supplier<GraphInfo> publication =
        () -> {
          checkpoint.run();
          info.setVersion(old == null ? 1 : old.current().number() + 1);
          Manifest manifest = Manifest.ofLoad(info.build(), base.file());
          GraphVersion first =
              new GraphVersion(new Generation(manifest, base, null, null, null), base);
          LiveGraph graph = new LiveGraph(resources, first, /* unsynced= */ true);
          directory.publish(manifest);
          graphs.put(info.getName(), graph);
          return manifest.info();
        };
    GraphInfo published;
    try {
      requireOpen();
      published = supersede(old, "loaded again", publication);
    } catch (RuntimeException | Error e) {
      DataDirectory.discard(base.file().path());
      throw e;
    }
    retire(info.getName(), old);
    return published;
  }

  private static <T> T supersede(@Nullable LiveGraph old, String how, Supplier<T> change) {
    return old == null
        ? change.get()
        : old.end(Subscription.expired("Graph '" + old.name() + "' was " + how), change);
  }

  /** Old files may go only once the change that frees them is sure to outlive a power cut. */
  private void retire(String name, @Nullable LiveGraph old) {
    Unreadable entry = unreadable.remove(name);
    try (GraphVersion last = old == null ? null : old.current()) {
      directory.sync();
      if (entry != null) {
        entry.files().forEach(DataDirectory::discard);
      }
      if (last != null) {
        last.generation.markObsolete(null);
      }
    }
  }

  private void recover() {
    for (String name : directory.names()) {
      try {
        graphs.put(name, Recovery.open(resources, name));
      } catch (EngineException e) {
        unreadable.put(name, new Unreadable(e, new ArrayList<>()));
      }
    }
    if (directory.readOnly()) {
      return;
    }
    for (DataDirectory.OwnedFile file : directory.parts()) {
      LiveGraph graph = graphs.get(file.graph());
      Unreadable entry = unreadable.get(file.graph());
      if (entry != null) {
        entry.files().add(file.path());
      } else if (graph == null || !graph.current().manifest().lists(file.path())) {
        DataDirectory.discard(file.path());
      }
    }
  }

  private LiveGraph graph(String name) {
    LiveGraph graph = graphs.get(name);
    if (graph == null) {
      throw absent(name);
    }
    return graph;
  }

  private void requireWriter() {
    if (directory.readOnly()) {
      throw new EngineException(
          Reason.READ_ONLY, "This server is read-only. Send changes to the server that writes.");
    }
  }

  private void requireOpen() {
    if (closed) {
      throw stopping();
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
