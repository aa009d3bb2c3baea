package org.s3gnd.core.graph;

import java.util.Arrays;
import java.util.List;
import org.eclipse.collections.impl.map.mutable.primitive.IntObjectHashMap;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.internal.IntArrays;

/** Checks changes in turn and keeps their net effect, without touching the graph. */
final class Batch {
  private static final int MOST_EXPECTED = 1 << 14;

  final StagedEdges edges;

  private final Graph graph;
  private final StringsEditor ids;
  private final StringsEditor keywords;
  private final StringsEditor types;
  private final PropertiesEditor properties;
  private final IntObjectHashMap<StagedVertex> vertices = new IntObjectHashMap<>();

  Batch(
      Graph graph,
      int size,
      StringsEditor ids,
      StringsEditor keywords,
      StringsEditor types,
      PropertiesEditor properties) {
    this.graph = graph;
    this.ids = ids;
    this.keywords = keywords;
    this.types = types;
    this.properties = properties;
    edges = new StagedEdges(graph, Math.min(size, MOST_EXPECTED));
  }

  void add(Change change) {
    if (change instanceof Change.PutEdge put) {
      putEdge(put.source(), put.target(), put.type(), put.weight(), false);
    } else if (change instanceof Change.AddWeight add) {
      putEdge(add.source(), add.target(), add.type(), add.weight(), true);
    } else if (change instanceof Change.RemoveEdge remove) {
      removeEdge(remove);
    } else if (change instanceof Change.PutVertex put) {
      StagedVertex vertex = staged(made(put.id()));
      vertex.keywords = with(new int[0], put.keywords());
      vertex.properties = properties.stage(put.id(), put.properties());
    } else if (change instanceof Change.AddKeywords add) {
      StagedVertex vertex = staged(made(add.id()));
      vertex.keywords = with(vertex.keywords, add.keywords());
    } else if (change instanceof Change.RemoveKeywords remove) {
      removeKeywords(remove);
    } else {
      removeVertex((Change.RemoveVertex) change);
    }
  }

  /** The vertices that the batch made, removed or gave keywords or properties, ascending. */
  List<StagedVertex> vertices() {
    return vertices.toSortedListBy(staged -> staged.vertex);
  }

  private void putEdge(String source, String target, String type, double weight, boolean adds) {
    int a = made(source);
    int b = made(target);
    if (a == b) {
      throw Rules.refusal(
          "the edge joins %s to itself; a graph has no loops".formatted(Excerpt.of(source)));
    }
    String text = Text.normalize(type);
    int tag = tag(a, b, text.isEmpty() ? EdgeTag.NO_TYPE : types.intern(text));
    StagedPair pair = edges.between(a, b);
    double had = adds ? Math.max(pair.weight(tag), 0) : 0;
    pair.put(tag, Rules.weight(source, target, had + weight));
  }

  private void removeEdge(Change.RemoveEdge change) {
    int a = found(change.source());
    int b = found(change.target());
    String text = Text.normalize(change.type());
    int type = text.isEmpty() ? EdgeTag.NO_TYPE : types.indexOf(text);
    if (a >= 0 && b >= 0 && a != b && (type >= 0 || text.isEmpty())) {
      edges.between(a, b).remove(tag(a, b, type));
    }
  }

  private void removeKeywords(Change.RemoveKeywords change) {
    int vertex = found(change.id());
    if (vertex >= 0) {
      int[] gone =
          change.keywords().stream()
              .mapToInt(keyword -> keywords.indexOf(Rules.keyword(keyword, graph.foldsCase())))
              .sorted()
              .toArray();
      StagedVertex staged = staged(vertex);
      staged.keywords =
          Arrays.stream(staged.keywords).filter(k -> Arrays.binarySearch(gone, k) < 0).toArray();
    }
  }

  private void removeVertex(Change.RemoveVertex change) {
    int vertex = found(change.id());
    if (vertex >= 0) {
      StagedVertex staged = staged(vertex);
      staged.removed = true;
      staged.keywords = new int[0];
      staged.properties = new long[0];
      edges.removeAllOf(vertex);
    }
  }

  /** As seen from the lower end. */
  private int tag(int source, int target, int type) {
    return EdgeTag.of(type, !graph.directed() || source < target);
  }

  private int[] with(int[] had, List<String> more) {
    int[] all = Arrays.copyOf(had, had.length + more.size());
    int count = had.length;
    for (String keyword : more) {
      String text = Rules.keyword(keyword, graph.foldsCase());
      if (!text.isEmpty()) {
        all[count++] = keywords.intern(text);
      }
    }
    return IntArrays.sortedDistinct(Arrays.copyOf(all, count));
  }

  private int found(String id) {
    int vertex = ids.indexOf(Rules.id(id));
    return vertex < 0 || isAbsent(vertex) ? -1 : vertex;
  }

  private int made(String id) {
    int vertex = ids.intern(Rules.id(id));
    if (isAbsent(vertex)) {
      staged(vertex).removed = false;
    }
    return vertex;
  }

  private boolean isAbsent(int vertex) {
    StagedVertex staged = vertices.get(vertex);
    return staged != null
        ? staged.removed
        : vertex >= graph.vertexCount() || graph.isRemoved(vertex);
  }

  private StagedVertex staged(int vertex) {
    return vertices.getIfAbsentPut(
        vertex,
        () ->
            vertex >= graph.vertexCount()
                ? new StagedVertex(vertex, new int[0], true)
                : new StagedVertex(
                    vertex,
                    graph.keywordSets().keywordsOf(graph.keywordSetOf(vertex)),
                    graph.isRemoved(vertex)));
  }
}
