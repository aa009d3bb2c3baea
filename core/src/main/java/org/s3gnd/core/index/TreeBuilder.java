package org.s3gnd.core.index;

import static org.s3gnd.core.index.MbrTree.FANOUT;

import java.util.Arrays;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.Heap;
import org.s3gnd.core.graph.Graph;

/** Shapes an {@link MbrTree} top-down, then fills in its boxes and weight lists bottom-up. */
final class TreeBuilder {
  private final Graph graph;
  private final BuildProgress progress;
  private final SetBoxes boxes;
  private final int setCount;

  private long entriesSplit;
  private int height;

  TreeBuilder(Graph graph, Embedding embedding, BuildProgress progress) {
    this.graph = graph;
    this.progress = progress;
    boxes = new SetBoxes(graph, embedding, progress);
    setCount = graph.keywordSets().count();
  }

  MbrTree build() {
    int[] children = shape();
    int sideCount = 2 * boxes.quantizer.dimensions();
    Heap.require((long) children.length * sideCount, "the index");
    long[][] sides = new long[sideCount][children.length / 8];
    int[] reaching = new int[sideCount * MbrTree.LEVELS];
    for (int side = 0; side < sideCount; side++) {
      fillSide(children, side, sides[side], reaching);
      progress.advanced("unions", side + 1L, sideCount);
    }
    return new MbrTree(
        boxes.quantizer,
        height,
        children,
        sides,
        WeightLists.of(graph, children, progress),
        reaching);
  }

  /** Level by level, so that siblings lie side by side and a child comes after its parent. */
  private int[] shape() {
    Heap.require(24L * setCount, "the index");
    int[] entries = new int[setCount];
    Arrays.setAll(entries, set -> set);
    long total = setCount * (long) Math.ceil(Math.log(setCount + 1.0) / Math.log(FANOUT));
    Partitioner partitioner =
        new Partitioner(
            boxes, () -> progress.advanced("tree", Math.min(entriesSplit, total), total));
    IntArrayList children = new IntArrayList();
    IntArrayList ranges = IntArrayList.newListWith(0, setCount);
    int levelEnd = 0;
    for (int node = 0; 2 * node < ranges.size(); node++) {
      if (node == levelEnd) {
        height++;
        levelEnd = ranges.size() / 2;
      }
      int from = ranges.get(2 * node);
      int to = ranges.get(2 * node + 1);
      if (to - from <= FANOUT) {
        for (int i = from; i < to; i++) {
          children.add(~entries[i]);
        }
      } else {
        int[] starts = partitioner.split(entries, from, to);
        for (int child = 0; child + 1 < starts.length; child++) {
          if (starts[child] < starts[child + 1]) {
            children.add(ranges.size() / 2);
            ranges.addAll(starts[child], starts[child + 1]);
          }
        }
      }
      while (children.size() < (node + 1) * FANOUT) {
        children.add(MbrTree.VACANT);
      }
      entriesSplit += to - from;
    }
    return children.toArray();
  }

  private void fillSide(int[] children, int side, long[] packed, int[] reaching) {
    int counts = side * MbrTree.LEVELS;
    for (int slot = children.length - 1; slot >= 0; slot--) {
      int child = children[slot];
      int level = 0;
      if (child < 0) {
        level = boxes.side(~child, side);
        reaching[counts + level]++;
      } else if (child != MbrTree.VACANT) {
        for (int below = child * FANOUT; below < (child + 1) * FANOUT; below++) {
          level = Math.max(level, Mbr.get(packed, 0, below));
        }
      }
      Mbr.put(packed, 0, slot, level);
    }
    for (int level = MbrTree.LEVELS - 2; level >= 0; level--) {
      reaching[counts + level] += reaching[counts + level + 1];
    }
  }
}
