package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * For maxShared: chooses in turn a best answer that overlaps little with those before it. Each
 * search proves one choice; an answer that ties with the last choice needs no proof.
 */
final class DiverseCollector extends Ranking {
  private static final int[][] NONE = new int[0][];

  private final long k;
  private final int maxShared;
  private final List<Answer> chosen = new ArrayList<>();

  /** For each vertex that is no pin, the chosen mappings that have it. */
  private final Map<Integer, int[][]> mappingsOf = new ConcurrentHashMap<>();

  private volatile int chosenCount;

  /** The best answer of the search in hand. A later choice may rule it out. */
  private @Nullable Answer contender;

  DiverseCollector(CompiledQuery query) {
    super(query);
    k = query.query.mode().size();
    maxShared = query.query.maxShared().orElseThrow();
  }

  /** For one thread: cuts a mapping as soon as it overlaps a choice too much. */
  Restriction restriction() {
    // For each depth, how many choices the roles above it have been held against.
    int[] checked = new int[query.size + 1];
    int[] path = new int[query.size];
    return (mapping, depth, role, vertex) -> {
      int count = chosenCount;
      path[depth] = vertex;
      boolean allowed = overlapsLittle(path, checked[depth] == count ? depth : 0, depth + 1);
      checked[depth + 1] = count;
      return allowed;
    };
  }

  @Override
  void offer(Answer answer) {
    if (chosen.size() == k || !overlapsLittle(answer.mapping(), 0, query.size)) {
      return;
    }
    boolean unbeatable =
        chosen.isEmpty()
            ? budgetBelow(answer.rank()) < 0
            : isAsGoodAs(answer.rank(), chosen.get(chosen.size() - 1).rank());
    if (unbeatable) {
      choose(answer);
    } else if (contender == null || answer.rank() < contender.rank()) {
      contender = answer;
      budget = Math.min(budget, budgetBelow(answer.rank()));
    }
  }

  @Override
  synchronized Next searchedWithin(double cost) {
    if (budget > cost && contender != null && overlapsLittle(contender.mapping(), 0, query.size)) {
      return Next.HIGHER_BUDGET;
    }
    boolean narrowed = budget <= cost;
    settleContender();
    if (chosen.size() == k) {
      return Next.NOTHING;
    }
    budget = Double.MAX_VALUE;
    return narrowed ? Next.SAME_BUDGET : Next.HIGHER_BUDGET;
  }

  @Override
  Iterable<Answer> answers() {
    settleContender();
    return chosen;
  }

  private void settleContender() {
    if (contender != null
        && chosen.size() < k
        && overlapsLittle(contender.mapping(), 0, query.size)) {
      choose(contender);
    }
    contender = null;
  }

  private void choose(Answer answer) {
    chosen.add(answer);
    int[] unpinned = new int[query.size];
    int count = 0;
    for (int role = 0; role < query.size; role++) {
      unpinned[count] = answer.mapping()[role];
      count += query.roles[role].pin == Role.NO_PIN ? 1 : 0;
    }
    int[] members = Arrays.copyOf(unpinned, count);
    Arrays.sort(members);
    for (int vertex : members) {
      int[][] earlier = mappingsOf.getOrDefault(vertex, NONE);
      int[][] all = Arrays.copyOf(earlier, earlier.length + 1);
      all[earlier.length] = members;
      mappingsOf.put(vertex, all);
    }
    chosenCount = chosen.size();
    held = chosen.size();
    budget = chosen.size() == k ? -1 : budget;
  }

  /**
   * Holds the first {@code count} vertices against the choices that have one of those from {@code
   * from} on.
   */
  private boolean overlapsLittle(int[] vertices, int from, int count) {
    for (int i = from; i < count && count > maxShared; i++) {
      for (int[] members : mappingsOf.getOrDefault(vertices[i], NONE)) {
        int shared = 0;
        for (int j = 0; j < count; j++) {
          shared += Arrays.binarySearch(members, vertices[j]) >= 0 ? 1 : 0;
        }
        if (shared > maxShared) {
          return false;
        }
      }
    }
    return true;
  }
}
