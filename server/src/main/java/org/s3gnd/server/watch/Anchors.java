package org.s3gnd.server.watch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphEditor.Edit;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.server.catalog.Commit;

/**
 * The vertices and pairs that a commit touched, less those that no answer of a pattern can hold, on
 * each side of the commit. Most commits leave none, and so cost a watch no search.
 */
record Anchors(Commit commit, List<int[]> before, List<int[]> after) {
  static Anchors of(Commit commit, Pattern pattern) {
    List<int[]> before = in(commit.before().graph(), commit, pattern);
    boolean sameVertices = commit.vertices().length == 0;
    return new Anchors(
        commit, before, sameVertices ? before : in(commit.after().graph(), commit, pattern));
  }

  boolean isEmpty() {
    return before.isEmpty() && after.isEmpty();
  }

  private static List<int[]> in(Graph graph, Commit commit, Pattern pattern) {
    Roles roles = new Roles(graph, pattern);
    List<int[]> anchors = new ArrayList<>();
    int[] vertices = commit.vertices();
    for (int vertex : vertices) {
      if (roles.of(vertex) != 0) {
        anchors.add(new int[] {vertex});
      }
    }
    for (long pair : commit.pairs()) {
      int a = Edit.low(pair);
      int b = Edit.high(pair);
      // An end that is itself touched stands for all of its pairs.
      if (roles.admit(a, b)
          && Arrays.binarySearch(vertices, a) < 0
          && Arrays.binarySearch(vertices, b) < 0) {
        anchors.add(new int[] {a, b});
      }
    }
    return anchors;
  }

  /** Which roles a vertex may fill, by its mandatory keywords and its pin alone. */
  private static final class Roles {
    private static final int ANY_VERTEX = -1;

    private final Graph graph;
    private final int[][] keywords;
    private final int[] pins;

    /** The roles whose keywords and pin the graph has. */
    private int possible;

    Roles(Graph graph, Pattern pattern) {
      this.graph = graph;
      keywords = new int[pattern.size()][];
      pins = new int[pattern.size()];
      for (int role = 0; role < pins.length; role++) {
        Pattern.Vertex wanted = pattern.vertices().get(role);
        String pin = wanted.pin();
        pins[role] = pin == null ? ANY_VERTEX : graph.vertexOf(pin);
        boolean known = pin == null || pins[role] >= 0;
        keywords[role] = new int[wanted.keywords().size()];
        for (int i = 0; i < keywords[role].length; i++) {
          keywords[role][i] = graph.keywordOf(wanted.keywords().get(i));
          known &= keywords[role][i] >= 0;
        }
        possible |= known ? 1 << role : 0;
      }
    }

    /** Any two roles will do, joined in the pattern or not: any edge may connect an answer. */
    boolean admit(int a, int b) {
      int ofA = of(a);
      int ofB = ofA == 0 ? 0 : of(b);
      return ofB != 0 && Integer.bitCount(ofA | ofB) > 1;
    }

    /** A bit for each role. */
    int of(int vertex) {
      if (vertex >= graph.vertexCount() || graph.isRemoved(vertex)) {
        return 0;
      }
      int set = graph.keywordSetOf(vertex);
      int roles = 0;
      for (int left = possible; left != 0; left &= left - 1) {
        int role = Integer.numberOfTrailingZeros(left);
        if ((pins[role] == ANY_VERTEX || pins[role] == vertex)
            && graph.keywordSets().containsAll(set, keywords[role])) {
          roles |= 1 << role;
        }
      }
      return roles;
    }
  }
}
