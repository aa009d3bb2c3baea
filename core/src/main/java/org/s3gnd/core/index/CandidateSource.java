package org.s3gnd.core.index;

import org.s3gnd.core.graph.Graph;

/**
 * Finds the keyword sets whose vertices may fit some pattern vertices. It never loses one, and may
 * let false ones through. Thread-safe.
 */
public sealed interface CandidateSource permits PostingLists, TreeSource {
  static CandidateSource postingLists(Graph graph) {
    return new PostingLists(graph);
  }

  /** The tree must have been built from this embedding. */
  static CandidateSource tree(MbrTree tree, Embedding embedding) {
    return new TreeSource(tree, embedding, Integer.MAX_VALUE, true);
  }

  /**
   * The source for a later version of the same graph, before any compaction. It finds sets by their
   * members of the last compaction, so the caller must try {@link Graph#unindexed} by itself.
   */
  CandidateSource forVersion(Graph version);

  /** Hears of each set found. */
  @FunctionalInterface
  interface Visitor {
    /**
     * Takes one set.
     *
     * @param alive a bit for each of the lookup's pattern vertices that the set may fit
     * @return the pattern vertices that are still of interest; 0 ends the lookup
     */
    int visit(int set, int alive);
  }

  /** Tells the visitor of each set at most once for each pattern vertex. */
  void find(Lookup lookup, Visitor visitor);
}
