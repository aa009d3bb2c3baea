package org.s3gnd.server.catalog;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.server.advice.GraphProfiles;
import org.s3gnd.server.store.Manifest;
import org.s3gnd.server.store.PartName;
import org.s3gnd.server.store.StoredFile;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.SearchPath;

/**
 * A graph with its model and index, as they were at one moment. Whoever acquires it closes it once;
 * until then its memory, its ONNX session and its files stay, whatever becomes of the name.
 */
public final class GraphVersion implements AutoCloseable {
  final Generation generation;

  /** The description without problems. */
  final GraphInfo info;

  /** The base with the log applied; the base itself if the log holds no batch. */
  final Part<Graph> graph;

  /** The log up to this version, if the graph was ever updated. */
  final @Nullable StoredFile log;

  private volatile @Nullable GraphProfile profile;

  GraphVersion(Generation generation, GraphInfo info, Part<Graph> graph, @Nullable StoredFile log) {
    this.generation = generation;
    this.info = info;
    this.graph = graph;
    this.log = log;
  }

  /** The version that a manifest describes. */
  GraphVersion(Generation generation, Part<Graph> graph) {
    this(generation, generation.manifest.info(), graph, generation.manifest.part(PartName.LOG));
  }

  public long number() {
    return info.getVersion();
  }

  public String graphId() {
    return info.getGraphId();
  }

  /** The graph, which may be a changed one. */
  public Graph graph() {
    return graph.get();
  }

  /** Describes the version with the problems found so far, and reads nothing. */
  public GraphInfo info() {
    // A graph that cannot be opened fails its model and its tree with the same words.
    Set<String> problems = new LinkedHashSet<>();
    List<Part<?>> parts = new ArrayList<>(generation.parts());
    parts.add(graph);
    for (Part<?> part : parts) {
      EngineException problem = part.problem();
      if (problem != null) {
        problems.add(problem.getMessage());
      }
    }
    EngineException unusable = generation.indexFailure();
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
      generation.parts().forEach(Part::inspect);
      profile = known;
    }
    return info().toBuilder().setProfile(known).build();
  }

  /** The model's file, verified. */
  public StoredFile modelFile() {
    return generation.modelFile();
  }

  /**
   * Opens what a search needs. Left to choose, it takes the tree, or posting lists where there is
   * no tree or the tree cannot be used.
   */
  public Route route(SearchPath wanted) {
    CompletableFuture<?> replay = isChanged() ? Generation.openAhead(graph) : null;
    Route route;
    try {
      route =
          wanted == SearchPath.SEARCH_PATH_POSTING_LISTS
              ? generation.postingLists()
              : generation.preferred();
    } finally {
      if (replay != null) {
        replay.join();
      }
    }
    if (wanted == SearchPath.SEARCH_PATH_TREE && route.path() != wanted) {
      EngineException failure = generation.indexFailure();
      throw failure != null
          ? failure
          : new EngineException(
              Reason.MODEL_NOT_FOUND,
              "Graph '" + info.getName() + "' has no index. Train it, then build its index.");
    }
    return isChanged()
        ? new Route(route.searcher().forVersion(graph()), route.path(), route.warnings())
        : route;
  }

  /** A manifest of exactly this version. */
  public Manifest manifest() {
    return generation.manifest.with(info).with(PartName.LOG, log);
  }

  @Override
  public void close() {
    generation.release();
  }

  /** Whether batches were applied to the base. */
  boolean isChanged() {
    return graph != generation.graph;
  }

  /** The log's bytes up to this version. */
  long logBytes() {
    return log == null ? 0 : log.length();
  }

  @Nullable GraphInfo infoIfOpen() {
    return generation.isOpen() && graph.isOpen() ? info : null;
  }

  /** What a subscription sees of this version, or of another on the same base. */
  GraphState state(long version, Graph state) {
    return GraphState.of(graphId(), version, state, generation.postingLists().searcher());
  }
}
