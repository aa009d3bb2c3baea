package org.s3gnd.core.graph;

/**
 * How records become a graph.
 *
 * @param foldCase compare keywords, those of later queries too, without regard to case
 * @param jaccardWeights replace each weight by the Jaccard similarity of the two ends' keywords
 * @param directed keep which way each edge runs
 */
public record BuildOptions(
    MergeRule mergeRule, boolean foldCase, boolean jaccardWeights, boolean directed) {
  /** For an undirected graph. */
  public BuildOptions(MergeRule mergeRule, boolean foldCase, boolean jaccardWeights) {
    this(mergeRule, foldCase, jaccardWeights, false);
  }

  public static BuildOptions defaults() {
    return new BuildOptions(MergeRule.MAX, false, false);
  }

  public BuildOptions withDirected(boolean directed) {
    return new BuildOptions(mergeRule, foldCase, jaccardWeights, directed);
  }
}
