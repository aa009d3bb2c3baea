package org.s3gnd.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.Query;

/**
 * Says which roles of a batch a graph vertex can fill, by its keywords, the pins and the
 * exclusions. A role is filed under its pin or one keyword, so a vertex meets few that it fails.
 */
final class RoleIndex implements Serializable {
  private static final long serialVersionUID = 1L;
  private static final int MOST_WARNINGS = 100;

  private static final class Role implements Serializable {
    private static final long serialVersionUID = 1L;

    final int query;
    final int number;
    final List<String> keywords;

    Role(int query, int number, List<String> keywords) {
      this.query = query;
      this.number = number;
      this.keywords = new ArrayList<>(keywords);
    }
  }

  private final boolean foldsCase;
  private final Map<String, List<Role>> byPin = new HashMap<>();
  private final Map<String, List<Role>> byKeyword = new HashMap<>();
  private final List<Role> open = new ArrayList<>();
  private final Map<String, List<Integer>> excludedFrom = new HashMap<>();

  /** A census has a counter for each role, and then for each keyword and id that is asked for. */
  private final Map<String, Integer> keywordCounters = new HashMap<>();

  private final Map<String, Integer> idCounters = new HashMap<>();
  private int counters;

  RoleIndex(List<NamedQuery> queries, boolean foldsCase) {
    this.foldsCase = foldsCase;
    counters = queries.size() * Pattern.MAX_VERTICES;
    for (int number = 0; number < queries.size(); number++) {
      Query query = queries.get(number).query();
      for (int role = 0; role < query.pattern().size(); role++) {
        file(number, role, query.pattern().vertices().get(role));
      }
      for (String id : query.exclude()) {
        excludedFrom.computeIfAbsent(countedId(id), key -> new ArrayList<>()).add(number);
      }
    }
  }

  /** For each query that has a role for the vertex, those roles, a bit each. */
  NavigableMap<Integer, Integer> rolesOf(String id, List<String> keywords) {
    Set<String> carried = new HashSet<>(keywords);
    List<Role> possible = new ArrayList<>(open);
    possible.addAll(byPin.getOrDefault(id, List.of()));
    for (String keyword : carried) {
      possible.addAll(byKeyword.getOrDefault(keyword, List.of()));
    }
    NavigableMap<Integer, Integer> roles = new TreeMap<>();
    for (Role role : possible) {
      if (carried.containsAll(role.keywords)) {
        roles.merge(role.query, 1 << role.number, (a, b) -> a | b);
      }
    }
    excludedFrom.getOrDefault(id, List.of()).forEach(roles::remove);
    return roles;
  }

  /** Counts, in one job, the vertices that answer to each role, keyword and id of the batch. */
  static Census census(Broadcast<RoleIndex> index, Dataset<Row> vertices) {
    long[] counts =
        vertices
            .javaRDD()
            .treeAggregate(
                new long[index.value().counters],
                (sum, vertex) -> index.value().tally(sum, vertex),
                Counters::add);
    return index.value().new Census(counts);
  }

  /** What the graph has of what the batch asks for. */
  final class Census {
    private final long[] counts;

    private Census(long[] counts) {
      this.counts = counts;
    }

    long candidates(int query, int role) {
      return counts[query * Pattern.MAX_VERTICES + role];
    }

    /** The keywords and ids that no vertex has or, failing those, the roles that none can fill. */
    List<String> warnings(int number, Query query) {
      Set<String> unknown = new LinkedHashSet<>();
      List<String> unfilled = new ArrayList<>();
      List<String> ids = new ArrayList<>();
      for (int role = 0; role < query.pattern().size(); role++) {
        Pattern.Vertex vertex = query.pattern().vertices().get(role);
        for (String keyword : vertex.keywords()) {
          if (lacks(keywordCounters, stored(keyword))) {
            unknown.add("no vertex has the keyword " + Excerpt.of(keyword));
          }
        }
        String pin = vertex.pin();
        if (pin != null) {
          ids.add(pin);
        }
        if (candidates(number, role) == 0) {
          unfilled.add("no vertex fits the pattern vertex " + Excerpt.of(vertex.id()));
        }
      }
      ids.addAll(query.exclude());
      for (String id : ids) {
        if (lacks(idCounters, Text.normalize(id))) {
          unknown.add("no vertex has the id " + Excerpt.of(id));
        }
      }
      return (unknown.isEmpty() ? unfilled : unknown).stream().limit(MOST_WARNINGS).toList();
    }

    private boolean lacks(Map<String, Integer> counterOf, String name) {
      Integer counter = counterOf.get(name);
      return counter != null && counts[counter] == 0;
    }
  }

  private void file(int query, int number, Pattern.Vertex vertex) {
    List<String> keywords = vertex.keywords().stream().map(this::stored).toList();
    keywords.forEach(keyword -> keywordCounters.computeIfAbsent(keyword, key -> counters++));
    Role role = new Role(query, number, keywords);
    String pin = vertex.pin();
    if (pin != null) {
      byPin.computeIfAbsent(countedId(pin), key -> new ArrayList<>()).add(role);
    } else if (!keywords.isEmpty()) {
      byKeyword.computeIfAbsent(keywords.get(0), key -> new ArrayList<>()).add(role);
    } else {
      open.add(role);
    }
  }

  private String stored(String keyword) {
    return foldsCase ? Text.fold(keyword) : keyword;
  }

  private String countedId(String written) {
    String id = Text.normalize(written);
    idCounters.computeIfAbsent(id, key -> counters++);
    return id;
  }

  private long[] tally(long[] counts, Row vertex) {
    String id = vertex.getString(0);
    List<String> keywords = vertex.getList(1);
    rolesOf(id, keywords)
        .forEach(
            (query, roles) -> {
              for (int left = roles; left != 0; left &= left - 1) {
                counts[query * Pattern.MAX_VERTICES + Integer.numberOfTrailingZeros(left)]++;
              }
            });
    keywords.forEach(keyword -> tally(counts, keywordCounters, keyword));
    tally(counts, idCounters, id);
    return counts;
  }

  private static void tally(long[] counts, Map<String, Integer> counterOf, String name) {
    Integer counter = counterOf.get(name);
    if (counter != null) {
      counts[counter]++;
    }
  }
}
