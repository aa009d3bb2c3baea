package org.s3gnd.cli.graphs;

import org.s3gnd.cli.command.Choices;
import org.s3gnd.v1.LoadHeader;
import org.s3gnd.v1.MergeRule;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how files become a graph. */
final class ReaderOptions {
  @Mixin private ReadFlags read;

  @Option(
      names = "--directed",
      order = 112,
      description = "Edges run from their source to their target.")
  private boolean directed;

  @Option(
      names = "--no-properties",
      order = 113,
      description = "Leave out the vertex columns that feed neither id nor keywords.")
  private boolean noProperties;

  @Option(
      names = "--merge",
      order = 114,
      paramLabel = "RULE",
      converter = Choices.MergeRules.class,
      completionCandidates = Choices.MergeRules.class,
      description = "The weight of a repeated edge: max (the default), sum, mean, or refuse.")
  private MergeRule merge = MergeRule.MERGE_RULE_UNSPECIFIED;

  @Option(
      names = "--fold-case",
      order = 115,
      description = "Ignore the case of keywords, in later queries too.")
  private boolean foldCase;

  @Option(
      names = "--jaccard",
      order = 116,
      description = "Weigh each edge by the Jaccard similarity of its ends' keywords.")
  private boolean jaccard;

  LoadHeader header(String graph) {
    LoadHeader.Builder load = LoadHeader.newBuilder().setGraph(graph).setReadOptions(read.value());
    load.getOptionsBuilder()
        .setMergeRule(merge)
        .setFoldCase(foldCase)
        .setJaccardWeights(jaccard)
        .setDirected(directed)
        .setNoProperties(noProperties);
    return load.build();
  }
}
