package org.s3gnd.trainer;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.graph.KeywordSets;

/** Some of a graph's distinct keyword sets, none of them empty. */
final class SetSample {
  private static final int MAX_TRAINING = 1 << 17;
  private static final int MAX_HELD_OUT = 2048;
  private static final int HELD_OUT_ONE_IN = 8;

  /** With fewer sets than this, holding some out would spoil both training and its measure. */
  private static final int MIN_TO_SPLIT = 64;

  /** The sets to train on and those to measure on: the same sets if the graph has very few. */
  record Split(SetSample training, SetSample heldOut) {
    boolean isShared() {
      return training.equals(heldOut);
    }
  }

  private final KeywordSets sets;
  private final int[] ids;

  private SetSample(KeywordSets sets, int[] ids) {
    this.sets = sets;
    this.ids = ids;
  }

  /** At most {@code most} sets, drawn evenly, in random order. */
  static SetSample draw(KeywordSets sets, int most, SplittableRandom random) {
    IntArrayList reservoir = new IntArrayList();
    int seen = 0;
    for (int set = 0; set < sets.count(); set++) {
      if (sets.size(set) > 0) {
        int slot = random.nextInt(++seen);
        if (seen <= most) {
          reservoir.add(set);
          reservoir.swap(slot, seen - 1);
        } else if (slot < most) {
          reservoir.set(slot, set);
        }
      }
    }
    return new SetSample(sets, reservoir.toArray());
  }

  static Split split(KeywordSets sets, SplittableRandom random) {
    SetSample all = draw(sets, MAX_TRAINING + MAX_HELD_OUT, random);
    if (all.count() < MIN_TO_SPLIT) {
      return new Split(all, all);
    }
    int heldOut = Math.min(MAX_HELD_OUT, all.count() / HELD_OUT_ONE_IN);
    return new Split(
        new SetSample(sets, Arrays.copyOfRange(all.ids, heldOut, all.count())),
        new SetSample(sets, Arrays.copyOf(all.ids, heldOut)));
  }

  /** The same sets in the order of a min-hash, so that neighbours tend to share keywords. */
  SetSample bySimilarity(SplittableRandom random) {
    int salt = random.nextInt();
    long[] keyed = new long[ids.length];
    for (int set = 0; set < ids.length; set++) {
      int least = Integer.MAX_VALUE;
      int second = Integer.MAX_VALUE;
      for (int i = 0; i < size(set); i++) {
        int hash = (keyword(set, i) ^ salt) * 0x9E3779B9;
        hash = ((hash ^ (hash >>> 15)) * 0x85EBCA6B) >>> 12;
        second = Math.min(second, Math.max(least, hash));
        least = Math.min(least, hash);
      }
      keyed[set] = ((long) least << 42) | ((long) (second & 0xFFFFF) << 22) | set;
    }
    Arrays.sort(keyed);
    return new SetSample(
        sets, Arrays.stream(keyed).mapToInt(key -> ids[(int) key & 0x3FFFFF]).toArray());
  }

  int count() {
    return ids.length;
  }

  int size(int set) {
    return sets.size(ids[set]);
  }

  /** The set's keywords ascend with {@code index}. */
  int keyword(int set, int index) {
    return sets.keyword(ids[set], index);
  }

  boolean contains(int set, int keyword) {
    return sets.contains(ids[set], keyword);
  }

  /** The number of vertices that carry exactly this set. */
  int vertexCount(int set) {
    return sets.vertexCount(ids[set]);
  }
}
