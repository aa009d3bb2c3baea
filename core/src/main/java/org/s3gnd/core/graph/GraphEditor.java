package org.s3gnd.core.graph;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * Applies batches of {@link Change}s, each of which gives the next immutable {@link Graph}. Not
 * thread-safe, but every version stays valid for its readers without a lock, and editors of one
 * version are independent of each other.
 *
 * <p>A batch takes time in its changes and the degrees of their ends. The first that changes edges,
 * and the first that changes vertices, copy those parts of the graph with room to grow, and the
 * copy is made again whenever that room is used up. Vertices, keywords and types keep their numbers
 * until the graph is {@link Graph#compacted}.
 */
public final class GraphEditor {
  /**
   * What a batch did. The arrays may name more than differs, as when an edge came and went.
   *
   * @param vertices those that it made, removed or gave keywords or properties, ascending
   * @param pairs those whose edges it changed, a removed vertex's too, each once, as {@link #pair}s
   */
  @SuppressWarnings("ArrayRecordComponent")
  public record Edit(Graph before, Graph after, int[] vertices, long[] pairs) {
    public static long pair(int a, int b) {
      return (long) Math.min(a, b) << 32 | Math.max(a, b);
    }

    public static int low(long pair) {
      return (int) (pair >> 32);
    }

    public static int high(long pair) {
      return (int) pair;
    }
  }

  private Graph graph;

  /** Null until the first batch, and after one that failed half way, as for lack of memory. */
  private @Nullable Parts parts;

  public GraphEditor(Graph graph) {
    this.graph = graph;
  }

  /** The latest version. */
  public Graph graph() {
    return graph;
  }

  /**
   * Applies the changes in order, all or none.
   *
   * @throws EngineException with {@link Reason#INVALID_CHANGE} and the position of the first bad
   *     change, from 0. After any failure the editor goes on from the version before
   */
  public Edit apply(List<? extends Change> changes) {
    if (parts == null) {
      parts = new Parts(graph);
    }
    Parts writing = parts;
    Batch batch = writing.stage(graph, changes);
    parts = null;
    List<StagedVertex> vertices = batch.vertices();
    Edit edit =
        new Edit(
            graph,
            writing.commit(graph, vertices, batch.edges),
            vertices.stream().mapToInt(staged -> staged.vertex).toArray(),
            batch.edges.pairs.stream()
                .filter(pair -> pair.changed)
                .mapToLong(pair -> Edit.pair(pair.low, pair.high))
                .toArray());
    parts = writing;
    graph = edit.after();
    return edit;
  }

  /** An editor for each part of the graph. */
  private static final class Parts {
    private final StringsEditor ids;
    private final StringsEditor keywords;
    private final StringsEditor types;
    private final PropertiesEditor properties;
    private final AdjacencyEditor adjacency;
    private final Prefetcher prefetcher = new Prefetcher();
    private @Nullable KeywordsEditor sets;

    Parts(Graph graph) {
      ids = new StringsEditor(graph.ids);
      keywords = new StringsEditor(graph.keywords());
      types = new StringsEditor(graph.types());
      properties = new PropertiesEditor(graph.properties());
      adjacency = new AdjacencyEditor(graph);
    }

    Batch stage(Graph graph, List<? extends Change> changes) {
      ids.discard();
      keywords.discard();
      types.discard();
      properties.discard();
      Batch batch = new Batch(graph, changes.size(), ids, keywords, types, properties);
      int position = 0;
      try {
        for (Change change : changes) {
          if (position % Prefetcher.CHANGES == 0 && changes.size() > 1) {
            int end = Math.min(changes.size(), position + Prefetcher.CHANGES);
            prefetcher.fetch(graph, changes.subList(position, end));
          }
          batch.add(change);
          position++;
        }
      } catch (EngineException e) {
        throw e.reason() != Reason.INVALID_GRAPH_DATA
            ? e
            : new EngineException(
                Reason.INVALID_CHANGE, "changes[%d]: %s".formatted(position, e.getMessage()), e);
      }
      return batch;
    }

    Graph commit(Graph graph, List<StagedVertex> vertices, StagedEdges edges) {
      StringTable newIds = ids.commit();
      StringTable vocabulary = keywords.commit();
      boolean same = vertices.isEmpty();
      return new Graph(
          newIds,
          vocabulary,
          same ? graph.keywordSets() : commitSets(graph, vertices, vocabulary.size()),
          adjacency.commit(edges, newIds.size(), types.commit()),
          same ? graph.properties() : properties.commit(vertices),
          graph.foldsCase(),
          false);
    }

    private KeywordSets commitSets(Graph graph, List<StagedVertex> vertices, int keywordCount) {
      if (sets == null) {
        sets = new KeywordsEditor(graph);
      }
      for (StagedVertex staged : vertices) {
        if (staged.vertex < graph.vertexCount()) {
          sets.withdraw(staged.vertex);
        }
        sets.put(staged.vertex, staged.keywords, staged.removed);
      }
      return sets.commit(keywordCount);
    }
  }
}
