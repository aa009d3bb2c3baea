package org.s3gnd.core.graph;

/**
 * How records become a graph.
 *
 * @param foldCase compare keywords, those of later queries too, without regard to case
 * @param jaccardWeights replace each weight by the Jaccard similarity of the two ends' keywords
 */
public record BuildOptions(MergeRule mergeRule, boolean foldCase, boolean jaccardWeights) {
  public static BuildOptions defaults() {
    return new BuildOptions(MergeRule.MAX, false, false);
  }
}
