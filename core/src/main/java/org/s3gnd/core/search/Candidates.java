package org.s3gnd.core.search;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/**
 * The vertices that each role may take. A short search asks the {@link Role} as it goes, and never
 * pays for the graph's size. A longer one keeps a table, from which filters and restarts may then
 * strike vertices. Immutable once shared.
 */
final class Candidates {
  private final CompiledQuery query;
  private final Role[] roles;

  /** For each vertex, its roles. */
  private final int @Nullable [] table;

  /** Whether vertices were struck, so that like roles may no longer have the same ones. */
  private final boolean narrowed;

  private final @Nullable Members[] members;

  Candidates(CompiledQuery query) {
    this(query, null, false);
  }

  private Candidates(CompiledQuery query, int @Nullable [] table, boolean narrowed) {
    this.query = query;
    this.table = table;
    this.narrowed = narrowed;
    roles = query.roles;
    members = new Members[query.size];
  }

  /** What making the table takes, in steps. */
  static long tablePrice(CompiledQuery query) {
    return query.graph.vertexCount() / 2
        + (long) query.graph.keywordSets().count() * query.size / 8;
  }

  boolean fits(int role, int vertex) {
    return table != null ? ((table[vertex] >>> role) & 1) != 0 : roles[role].admits(vertex);
  }

  /** As {@link #fits}, as 1 or 0, for loops that should not branch. */
  int fitting(int role, int vertex) {
    return table != null ? (table[vertex] >>> role) & 1 : roles[role].admits(vertex) ? 1 : 0;
  }

  /** The roles that a vertex may take. */
  int rolesOf(int vertex) {
    return table != null ? table[vertex] : askRoles(vertex);
  }

  private int askRoles(int vertex) {
    long signature = query.graph.keywordSets().signature(query.graph.keywordSetOf(vertex));
    int fits = 0;
    for (int role = 0; role < roles.length; role++) {
      if ((roles[role].signature & ~signature) == 0 && roles[role].admits(vertex)) {
        fits |= 1 << role;
      }
    }
    return fits;
  }

  /** A role that has the same candidates, at the same costs. */
  int kind(int role) {
    return narrowed ? role : query.kinds[role];
  }

  boolean hasTable() {
    return table != null;
  }

  Candidates tabulated() {
    return table != null ? this : new Candidates(query, tabulate(), false);
  }

  /** A table to strike vertices from, for {@link #narrowedTo}. */
  int[] copyOfTable() {
    Growth.require(4L * query.graph.vertexCount());
    return table != null ? table.clone() : tabulate();
  }

  Candidates narrowedTo(int[] struck) {
    return new Candidates(query, struck, true);
  }

  synchronized Members members(int role) {
    Members known = members[kind(role)];
    if (known == null) {
      known = new Members(query.graph, list(role));
      members[kind(role)] = known;
    }
    return known;
  }

  /** A role's candidates, ascending. */
  int[] list(int role) {
    Graph graph = query.graph;
    Growth.require(20L * graph.vertexCount());
    int[] vertices =
        new int
            [(int) Math.min(graph.vertexCount(), 2 * query.shares[role] * graph.vertexCount() + 16)
                + 1];
    int count = 0;
    for (int vertex = 0, end = graph.vertexCount(); vertex < end; vertex++) {
      vertices[count] = vertex;
      count += table != null || !graph.isRemoved(vertex) ? fitting(role, vertex) : 0;
      if (count == vertices.length) {
        vertices = Arrays.copyOf(vertices, (int) Math.min(end + 1, 4L * count));
      }
    }
    return Arrays.copyOf(vertices, count);
  }

  private int[] tabulate() {
    Graph graph = query.graph;
    Growth.require(4L * graph.vertexCount() + 4L * graph.keywordSets().count());
    int[] ofSet = new int[graph.keywordSets().count()];
    int particular = 0;
    int indexed = 0;
    int[] likes = new int[roles.length];
    for (int role = 0; role < roles.length; role++) {
      likes[query.kinds[role]] |= 1 << role;
      particular |= roles[role].testsVertices ? 1 << role : 0;
    }
    for (int role = 0; role < roles.length; role++) {
      if (likes[role] != 0 && roles[role].isDecidedBySignature()) {
        admitBySignature(roles[role].signature, likes[role], ofSet);
      } else if (likes[role] != 0) {
        boolean asksIndex = roles[role].keywords.length > 0 && query.usesIndex;
        indexed |= asksIndex ? 1 << role : 0;
        for (int set = asksIndex ? graph.keywordSets().indexedCount() : 0;
            set < ofSet.length;
            set++) {
          ofSet[set] |= roles[role].admitsSet(set) ? likes[role] : 0;
        }
      }
    }
    if (indexed != 0) {
      admitFromIndex(indexed, likes, ofSet);
    }
    int[] ofVertex = new int[graph.vertexCount()];
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      ofVertex[vertex] = ofSet[graph.keywordSetOf(vertex)];
    }
    if (particular != 0 || !graph.isCompact()) {
      strikeParticulars(ofVertex, particular);
    }
    return ofVertex;
  }

  private void admitBySignature(long signature, int bits, int[] ofSet) {
    KeywordSets sets = query.graph.keywordSets();
    for (int set = 0; set < ofSet.length; set++) {
      long missing = signature & ~sets.signature(set);
      ofSet[set] |= bits & (int) ((~missing & (missing - 1)) >> 63);
    }
  }

  private void admitFromIndex(int wanted, int[] likes, int[] ofSet) {
    query.source.find(
        query.lookup(wanted, Double.POSITIVE_INFINITY, false),
        (set, alive) -> {
          for (int left = alive; left != 0; left &= left - 1) {
            int role = Integer.numberOfTrailingZeros(left);
            ofSet[set] |= roles[role].admitsSet(set) ? likes[role] : 0;
          }
          return wanted;
        });
  }

  private void strikeParticulars(int[] ofVertex, int particular) {
    for (int vertex = 0; vertex < ofVertex.length; vertex++) {
      int fits = query.graph.isRemoved(vertex) ? 0 : ofVertex[vertex];
      for (int left = fits & particular; left != 0; left &= left - 1) {
        int role = Integer.numberOfTrailingZeros(left);
        fits &= roles[role].admitsApartFromKeywords(vertex) ? ~0 : ~(1 << role);
      }
      ofVertex[vertex] = fits;
    }
  }
}
