package org.s3gnd.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * Says which roles of a batch a row of {@link GraphTables#vertices} can fill, and which wishes it
 * meets. A role is filed under its pin or one keyword, so a vertex meets few that it fails.
 */
final class RoleIndex implements Serializable {
  private static final long serialVersionUID = 1L;

  private final boolean foldsCase;
  private final Map<String, Integer> propertyColumns = new HashMap<>();
  private final Map<String, List<RoleFilter>> byPin = new HashMap<>();
  private final Map<String, List<RoleFilter>> byKeyword = new HashMap<>();
  private final List<RoleFilter> open = new ArrayList<>();
  private final Map<String, List<Integer>> excludedFrom = new HashMap<>();

  /** For each query, its {@link RoleQuery#wishedKeywords} as they are stored. */
  private final List<String[]> wished = new ArrayList<>();

  RoleIndex(List<NamedQuery> queries, GraphTables graph) {
    foldsCase = graph.build().foldCase();
    for (int i = 0; i < graph.properties().size(); i++) {
      propertyColumns.putIfAbsent(graph.properties().get(i).name(), GraphTables.FIRST_PROPERTY + i);
    }
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number).query();
      for (int role = 0; role < query.pattern().size(); role++) {
        file(number, role, query.pattern().vertices().get(role));
      }
      for (String id : query.exclude()) {
        excludedFrom.computeIfAbsent(Text.normalize(id), key -> new ArrayList<>()).add(number);
      }
      wished.add(
          RoleQuery.wishedKeywords(query.pattern()).stream()
              .map(this::stored)
              .toArray(String[]::new));
    }
  }

  /** For each query that has a role for the vertex, those roles, a bit each. */
  NavigableMap<Integer, Integer> rolesOf(Row vertex) {
    String id = vertex.getString(0);
    Set<String> carried = new HashSet<>(vertex.getList(1));
    List<RoleFilter> possible = new ArrayList<>(open);
    possible.addAll(byPin.getOrDefault(id, List.of()));
    for (String keyword : carried) {
      possible.addAll(byKeyword.getOrDefault(keyword, List.of()));
    }
    NavigableMap<Integer, Integer> roles = new TreeMap<>();
    for (RoleFilter filter : possible) {
      if (filter.passes(carried, name -> property(vertex, name))) {
        roles.merge(filter.query, 1 << filter.role, (a, b) -> a | b);
      }
    }
    excludedFrom.getOrDefault(id, List.of()).forEach(roles::remove);
    return roles;
  }

  /** The bytes that {@link #wishesMet} gives for this query: none if it has no wishes. */
  int wishBytes(int query) {
    return (wished.get(query).length + Byte.SIZE - 1) / Byte.SIZE;
  }

  /** Which of a query's wished keywords the vertex carries, as the bytes of a {@link BitSet}. */
  byte[] wishesMet(int query, Row vertex) {
    String[] keywords = wished.get(query);
    BitSet met = new BitSet();
    for (int i = 0; i < keywords.length; i++) {
      met.set(i, vertex.getList(1).contains(keywords[i]));
    }
    return Arrays.copyOf(met.toByteArray(), wishBytes(query));
  }

  /** A {@link Double}, a {@link String}, or null if the vertex lacks the property. */
  @Nullable Object property(Row vertex, String name) {
    Integer column = propertyColumns.get(name);
    return column == null ? null : PropertyColumn.unwrap(vertex.getStruct(column));
  }

  String stored(String keyword) {
    return foldsCase ? Text.fold(keyword) : keyword;
  }

  private void file(int query, int role, Pattern.Vertex vertex) {
    RoleFilter filter = new RoleFilter(query, role, vertex, this::stored);
    String pin = vertex.pin();
    if (pin != null) {
      byPin.computeIfAbsent(Text.normalize(pin), key -> new ArrayList<>()).add(filter);
    } else if (!filter.allOf.isEmpty()) {
      byKeyword.computeIfAbsent(filter.allOf.get(0), key -> new ArrayList<>()).add(filter);
    } else {
      open.add(filter);
    }
  }
}
