package org.s3gnd.trainer;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Draws the paper's classes of pairs of different hyperedges. A graph may have few or none of a
 * class, so each draw gives up after a bounded number of tries and may return fewer pairs than
 * asked for.
 */
final class PairSampler {
  private static final int TRIES_PER_PAIR = 32;

  /** Two sets, by their place in the sample. */
  record Pair(int a, int b) {}

  private final SetSample sets;
  private final SplittableRandom random;

  /** The sets that hold keyword k are {@code holders[firstHolder[k] .. firstHolder[k + 1])}. */
  private final int[] firstHolder;

  private final int[] holders;

  PairSampler(SetSample sets, int keywordCount, SplittableRandom random) {
    this.sets = sets;
    this.random = random;
    firstHolder = new int[keywordCount + 1];
    for (int set = 0; set < sets.count(); set++) {
      for (int i = 0; i < sets.size(set); i++) {
        firstHolder[sets.keyword(set, i)]++;
      }
    }
    for (int keyword = 1; keyword <= keywordCount; keyword++) {
      firstHolder[keyword] += firstHolder[keyword - 1];
    }
    holders = new int[firstHolder[keywordCount]];
    for (int set = 0; set < sets.count(); set++) {
      for (int i = 0; i < sets.size(set); i++) {
        holders[--firstHolder[sets.keyword(set, i)]] = set;
      }
    }
  }

  /** Pairs with A ⊂ B. */
  List<Pair> contained(int count) {
    return draw(
        count,
        () -> {
          int a = anySet();
          int rarest = sets.keyword(a, 0);
          for (int i = 1; i < sets.size(a); i++) {
            if (holderCount(sets.keyword(a, i)) < holderCount(rarest)) {
              rarest = sets.keyword(a, i);
            }
          }
          int b = anyHolder(rarest);
          return a != b && shared(a, b) == sets.size(a) ? new Pair(a, b) : null;
        });
  }

  /** Pairs that share a keyword, and of which neither contains the other. */
  List<Pair> intersecting(int count) {
    return draw(
        count,
        () -> {
          int a = anySet();
          int b = anyHolder(sets.keyword(a, random.nextInt(sets.size(a))));
          return shared(a, b) < Math.min(sets.size(a), sets.size(b)) ? new Pair(a, b) : null;
        });
  }

  /** Pairs that share no keyword. */
  List<Pair> disjoint(int count) {
    return draw(
        count,
        () -> {
          Pair pair = new Pair(anySet(), anySet());
          return shared(pair.a(), pair.b()) == 0 ? pair : null;
        });
  }

  private static List<Pair> draw(int count, Supplier<@Nullable Pair> attempt) {
    List<Pair> pairs = new ArrayList<>();
    for (int tries = 0; tries < TRIES_PER_PAIR * count && pairs.size() < count; tries++) {
      Pair pair = attempt.get();
      if (pair != null) {
        pairs.add(pair);
      }
    }
    return pairs;
  }

  private int anySet() {
    return random.nextInt(sets.count());
  }

  private int holderCount(int keyword) {
    return firstHolder[keyword + 1] - firstHolder[keyword];
  }

  private int anyHolder(int keyword) {
    return holders[firstHolder[keyword] + random.nextInt(holderCount(keyword))];
  }

  private int shared(int a, int b) {
    if (a == b) {
      return sets.size(a);
    }
    if (sets.size(a) > sets.size(b)) {
      return shared(b, a);
    }
    int shared = 0;
    for (int i = 0; i < sets.size(a); i++) {
      shared += sets.contains(b, sets.keyword(a, i)) ? 1 : 0;
    }
    return shared;
  }
}
