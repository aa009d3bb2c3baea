package org.s3gnd.server.catalog;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.search.Searcher;
import org.s3gnd.server.advice.GraphProfiles;
import org.s3gnd.server.inference.OnnxModel;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.SearchPath;

/**
 * A graph with its model and index, as they were at one moment. Whoever acquires it closes it once;
 * until then its memory, its ONNX session and its files stay, whatever becomes of the name.
 */
public final class GraphVersion implements AutoCloseable {
  final Part<Graph> graph;
  final @Nullable Part<OnnxModel> model;
  private final @Nullable Part<MbrTree> tree;
  private final GraphInfo info;
  private final AtomicInteger holders = new AtomicInteger(1);
  private volatile @Nullable Route preferred;
  private volatile @Nullable Route postingLists;
  private volatile @Nullable EngineException indexFailure;
  private volatile @Nullable GraphProfile profile;

  GraphVersion(
      GraphInfo info,
      Part<Graph> graph,
      @Nullable Part<OnnxModel> model,
      @Nullable Part<MbrTree> tree) {
    this.info = info;
    this.graph = graph;
    this.model = model;
    this.tree = tree;
    parts().forEach(Part::retain);
  }

  public long number() {
    return info.getVersion();
  }

  public Graph graph() {
    return graph.get();
  }

  /** Describes the version with the problems found so far, and reads nothing. */
  public GraphInfo info() {
    // A graph that cannot be opened fails its model and its tree with the same words.
    Set<String> problems = new LinkedHashSet<>();
    for (Part<?> part : parts()) {
      EngineException problem = part.problem();
      if (problem != null) {
        problems.add(problem.getMessage());
      }
    }
    EngineException unusable = indexFailure;
    if (unusable != null && problems.isEmpty()) {
      problems.add(unusable.getMessage());
    }
    return info.toBuilder().addAllProblems(problems).build();
  }

  /** Describes the version with its profile, having checked each file that is not open. */
  public GraphInfo inspect() {
    GraphProfile known = profile;
    if (known == null) {
      known = GraphProfiles.of(graph());
      for (Part<?> part : parts()) {
        try {
          if (!part.isOpen()) {
            part.verify();
          }
        } catch (EngineException ignored) {
          // The part remembers its damage, and info() reports it.
        }
      }
      profile = known;
    }
    return info().toBuilder().setProfile(known).build();
  }

  /** The model's file, verified. */
  public StoredFile modelFile() {
    if (model == null) {
      throw new EngineException(
          Reason.MODEL_NOT_FOUND,
          "Graph '" + info.getName() + "' has no model. Train it, or import one.");
    }
    model.verify();
    return model.file();
  }

  /**
   * Opens what a search needs. Left to choose, it takes the tree, or posting lists where there is
   * no tree or the tree cannot be used.
   */
  public Route route(SearchPath wanted) {
    if (wanted == SearchPath.SEARCH_PATH_POSTING_LISTS) {
      return postingLists();
    }
    Route route = preferred;
    if (route == null) {
      route = openPreferred();
    }
    if (wanted == SearchPath.SEARCH_PATH_TREE && route.path() != wanted) {
      EngineException failure = indexFailure;
      throw failure != null
          ? failure
          : new EngineException(
              Reason.MODEL_NOT_FOUND,
              "Graph '" + info.getName() + "' has no index. Train it, then build its index.");
    }
    return route;
  }

  public Manifest manifest() {
    List<StoredFile> files = new ArrayList<>();
    for (Part<?> part : parts()) {
      files.add(part.file());
    }
    return new Manifest(info, files);
  }

  @Override
  public void close() {
    if (holders.decrementAndGet() == 0) {
      parts().forEach(Part::release);
    }
  }

  @Nullable GraphInfo infoIfOpen() {
    return preferred == null ? null : info;
  }

  /** Fails if the last holder has already let go. */
  boolean tryRetain() {
    for (int count = holders.get(); count > 0; count = holders.get()) {
      if (holders.compareAndSet(count, count + 1)) {
        return true;
      }
    }
    return false;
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
    return parts;
  }

  private Route postingLists() {
    Route route = postingLists;
    return route != null ? route : openPostingLists();
  }

  private synchronized Route openPostingLists() {
    Route route = postingLists;
    if (route == null) {
      route =
          new Route(
              Searcher.overPostingLists(graph()), SearchPath.SEARCH_PATH_POSTING_LISTS, List.of());
      postingLists = route;
    }
    return route;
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
      opened = graph();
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

  /** A part that fails here fails again for the thread that needs it. */
  private static CompletableFuture<?> openAhead(Part<?> part) {
    if (part.isOpen()) {
      return CompletableFuture.completedFuture(null);
    }
    return CompletableFuture.runAsync(part::get, task -> new Thread(task, "s3gnd-open").start())
        .exceptionally(failure -> null);
  }
}
