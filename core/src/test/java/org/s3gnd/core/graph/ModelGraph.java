package org.s3gnd.core.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;

/** What changes mean, in plain maps, and a way to compare a {@link Graph} with that. */
public final class ModelGraph {
  private record Key(String source, String target, String type) {}

  private final boolean directed;
  private final Map<String, Set<String>> keywords = new TreeMap<>();
  private final Map<String, Map<String, ?>> properties = new HashMap<>();
  private final Map<Key, Double> edges = new HashMap<>();

  public ModelGraph(boolean directed) {
    this.directed = directed;
  }

  /** A change among so many ids, keywords and types. Vertex v0 is a hub. */
  public static Change draw(SplittableRandom random, int ids, int words, int types) {
    int first = random.nextInt(4) == 0 ? 0 : random.nextInt(ids);
    String a = "v" + first;
    String b = "v" + (first + 1 + random.nextInt(ids - 1)) % ids;
    String type = types == 0 || random.nextInt(4) == 0 ? "" : "t" + random.nextInt(types);
    List<String> some = random.ints(random.nextInt(4), 0, words).mapToObj(k -> "k" + k).toList();
    Map<String, Object> values = new HashMap<>();
    for (int left = random.nextInt(3); left > 0; left--) {
      int value = random.nextInt(5);
      values.put("p" + random.nextInt(words), random.nextBoolean() ? value / 2.0 : "00" + value);
    }
    return switch (random.nextInt(16)) {
      case 0, 1 -> new Change.PutVertex(a, some, values);
      case 2 -> new Change.AddKeywords(a, some);
      case 3 -> new Change.RemoveKeywords(a, some);
      case 4 -> new Change.RemoveVertex(b);
      case 5, 6, 7 -> new Change.RemoveEdge(a, b, type);
      case 8, 9 -> new Change.AddWeight(b, a, type, random.nextInt(3));
      default -> new Change.PutEdge(a, b, type, random.nextInt(4));
    };
  }

  public void apply(Change change) {
    if (change instanceof Change.PutVertex it) {
      keywords.put(it.id(), new TreeSet<>(it.keywords()));
      properties.put(it.id(), it.properties());
    } else if (change instanceof Change.AddKeywords it) {
      made(it.id()).addAll(it.keywords());
    } else if (change instanceof Change.RemoveKeywords it) {
      it.keywords().forEach(keywords.getOrDefault(it.id(), new TreeSet<>())::remove);
    } else if (change instanceof Change.RemoveVertex it) {
      keywords.remove(it.id());
      properties.remove(it.id());
      edges.keySet().removeIf(key -> key.source.equals(it.id()) || key.target.equals(it.id()));
    } else if (change instanceof Change.RemoveEdge it) {
      edges.remove(key(it.source(), it.target(), it.type()));
    } else if (change instanceof Change.PutEdge it) {
      edges.put(madeKey(it.source(), it.target(), it.type()), it.weight());
    } else if (change instanceof Change.AddWeight it) {
      edges.merge(madeKey(it.source(), it.target(), it.type()), it.weight(), Double::sum);
    }
  }

  /** A fresh load of the same data. */
  public Graph build() {
    GraphBuilder builder = new GraphBuilder(BuildOptions.defaults().withDirected(directed));
    keywords.forEach(
        (id, own) -> builder.addVertex(id, own, properties.getOrDefault(id, Map.of())));
    edges.forEach((key, weight) -> builder.addEdge(key.source, key.target, key.type, weight));
    return builder.build();
  }

  /** What {@link #factsOf} must give. */
  public Set<String> facts() {
    Set<String> facts = new HashSet<>();
    keywords.forEach(
        (id, own) -> facts.add(id + own + new TreeMap<>(properties.getOrDefault(id, Map.of()))));
    edges.forEach(
        (key, weight) -> {
          facts.add(edge(key.source, true, key.target, key.type, weight));
          facts.add(edge(key.target, !directed, key.source, key.type, weight));
        });
    return facts;
  }

  /** Each vertex, and each edge from both ends. It checks the graph's order and counts too. */
  public static Set<String> factsOf(Graph graph) {
    List<String> facts = new ArrayList<>();
    int[] keywordCounts = new int[graph.keywords().size()];
    int[] typeEnds = new int[graph.types().size()];
    int[] valueCounts = new int[graph.properties().columnCount()];
    Set<Set<String>> sets = new HashSet<>();
    int arcs = 0;
    for (int v = 0; v < graph.vertexCount(); v++) {
      check(graph.vertexOf(graph.id(v)) == (graph.isRemoved(v) ? -1 : v), "vertexOf");
      for (int k = 0; k < keywordCounts.length; k++) {
        keywordCounts[k] += graph.keywordSets().contains(graph.keywordSetOf(v), k) ? 1 : 0;
      }
      Map<String, Object> values = valuesOf(graph.properties(), v, valueCounts);
      if (!graph.isRemoved(v)) {
        sets.add(new TreeSet<>(graph.keywordsOf(v)));
        facts.add(graph.id(v) + new TreeSet<>(graph.keywordsOf(v)) + values);
      }
      arcs += graph.degree(v);
      addEdges(graph, v, facts, typeEnds);
    }
    check(arcs == 2 * graph.pairCount(), "pairCount");
    check(facts.size() == graph.liveVertexCount() + 2 * graph.edgeCount(), "the counts");
    check(sets.size() == graph.liveKeywordSetCount(), "liveKeywordSetCount");
    check(inUse(keywordCounts) == graph.liveKeywordCount(), "liveKeywordCount");
    check(inUse(typeEnds) == graph.liveTypeCount(), "liveTypeCount");
    for (int k = 0; k < keywordCounts.length; k++) {
      check(graph.keywordFrequency(k) == keywordCounts[k], "keywordFrequency");
      check(
          graph.keywordOf(graph.keywords().get(k)) == (keywordCounts[k] > 0 ? k : -1), "keywordOf");
    }
    for (int t = 0; t < typeEnds.length; t++) {
      check(2 * graph.typeFrequency(t) == typeEnds[t], "typeFrequency");
      check(graph.typeOf(graph.types().get(t)) == (typeEnds[t] > 0 ? t : -1), "typeOf");
    }
    for (int c = 0; c < valueCounts.length; c++) {
      VertexProperties columns = graph.properties();
      check(columns.frequency(c) == valueCounts[c], "a column's frequency");
      check(columns.columnOf(columns.name(c)) == (valueCounts[c] > 0 ? c : -1), "columnOf");
    }
    assertThat(graph.unindexed())
        .hasSize(graph.unindexedCount())
        .isEqualTo(IntStream.range(0, graph.vertexCount()).filter(graph::isUnindexed).toArray());
    check(new HashSet<>(facts).size() == facts.size(), "no repeats");
    return new HashSet<>(facts);
  }

  private static Map<String, Object> valuesOf(VertexProperties columns, int v, int[] counts) {
    Map<String, Object> values = new TreeMap<>();
    for (int column = 0; column < counts.length; column++) {
      double number = columns.number(column, v);
      Object value = Double.isNaN(number) ? columns.text(column, v) : (Object) number;
      if (value != null) {
        values.put(columns.name(column), value);
        counts[column]++;
      }
    }
    check(values.equals(columns.of(v)), "a vertex's properties");
    return values;
  }

  private static void addEdges(Graph graph, int v, List<String> facts, int[] typeEnds) {
    for (int arc = graph.firstArc(v); arc < graph.endArc(v); arc++) {
      int other = graph.target(arc);
      check(arc == graph.firstArc(v) || graph.weight(arc - 1) >= graph.weight(arc), "arc order");
      check(graph.arcBetween(v, other) == arc, "arcBetween");
      check(graph.weightBetween(other, v) == graph.edgeWeight(graph.firstEdge(arc)), "the weight");
      for (int e = graph.firstEdge(arc); e < graph.endEdge(arc); e++) {
        check(e == graph.firstEdge(arc) || graph.edgeWeight(e - 1) >= graph.edgeWeight(e), "order");
        int type = graph.edgeType(e);
        if (type >= 0) {
          typeEnds[type]++;
        }
        String name = type < 0 ? "" : graph.types().get(type);
        facts.add(
            edge(graph.id(v), graph.edgeLeaves(e), graph.id(other), name, graph.edgeWeight(e)));
      }
    }
  }

  private static String edge(String end, boolean leaves, String other, String type, double weight) {
    return end + (leaves ? ">" : "<") + other + ":" + type + "=" + weight;
  }

  private static long inUse(int[] counts) {
    return IntStream.of(counts).filter(count -> count > 0).count();
  }

  private static void check(boolean holds, String what) {
    if (!holds) {
      throw new AssertionError("wrong: " + what);
    }
  }

  private Set<String> made(String id) {
    return keywords.computeIfAbsent(id, absent -> new TreeSet<>());
  }

  private Key madeKey(String source, String target, String type) {
    made(source);
    made(target);
    return key(source, target, type);
  }

  private Key key(String source, String target, String type) {
    return directed || source.compareTo(target) < 0
        ? new Key(source, target, type)
        : new Key(target, source, type);
  }
}
