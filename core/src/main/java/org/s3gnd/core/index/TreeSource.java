package org.s3gnd.core.index;

import org.s3gnd.core.graph.Graph;

/** Gets the pattern vertices' boxes from the model, and traverses the tree with them. */
final class TreeSource implements CandidateSource {
  /** Past this many sides, comparing more costs more than checking the keywords themselves. */
  private static final int TELLING_SIDES = 8;

  /** Bounds the model's input. Part of a set has a smaller box, which only lets more through. */
  private static final int MOST_KEYWORDS = 1024;

  private final MbrTree tree;
  private final Embedding embedding;

  /** No set in the tree has a keyword from this number on, and the embedding may not know it. */
  private final int keywordCount;

  /** False once a weight may have risen above the tree's weight lists. */
  private final boolean boundsWeights;

  TreeSource(MbrTree tree, Embedding embedding, int keywordCount, boolean boundsWeights) {
    this.tree = tree;
    this.embedding = embedding;
    this.keywordCount = keywordCount;
    this.boundsWeights = boundsWeights;
  }

  @Override
  public CandidateSource forVersion(Graph version) {
    return new TreeSource(
        tree, embedding, version.keywordSets().indexedKeywordCount(), !version.hasRaisedWeights());
  }

  @Override
  public void find(Lookup lookup, Visitor visitor) {
    int wanted = lookup.wantedWithin(keywordCount);
    // One call for them all: a call's cost hardly depends on its rows.
    int rows = 0;
    int width = 0;
    for (int left = wanted; left != 0; left &= left - 1) {
      int length = lookup.keywords[Integer.numberOfTrailingZeros(left)].length;
      rows += length > 0 ? 1 : 0;
      width = Math.max(width, Math.min(length, MOST_KEYWORDS));
    }
    int dimensions = embedding.dimensions();
    float[] lower = new float[rows * dimensions];
    float[] upper = new float[lower.length];
    if (rows > 0) {
      long began = System.nanoTime();
      embedding.boxes(padded(lookup, wanted, rows, width), rows, width, lower, upper);
      lookup.inferenceNanos = System.nanoTime() - began;
    }

    int[] sides = new int[2 * dimensions];
    int kept = lookup.wholeBoxes ? sides.length : Math.min(TELLING_SIDES, sides.length);
    QueryBox[] boxes = new QueryBox[lookup.keywords.length];
    int row = 0;
    for (int left = wanted; left != 0; left &= left - 1) {
      int vertex = Integer.numberOfTrailingZeros(left);
      boolean hasBox = lookup.keywords[vertex].length > 0;
      if (hasBox) {
        Mbr.quantize(tree.quantizer, lower, upper, row++, sides);
      }
      boxes[vertex] = new QueryBox(tree, sides, hasBox ? kept : 0);
    }
    double budget = boundsWeights ? lookup.budget : Double.POSITIVE_INFINITY;
    new Traversal(tree, lookup, wanted, budget, boxes, visitor).run();
  }

  private static int[] padded(Lookup lookup, int wanted, int rows, int width) {
    int[] ids = new int[rows * width];
    int next = 0;
    for (int left = wanted; left != 0; left &= left - 1) {
      int[] keywords = lookup.keywords[Integer.numberOfTrailingZeros(left)];
      for (int i = 0; i < width && keywords.length > 0; i++) {
        ids[next++] = keywords[Math.min(i, keywords.length - 1)];
      }
    }
    return ids;
  }
}
