package org.s3gnd.core.graph;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.collections.impl.list.mutable.primitive.DoubleArrayList;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Heap;
import org.s3gnd.core.Reason;

/** Edges as they were listed, in blocks, so that growing never copies them all. */
final class EdgeRecords {
  private static final int BLOCK = 1 << 14;
  // Two arcs an edge must fit in one array.
  private static final int MAX_EDGES = 1_000_000_000;

  /** The types end with the last edge that has one. */
  private record Block(IntArrayList ends, DoubleArrayList weights, IntArrayList types) {}

  interface Visitor {
    void visit(int a, int b, int type, double weight);
  }

  private final List<Block> blocks = new ArrayList<>();
  private int size;

  void add(int a, int b, int type, double weight) {
    if (size == MAX_EDGES) {
      throw new EngineException(
          Reason.LIMIT_EXCEEDED,
          "one server's graph is limited to a billion edge records; search a larger one on Spark");
    }
    if (size % BLOCK == 0) {
      // The arcs that these records will become need their room too: refuse early.
      Heap.require(16L * BLOCK + 24L * size, "the graph");
      int capacity = size == 0 ? 16 : BLOCK;
      blocks.add(
          new Block(
              new IntArrayList(2 * capacity), new DoubleArrayList(capacity), new IntArrayList(0)));
    }
    Block block = blocks.get(blocks.size() - 1);
    block.ends().add(a);
    block.ends().add(b);
    if (type != EdgeTag.NO_TYPE) {
      while (block.types().size() < block.weights().size()) {
        block.types().add(EdgeTag.NO_TYPE);
      }
      block.types().add(type);
    }
    block.weights().add(weight);
    size++;
  }

  int size() {
    return size;
  }

  void forEach(Runnable beforeEachBlock, Visitor visitor) {
    for (Block block : blocks) {
      beforeEachBlock.run();
      for (int i = 0; i < block.weights().size(); i++) {
        int type = i < block.types().size() ? block.types().get(i) : EdgeTag.NO_TYPE;
        visitor.visit(
            block.ends().get(2 * i), block.ends().get(2 * i + 1), type, block.weights().get(i));
      }
    }
  }

  void clear() {
    blocks.clear();
    size = 0;
  }
}
