package org.s3gnd.server.catalog;

import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.search.Searcher;

/**
 * One version of a graph, in memory alone, so that there is nothing to close.
 *
 * @param searcher searches it through posting lists
 */
public record GraphState(String graphId, long version, Graph graph, Searcher searcher) {
  /** Takes its candidates from the searcher of another version on the same base. */
  static GraphState of(String graphId, long version, Graph graph, Searcher relative) {
    return new GraphState(graphId, version, graph, relative.forVersion(graph));
  }
}
