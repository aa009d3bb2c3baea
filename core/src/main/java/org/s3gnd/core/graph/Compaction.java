package org.s3gnd.core.graph;

import java.util.function.IntPredicate;
import org.s3gnd.core.Heap;

/**
 * Copies a changed graph without what fell out of use. The new numbers keep the order of the old,
 * so rows and keyword sets stay sorted.
 */
final class Compaction {
  private static final int VERTICES_BETWEEN_CHECKPOINTS = 1 << 14;

  private final Graph graph;
  private final Runnable checkpoint;
  private final int[] newVertex;

  Compaction(Graph graph, Runnable checkpoint) {
    this.graph = graph;
    this.checkpoint = checkpoint;
    newVertex = renumbering(graph.vertexCount(), vertex -> !graph.isRemoved(vertex));
  }

  Graph run() {
    int[] newKeyword = renumbering(graph.keywords().size(), k -> graph.keywordFrequency(k) > 0);
    return new Graph(
        graph.ids.select(vertex -> newVertex[vertex] >= 0),
        graph.keywords().select(keyword -> newKeyword[keyword] >= 0),
        keywordSets(newKeyword),
        adjacency(),
        properties(),
        graph.foldsCase(),
        true);
  }

  private KeywordSets keywordSets(int[] newKeyword) {
    checkpoint.run();
    Heap.require(4L * graph.liveVertexCount(), "the graph");
    int[] setOf = new int[graph.liveVertexCount()];
    for (int vertex = 0; vertex < newVertex.length; vertex++) {
      if (newVertex[vertex] >= 0) {
        setOf[newVertex[vertex]] = graph.keywordSetOf(vertex);
      }
    }
    KeywordSets old = graph.keywordSets();
    return KeywordSets.ofCarried(
        old.starts, old.keywords, setOf, keyword -> newKeyword[keyword], graph.liveKeywordCount());
  }

  private Adjacency adjacency() {
    int[] newType = renumbering(graph.types().size(), type -> graph.typeFrequency(type) > 0);
    boolean detailed = graph.directed() || graph.liveTypeCount() > 0;
    Arcs arcs = Arcs.allocate(2L * graph.pairCount(), 2L * graph.edgeCount(), detailed);
    int[] starts = new int[graph.liveVertexCount() + 1];
    for (int vertex = 0; vertex < newVertex.length; vertex++) {
      if (vertex % VERTICES_BETWEEN_CHECKPOINTS == 0) {
        checkpoint.run();
      }
      if (newVertex[vertex] >= 0) {
        arcs.append(graph.adjacency.arcs(), graph.firstArc(vertex), graph.endArc(vertex));
        starts[newVertex[vertex] + 1] = arcs.arcCount;
      }
    }
    for (int arc = 0; arc < arcs.arcCount; arc++) {
      arcs.targets[arc] = newVertex[arcs.targets[arc]];
    }
    for (int edge = 0; edge < arcs.tags.length; edge++) {
      int type = EdgeTag.type(arcs.tags[edge]);
      if (type != EdgeTag.NO_TYPE) {
        arcs.tags[edge] = EdgeTag.of(newType[type], EdgeTag.leaves(arcs.tags[edge]));
      }
    }
    StringTable types = graph.types().select(type -> newType[type] >= 0);
    return Adjacency.compact(graph.directed(), starts, arcs, types);
  }

  private VertexProperties properties() {
    VertexProperties old = graph.properties();
    if (old.compact && graph.liveVertexCount() == graph.vertexCount()) {
      return old;
    }
    PropertiesBuilder builder = new PropertiesBuilder();
    for (int next = 0; next < old.columnCount(); next++) {
      checkpoint.run();
      int column = next;
      String name = old.name(column);
      old.forEachVertex(
          column,
          vertex -> builder.put(newVertex[vertex], name, old.decode(old.bits(column, vertex))));
    }
    return builder.build(checkpoint);
  }

  /** Each number's place among those kept, or -1. */
  private static int[] renumbering(int count, IntPredicate kept) {
    Heap.require(4L * count, "the graph");
    int[] numbers = new int[count];
    int next = 0;
    for (int number = 0; number < count; number++) {
      numbers[number] = kept.test(number) ? next++ : -1;
    }
    return numbers;
  }
}
