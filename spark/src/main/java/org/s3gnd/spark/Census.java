package org.s3gnd.spark;

import static org.apache.spark.sql.functions.col;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.Condition;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.query.Wish;

/** What the graph has of what a batch asks for: each role's candidates, and every name. */
final class Census {
  private static final int MOST_WARNINGS = 100;

  private enum Kind {
    KEYWORD("no vertex has the keyword "),
    ID("no vertex has the id "),
    NUMBER("no vertex has a number as the property "),
    TEXT("no vertex has a text as the property "),
    TYPE("no edge has the type ");

    final String absence;

    Kind(String absence) {
      this.absence = absence;
    }
  }

  private record Name(Kind kind, String written, String stored) {}

  private final List<NamedQuery> queries;
  private final RoleIndex index;
  private final boolean directed;

  /** The place in {@link #counts} of each name. Those of the roles come before them. */
  private final Map<Kind, Map<String, Integer>> counters = new EnumMap<>(Kind.class);

  private final long[] counts;

  /** Takes one job over the vertices, and one over the edges if a query names a type. */
  Census(List<NamedQuery> queries, Broadcast<RoleIndex> index, GraphTables graph) {
    this.queries = queries;
    this.index = index.value();
    directed = graph.build().directed();
    int size = queries.size() * Pattern.MAX_VERTICES;
    for (NamedQuery query : queries) {
      for (Name name : names(query.query())) {
        Map<String, Integer> its = counters.computeIfAbsent(name.kind, kind -> new HashMap<>());
        size += its.putIfAbsent(name.stored, size) == null ? 1 : 0;
      }
    }
    counts = countVertices(graph, index, counters, size);
    Set<String> types = counters.getOrDefault(Kind.TYPE, Map.of()).keySet();
    if (!types.isEmpty()) {
      for (Row row :
          graph
              .edges()
              .select("type")
              .where(col("type").isInCollection(types))
              .distinct()
              .collectAsList()) {
        count(counts, counters, Kind.TYPE, row.getString(0));
      }
    }
  }

  long candidates(int query, int role) {
    return counts[query * Pattern.MAX_VERTICES + role];
  }

  /** What the query names and the graph lacks or, failing that, the roles that none can fill. */
  List<String> warnings(int number) {
    Query query = queries.get(number).query();
    Set<String> warnings = new LinkedHashSet<>();
    for (Name name : names(query)) {
      Integer counter = counters.getOrDefault(name.kind, Map.of()).get(name.stored);
      if (counter != null && counts[counter] == 0) {
        warnings.add(name.kind.absence + Excerpt.of(name.written));
      }
    }
    if (warnings.isEmpty()) {
      for (int role = 0; role < query.pattern().size(); role++) {
        if (candidates(number, role) == 0) {
          String id = query.pattern().vertices().get(role).id();
          warnings.add("no vertex fits the pattern vertex " + Excerpt.of(id));
        }
      }
    }
    if (!directed && query.pattern().edges().stream().anyMatch(Pattern.Edge::directed)) {
      warnings.add("the graph is undirected, so a directed edge fits either way; pass --directed");
    }
    return warnings.stream().limit(MOST_WARNINGS).toList();
  }

  private List<Name> names(Query query) {
    List<Name> names = new ArrayList<>();
    List<String> ids = new ArrayList<>();
    for (Pattern.Vertex role : query.pattern().vertices()) {
      Stream.of(
              role.keywords().stream(),
              role.anyOf().stream().flatMap(List::stream),
              role.noneOf().stream(),
              role.wishes().stream().map(Wish::keyword))
          .flatMap(keywords -> keywords)
          .forEach(keyword -> names.add(new Name(Kind.KEYWORD, keyword, index.stored(keyword))));
      for (Condition condition : role.conditions()) {
        Kind kind = condition.value() instanceof Double ? Kind.NUMBER : Kind.TEXT;
        names.add(new Name(kind, condition.property(), condition.property()));
      }
      String pin = role.pin();
      if (pin != null) {
        ids.add(pin);
      }
    }
    ids.addAll(query.exclude());
    ids.forEach(id -> names.add(new Name(Kind.ID, id, Text.normalize(id))));
    for (Pattern.Edge edge : query.pattern().edges()) {
      edge.types().forEach(type -> names.add(new Name(Kind.TYPE, type, type)));
    }
    return names;
  }

  private static long[] countVertices(
      GraphTables graph,
      Broadcast<RoleIndex> index,
      Map<Kind, Map<String, Integer>> counters,
      int size) {
    return graph
        .vertices()
        .javaRDD()
        .treeAggregate(
            new long[size],
            (counts, vertex) -> countVertex(counts, counters, index.value(), vertex),
            Counters::add);
  }

  private static long[] countVertex(
      long[] counts, Map<Kind, Map<String, Integer>> counters, RoleIndex index, Row vertex) {
    index
        .rolesOf(vertex)
        .forEach(
            (query, roles) -> {
              for (int left = roles; left != 0; left &= left - 1) {
                counts[query * Pattern.MAX_VERTICES + Integer.numberOfTrailingZeros(left)]++;
              }
            });
    count(counts, counters, Kind.ID, vertex.getString(0));
    vertex.<String>getList(1).forEach(keyword -> count(counts, counters, Kind.KEYWORD, keyword));
    for (Kind kind : List.of(Kind.NUMBER, Kind.TEXT)) {
      for (String property : counters.getOrDefault(kind, Map.of()).keySet()) {
        Object value = index.property(vertex, property);
        if (kind == Kind.NUMBER ? value instanceof Double : value instanceof String) {
          count(counts, counters, kind, property);
        }
      }
    }
    return counts;
  }

  private static void count(
      long[] counts, Map<Kind, Map<String, Integer>> counters, Kind kind, String name) {
    Integer counter = counters.getOrDefault(kind, Map.of()).get(name);
    if (counter != null) {
      counts[counter]++;
    }
  }
}
