package org.s3gnd.core.index;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.s3gnd.core.Heap;

/**
 * Splits a tree node's entries among its children, as the paper does: seeds whose boxes overlap
 * least, then rounds that give each entry to the child whose box grows least and move the centres.
 * A child's room is bounded, which keeps the tree balanced; large nodes find their centres on a
 * sample.
 */
final class Partitioner {
  private static final int SEED_SAMPLE = 128;
  private static final int ROUND_SAMPLE = 4096;
  private static final int ROUNDS = 3;
  private static final double FILL = 0.8;
  private static final double LEVELS_TO_HALVE = 3;
  private static final int ENTRIES_BETWEEN_REPORTS = 1 << 16;

  /** Each entry's box, with its sides as {@link #weigh} has them. */
  private final long[] boxes;

  private final int words;
  private final Runnable stillWorking;
  private final long[] centres;
  private final long[] nothing;
  private final int[] sizes = new int[MbrTree.FANOUT];
  // A fixed seed: one graph and one model always give one tree.
  private final SplittableRandom random = new SplittableRandom(1);

  Partitioner(SetBoxes boxes, Runnable stillWorking) {
    this.boxes = weigh(boxes.packed);
    this.words = boxes.words;
    this.stillWorking = stillWorking;
    centres = new long[MbrTree.FANOUT * words];
    nothing = new long[words];
  }

  /**
   * Reorders more than {@link MbrTree#FANOUT} entries so that each child's lie together.
   *
   * @return where each child's entries begin, and the end; a child may be empty
   */
  int[] split(int[] entries, int from, int to) {
    int count = to - from;
    long room = MbrTree.FANOUT;
    while (room * MbrTree.FANOUT < count) {
      room *= MbrTree.FANOUT;
    }
    int children = (int) Math.min(MbrTree.FANOUT, Math.ceil(count / (FILL * room)));
    room = Math.min(room, 2L * count / children);

    int[] shuffled = shuffled(entries, from, to);
    chooseSeeds(shuffled, children);
    int sample = Math.min(count, ROUND_SAMPLE);
    byte[] childOf = new byte[count];
    for (int round = 1; round < ROUNDS; round++) {
      assign(shuffled, sample, children, room * sample / count + 1, childOf);
      moveCentres(shuffled, sample, children, childOf);
    }
    assign(shuffled, count, children, room, childOf);

    int[] starts = new int[children + 1];
    starts[0] = from;
    for (int child = 0; child < children; child++) {
      starts[child + 1] = starts[child] + sizes[child];
    }
    int[] next = starts.clone();
    for (int i = 0; i < count; i++) {
      entries[next[childOf[i]]++] = shuffled[i];
    }
    return starts;
  }

  /**
   * A query is ruled out by its most extreme sides, so a box is hurt by growing near the top level
   * and hardly at all lower down. Weighing sides so halves the leaves that a search visits.
   */
  private static long[] weigh(long[] packed) {
    int[] weights = new int[MbrTree.LEVELS];
    Arrays.setAll(
        weights,
        level -> (int) (255 * StrictMath.pow(2, (level - Quantizer.TOP_LEVEL) / LEVELS_TO_HALVE)));
    Heap.require(8L * packed.length, "the index");
    long[] weighed = new long[packed.length];
    for (int word = 0; word < packed.length; word++) {
      for (int side = 0; side < 8; side++) {
        Mbr.put(weighed, word, side, weights[Mbr.get(packed, word, side)]);
      }
    }
    return weighed;
  }

  private int[] shuffled(int[] entries, int from, int to) {
    int[] result = new int[to - from];
    for (int i = 0; i < result.length; i++) {
      int other = random.nextInt(i + 1);
      result[i] = result[other];
      result[other] = entries[from + i];
    }
    return result;
  }

  /** Each seed is the entry whose greatest overlap with the seeds before it is the smallest. */
  private void chooseSeeds(int[] entries, int children) {
    int[] overlap = new int[Math.min(entries.length, SEED_SAMPLE)];
    int chosen = 0;
    for (int child = 0; child < children; child++) {
      int seed = entries[chosen] * words;
      System.arraycopy(boxes, seed, centres, child * words, words);
      overlap[chosen] = Integer.MAX_VALUE;
      int extent = Mbr.growth(nothing, 0, boxes, seed, words);
      for (int i = 0; i < overlap.length; i++) {
        int outside = Mbr.growth(boxes, entries[i] * words, boxes, seed, words);
        overlap[i] = Math.max(overlap[i], extent - outside);
        chosen = overlap[i] < overlap[chosen] ? i : chosen;
      }
    }
  }

  private void assign(int[] entries, int count, int children, long room, byte[] childOf) {
    Arrays.fill(sizes, 0);
    for (int i = 0; i < count; i++) {
      int best = 0;
      int least = Integer.MAX_VALUE;
      for (int child = 0; child < children; child++) {
        if (sizes[child] < room) {
          int growth = Mbr.growth(centres, child * words, boxes, entries[i] * words, words);
          best = growth < least ? child : best;
          least = Math.min(least, growth);
        }
      }
      childOf[i] = (byte) best;
      sizes[best]++;
      if (i % ENTRIES_BETWEEN_REPORTS == 0) {
        stillWorking.run();
      }
    }
  }

  /** A centre is the mean of its entries' boxes. */
  private void moveCentres(int[] entries, int count, int children, byte[] childOf) {
    int sides = 8 * words;
    int[] sums = new int[children * sides];
    for (int i = 0; i < count; i++) {
      for (int side = 0; side < sides; side++) {
        sums[childOf[i] * sides + side] += Mbr.get(boxes, entries[i] * words, side);
      }
    }
    for (int child = 0; child < children; child++) {
      if (sizes[child] > 0) {
        Arrays.fill(centres, child * words, (child + 1) * words, 0);
        for (int side = 0; side < sides; side++) {
          Mbr.put(centres, child * words, side, sums[child * sides + side] / sizes[child]);
        }
      }
    }
  }
}
