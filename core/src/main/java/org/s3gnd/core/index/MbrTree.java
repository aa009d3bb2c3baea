package org.s3gnd.core.index;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.s3gnd.core.graph.Graph;

/**
 * The method's tree index, over a graph's keyword sets. A node has 16 slots. A slot holds a child
 * node or, in a leaf, a keyword set, with the union of the boxes below it and the element-wise
 * maximum of the weight lists below it. Node 0 is the root, and node n owns slots 16n to 16n + 15.
 *
 * <p>Boxes are stored by side rather than by slot: two {@code long}s hold one side of a whole node,
 * so a few of the query's sides rule out sixteen slots at once. Heap cost: 2d + 20 bytes a slot.
 */
public final class MbrTree {
  static final int FANOUT = 16;
  static final int LEVELS = Quantizer.TOP_LEVEL + 1;

  /** The positions kept of a weight list. The last bounds all later ones, as lists descend. */
  static final int LIST_LENGTH = 4;

  /** An unused slot. The root is nobody's child. */
  static final int VACANT = 0;

  final Quantizer quantizer;

  /** For each slot: a node, the complement of a keyword set, or {@link #VACANT}. */
  final int[] children;

  /** For each side, a byte for each slot. */
  final long[][] sides;

  /** For each slot, {@link #LIST_LENGTH} weights, rounded up. */
  final float[] weightLists;

  /** For each side and level, how many keyword sets reach it: the fewer, the more it rules out. */
  final int[] reaching;

  /** The element-wise minimum of the weight lists of the slots that hold nodes. */
  final float[] weakestInnerList = new float[LIST_LENGTH];

  private final int height;

  MbrTree(
      Quantizer quantizer,
      int height,
      int[] children,
      long[][] sides,
      float[] weightLists,
      int[] reaching) {
    this.quantizer = quantizer;
    this.height = height;
    this.children = children;
    this.sides = sides;
    this.weightLists = weightLists;
    this.reaching = reaching;
    Arrays.fill(weakestInnerList, Float.POSITIVE_INFINITY);
    for (int slot = 0; slot < children.length; slot++) {
      for (int z = 0; z < LIST_LENGTH && children[slot] > VACANT; z++) {
        weakestInnerList[z] = Math.min(weakestInnerList[z], weightLists[slot * LIST_LENGTH + z]);
      }
    }
  }

  /**
   * Builds the tree of a compact graph. It answers rightly only beside this very graph and
   * embedding, and through {@link CandidateSource#forVersion} beside the graph's later versions.
   */
  public static MbrTree build(Graph graph, Embedding embedding, BuildProgress progress) {
    requireCompact(graph);
    return new TreeBuilder(graph, embedding, progress).build();
  }

  /**
   * As {@link #build}, for a later compaction of the graph that this tree was built from, and the
   * same model. Where the two have the same keyword sets, it keeps the shape and the boxes.
   */
  public MbrTree rebuild(Graph earlier, Graph later, Embedding embedding, BuildProgress progress) {
    requireCompact(later);
    return haveSameSets(earlier, later)
        ? new MbrTree(
            quantizer, height, children, sides, WeightLists.of(later, children, progress), reaching)
        : build(later, embedding, progress);
  }

  private static void requireCompact(Graph graph) {
    if (!graph.isCompact()) {
      throw new IllegalArgumentException("a changed graph must be compacted to be indexed");
    }
  }

  private static boolean haveSameSets(Graph a, Graph b) {
    return a.keywords().size() == b.keywords().size()
        && a.keywordSets().hasSameSetsAs(b.keywordSets())
        && IntStream.range(0, a.keywords().size())
            .allMatch(keyword -> a.keywords().get(keyword).equals(b.keywords().get(keyword)));
  }

  public int height() {
    return height;
  }

  public int nodeCount() {
    return children.length / FANOUT;
  }

  /** The number of keyword sets in the leaves. */
  int entryCount() {
    return reaching[0];
  }
}
