package org.s3gnd.server.catalog;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.DataDirectory;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.Device;
import org.s3gnd.v1.SearchPath;

/**
 * What one manifest lists: a base with its model and tree, and the routes over them. All the
 * versions that batches make on top of it share it. It is reference-counted, and keeps its files
 * and its ONNX session until the last holder lets go.
 */
final class Generation {
  /** A file that several generations may list. Once obsolete, it goes with the last of them. */
  private static final class Lease {
    final AtomicInteger generations = new AtomicInteger();
    volatile boolean obsolete;
  }

  final Manifest manifest;
  final Part<Graph> graph;
  final @Nullable Part<OnnxModel> model;
  final @Nullable Part<MbrTree> tree;

  /** Only ever verified: {@link RequestIds} reads the file, and keeps what it needs. */
  final @Nullable Part<StoredFile> requests;

  private final Map<Path, Lease> leases = new HashMap<>();
  private final AtomicInteger holders = new AtomicInteger(1);
  private volatile @Nullable Route preferred;
  private volatile @Nullable Route postingLists;
  private volatile @Nullable EngineException indexFailure;

  /**
   * Has one holder at first.
   *
   * @param earlier the generation that it follows, if they have files in common
   */
  Generation(
      Manifest manifest,
      Part<Graph> graph,
      @Nullable Part<OnnxModel> model,
      @Nullable Part<MbrTree> tree,
      @Nullable Generation earlier) {
    this.manifest = manifest;
    this.graph = graph;
    this.model = model;
    this.tree = tree;
    StoredFile ids = manifest.part(PartName.REQUESTS);
    requests = ids == null ? null : new Part<>(ids, null, () -> ids, open -> {});
    parts().forEach(Part::retain);
    for (StoredFile file : manifest.files()) {
      Lease shared = earlier == null ? null : earlier.leases.get(file.path());
      Lease lease = shared != null ? shared : new Lease();
      lease.generations.incrementAndGet();
      leases.put(file.path(), lease);
    }
  }

  static Generation unopened(Manifest manifest, Device device) {
    Part<Graph> graph = Part.ofGraph(manifest.require(PartName.GRAPH), null);
    StoredFile model = manifest.part(PartName.MODEL);
    StoredFile tree = manifest.part(PartName.INDEX);
    return new Generation(
        manifest,
        graph,
        model == null ? null : Part.ofModel(model, graph, device),
        tree == null ? null : Part.ofTree(tree, null, graph),
        null);
  }

  /** The base's route: the tree, or posting lists where there is none or it cannot be used. */
  Route preferred() {
    Route route = preferred;
    return route != null ? route : openPreferred();
  }

  /** Takes no lock, since the writer asks too, and must not wait for a tree to be opened. */
  Route postingLists() {
    Route route = postingLists;
    if (route == null) {
      Searcher searcher = Searcher.overPostingLists(graph.get());
      route = new Route(searcher, SearchPath.SEARCH_PATH_POSTING_LISTS, List.of());
      postingLists = route;
    }
    return route;
  }

  boolean isOpen() {
    return preferred != null;
  }

  /** Why posting lists stand in for a tree that exists. */
  @Nullable EngineException indexFailure() {
    return indexFailure;
  }

  /** The model's file, verified. */
  StoredFile modelFile() {
    if (model == null) {
      throw new EngineException(
          Reason.MODEL_NOT_FOUND,
          "Graph '" + manifest.info().getName() + "' has no model. Train it, or import one.");
    }
    model.verify();
    return model.file();
  }

  List<Part<?>> parts() {
    List<Part<?>> parts = new ArrayList<>();
    parts.add(graph);
    if (model != null) {
      parts.add(model);
    }
    if (tree != null) {
      parts.add(tree);
    }
    if (requests != null) {
      parts.add(requests);
    }
    return parts;
  }

  /** Gives up the files that its successor, if it has one, does not list. */
  void markObsolete(@Nullable Manifest successor) {
    leases.forEach((path, lease) -> lease.obsolete = successor == null || !successor.lists(path));
  }

  /** Fails if the last holder has already let go. */
  boolean tryRetain() {
    return holders.getAndUpdate(count -> count > 0 ? count + 1 : 0) > 0;
  }

  void release() {
    if (holders.decrementAndGet() == 0) {
      parts().forEach(Part::release);
      leases.forEach(
          (path, lease) -> {
            if (lease.generations.decrementAndGet() == 0 && lease.obsolete) {
              DataDirectory.discard(path);
            }
          });
    }
  }

  private synchronized Route openPreferred() {
    Route route = preferred;
    if (route == null) {
      route = model == null || tree == null ? postingLists() : openTree(model, tree);
      preferred = route;
    }
    return route;
  }

  private Route openTree(Part<OnnxModel> model, Part<MbrTree> tree) {
    // Starting ONNX Runtime and MapDB each take about as long as reading a small graph.
    CompletableFuture<?> ahead = CompletableFuture.allOf(openAhead(model), openAhead(tree));
    Graph opened;
    try {
      opened = graph.get();
    } finally {
      ahead.join();
    }
    try {
      return new Route(
          Searcher.overTree(opened, tree.get(), model.get()),
          SearchPath.SEARCH_PATH_TREE,
          List.of());
    } catch (EngineException e) {
      indexFailure = e;
      Route fallback = postingLists();
      return new Route(
          fallback.searcher(),
          fallback.path(),
          List.of("Posting lists answered, as the index cannot be used. " + e.getMessage()));
    }
  }

  /** Opens a part on another thread. If that fails, it fails again for the thread that needs it. */
  static CompletableFuture<?> openAhead(Part<?> part) {
    if (part.isOpen()) {
      return CompletableFuture.completedFuture(null);
    }
    return CompletableFuture.runAsync(part::get, task -> new Thread(task, "s3gnd-open").start())
        .exceptionally(failure -> null);
  }
}
