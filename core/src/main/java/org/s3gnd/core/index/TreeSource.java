package org.s3gnd.core.index;

/** Gets the pattern vertices' boxes from the model, and traverses the tree with them. */
final class TreeSource implements CandidateSource {
  /** Past this many sides, comparing more costs more than checking the keywords themselves. */
  private static final int TELLING_SIDES = 8;

  private final MbrTree tree;
  private final Embedding embedding;

  TreeSource(MbrTree tree, Embedding embedding) {
    this.tree = tree;
    this.embedding = embedding;
  }

  @Override
  public void find(Lookup lookup, Visitor visitor) {
    int dimensions = embedding.dimensions();
    int sideCount = lookup.wholeBoxes ? 2 * dimensions : Math.min(TELLING_SIDES, 2 * dimensions);
    float[] lower = new float[dimensions];
    float[] upper = new float[dimensions];
    int[] sides = new int[2 * dimensions];
    QueryBox[] boxes = new QueryBox[lookup.keywords.length];
    for (int left = lookup.wanted; left != 0; left &= left - 1) {
      int vertex = Integer.numberOfTrailingZeros(left);
      int[] keywords = lookup.keywords[vertex];
      if (keywords.length > 0) {
        long began = System.nanoTime();
        embedding.boxes(keywords, 1, keywords.length, lower, upper);
        lookup.inferenceNanos += System.nanoTime() - began;
        Mbr.quantize(tree.quantizer, lower, upper, 0, sides);
      }
      boxes[vertex] = new QueryBox(tree, sides, keywords.length > 0 ? sideCount : 0);
    }
    new Traversal(tree, lookup, boxes, visitor).run();
  }
}
