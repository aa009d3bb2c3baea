package org.s3gnd.core.search;

import java.util.List;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.index.CandidateSource;
import org.s3gnd.core.index.Embedding;
import org.s3gnd.core.index.MbrTree;
import org.s3gnd.core.query.Query;

/**
 * Finds every answer to a query on one graph, exactly once. Thread-safe; it keeps nothing of one
 * search for the next.
 *
 * <p>The method is that of Wen, Lian, Zhang, Ye and Chen, "S³GND: An Effective Learning-Based
 * Approach for Subgraph Similarity Search Under Generalized Neighbor Difference Semantics", with an
 * exact refinement.
 */
public final class Searcher {
  private final Graph graph;
  private final CandidateSource source;

  private Searcher(Graph graph, CandidateSource source) {
    this.graph = graph;
    this.source = source;
  }

  public static Searcher overPostingLists(Graph graph) {
    return new Searcher(graph, CandidateSource.postingLists(graph));
  }

  /** The tree must have been built from this graph and this embedding. */
  public static Searcher overTree(Graph graph, MbrTree tree, Embedding embedding) {
    return new Searcher(graph, CandidateSource.tree(tree, embedding));
  }

  /** The same index over a later version of the graph, short of a compaction. Costs nothing. */
  public Searcher forVersion(Graph changed) {
    return new Searcher(changed, source.forVersion(changed));
  }

  /** Searches on the calling thread, and returns when no other is at work for it any more. */
  public SearchResult search(Query query, SearchOptions options, MatchSink sink) {
    SearchControl control = new SearchControl(options);
    CompiledQuery compiled = new CompiledQuery(graph, query, options);
    long began = System.nanoTime();
    StartVertices starts = new StartVertices(compiled, source, control);
    long found = System.nanoTime();
    Refinement refinement = new Refinement(compiled, starts, control);
    long count = refinement.run(sink);
    long refined = System.nanoTime();

    SearchResult.Stop stop = control.stop();
    CandidateCensus census = new CandidateCensus(compiled, source, control);
    return new SearchResult(
        count,
        stop,
        compiled.unknownKeywords,
        compiled.unknownIds,
        count == 0 && stop == SearchResult.Stop.COMPLETE ? census.withoutCandidates() : List.of(),
        new SearchResult.Work(
            starts.lookup.inferenceNanos(),
            found - began - starts.lookup.inferenceNanos(),
            refined - found,
            starts.lookup.nodesVisited(),
            refinement.mappingsTried(),
            refinement.mappingsCut()),
        options.plan ? census.plan() : List.of());
  }
}
