package org.s3gnd.core.search;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.query.NeighborDifference;
import org.s3gnd.core.query.Pattern;

/** Finds permutations of the roles that leave a pattern as it is written, by backtracking. */
final class Automorphisms {
  private static final int STEPS_BETWEEN_POLLS = 1 << 8;

  private final int size;
  private final SearchControl control;

  /** For each pair of roles, a number for the edges from the one to the other. */
  private final int[] labels;

  /** For each role, those that colour refinement cannot tell from it. */
  private final int[] alike;

  private int steps;

  Automorphisms(CompiledQuery query, SearchControl control) {
    this.control = control;
    size = query.size;
    labels = new int[size * size];
    Map<Object, Integer> numbers = new HashMap<>();
    Map<Integer, Set<Object>> edges = new HashMap<>();
    NeighborDifference ends = query.differences;
    for (int i = 0; i < ends.edgeCount(); i++) {
      Pattern.Edge edge = query.query.pattern().edges().get(i);
      edges
          .computeIfAbsent(ends.source(i) * size + ends.target(i), unused -> new HashSet<>())
          .add(written(edge, 1));
      edges
          .computeIfAbsent(ends.target(i) * size + ends.source(i), unused -> new HashSet<>())
          .add(written(edge, -1));
    }
    edges.forEach(
        (pair, label) ->
            labels[pair] = 1 + numbers.computeIfAbsent(label, unused -> numbers.size()));
    long[] colours = new long[size];
    for (int u = 0; u < size; u++) {
      Object role = written(query.query.pattern().vertices().get(u));
      colours[u] = numbers.computeIfAbsent(role, unused -> numbers.size());
    }
    alike = new int[size];
    Arrays.fill(alike, -1);
    while (splitBy(colours)) {
      colours = refined(colours);
    }
  }

  /** A quick test that most patterns fail: whether two roles look the same from close by. */
  static boolean mayExist(CompiledQuery query) {
    long[] hashes = new long[query.size];
    for (int i = 0; i < query.differences.edgeCount(); i++) {
      long hash = mix(Double.doubleToLongBits(query.query.pattern().edges().get(i).weight() + 1));
      hashes[query.differences.source(i)] += hash;
      hashes[query.differences.target(i)] += hash;
    }
    for (int u = 0; u < query.size; u++) {
      hashes[u] += query.roles[u].signature + query.roles[u].pin;
      for (int earlier = 0; earlier < u; earlier++) {
        if (hashes[earlier] == hashes[u]) {
          return true;
        }
      }
    }
    return false;
  }

  /** The roles that one may be sent to, and some more. */
  int alike(int role) {
    return alike[role];
  }

  /** Whether the two can swap places while all others stay. */
  boolean swappable(int a, int b) {
    boolean same = (alike[a] & (1 << b)) != 0 && labels[a * size + b] == labels[b * size + a];
    for (int other = 0; same && other < size; other++) {
      same = other == a || other == b || labels[a * size + other] == labels[b * size + other];
    }
    return same;
  }

  /**
   * An automorphism that moves no fixed role and sends one role to another; null if none, or
   * stopped.
   */
  int @Nullable [] find(int fixed, int from, int to) {
    int[] choices = alike.clone();
    if (swappable(from, to)) {
      Arrays.setAll(choices, u -> u == from ? to : u == to ? from : u);
      return choices;
    }
    for (int left = fixed; left != 0; left &= left - 1) {
      choices[Integer.numberOfTrailingZeros(left)] = Integer.lowestOneBit(left);
    }
    choices[from] &= 1 << to;
    return extend(choices, (int) ((1L << size) - 1));
  }

  private int @Nullable [] extend(int[] choices, int undecided) {
    if (undecided == 0) {
      return Arrays.stream(choices).map(Integer::numberOfTrailingZeros).toArray();
    }
    int u = Integer.numberOfTrailingZeros(undecided);
    for (int left = undecided; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      u = Integer.bitCount(choices[other]) < Integer.bitCount(choices[u]) ? other : u;
    }
    for (int left = choices[u]; left != 0; left &= left - 1) {
      if (++steps % STEPS_BETWEEN_POLLS == 0 ? control.poll() : control.stopped()) {
        return null;
      }
      int rest = undecided & ~(1 << u);
      int[] found = extend(after(choices, u, Integer.numberOfTrailingZeros(left), rest), rest);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  /** The choices that are left once u goes to its image. */
  private int[] after(int[] choices, int u, int image, int undecided) {
    int[] narrowed = choices.clone();
    narrowed[u] = 1 << image;
    for (int left = undecided; left != 0; left &= left - 1) {
      int other = Integer.numberOfTrailingZeros(left);
      for (int rest = narrowed[other]; rest != 0; rest &= rest - 1) {
        int choice = Integer.numberOfTrailingZeros(rest);
        if (choice == image || labels[u * size + other] != labels[image * size + choice]) {
          narrowed[other] &= ~(1 << choice);
        }
      }
    }
    return narrowed;
  }

  private boolean splitBy(long[] colours) {
    boolean split = false;
    for (int u = 0; u < size; u++) {
      int same = 0;
      for (int other = 0; other < size; other++) {
        same |= colours[other] == colours[u] ? 1 << other : 0;
      }
      split |= (alike[u] & ~same) != 0;
      alike[u] &= same;
    }
    return split;
  }

  private long[] refined(long[] colours) {
    long[] next = new long[size];
    for (int u = 0; u < size; u++) {
      next[u] = colours[u];
      for (int other = 0; other < size; other++) {
        next[u] += mix(mix(colours[other] + 1) + labels[u * size + other]);
      }
    }
    return next;
  }

  private static long mix(long value) {
    long product = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  private static Object written(Pattern.Edge edge, int way) {
    return List.of(
        edge.weight() + 0.0,
        edge.required(),
        edge.forbidden(),
        edge.directed() ? way : 0,
        Set.copyOf(edge.types()),
        edge.atMost());
  }

  private static Object written(Pattern.Vertex role) {
    Set<Object> groups = new HashSet<>();
    role.anyOf().forEach(group -> groups.add(Set.copyOf(group)));
    Map<Object, Integer> wishes = new HashMap<>();
    role.wishes().forEach(wish -> wishes.merge(wish, 1, Integer::sum));
    return Arrays.asList(
        Set.copyOf(role.keywords()),
        role.pin(),
        groups,
        Set.copyOf(role.noneOf()),
        wishes,
        Set.copyOf(role.conditions()));
  }
}
