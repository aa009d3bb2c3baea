package org.s3gnd.core.search;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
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

  /** Negative until a search for the strongest needs it. */
  private volatile double heaviestWeight = -1;

  private Searcher(Graph graph, CandidateSource source) {
    this.graph = graph;
    this.source = source;
  }

  public static Searcher overPostingLists(Graph graph) {
    return new Searcher(graph, CandidateSource.postingLists(graph));
  }

  /** The tree must have been built from this graph and this embedding. */
  public static Searcher overTree(Graph graph, MbrTree tree, Embedding embedding) {
    return new Searcher(graph, CandidateSource.tree(tree, embedding).forVersion(graph));
  }

  /** The same index over a later version of the graph, short of a compaction. Costs nothing. */
  public Searcher forVersion(Graph changed) {
    return new Searcher(changed, source.forVersion(changed));
  }

  /** Searches on the calling thread, and returns when no other is at work for it any more. */
  public SearchResult search(Query query, SearchOptions options, MatchSink sink) {
    query.check();
    if (options.start >= 0 && query.upToSymmetry()) {
      throw new IllegalArgumentException("answers up to symmetry cannot be divided by a start");
    }
    SearchControl control = new SearchControl(options);
    CompiledQuery compiled = new CompiledQuery(graph, source, query, options, this::heaviestWeight);
    Plan plan = new Plan(compiled, control);
    long began = System.nanoTime();
    IndexedStarts starts = new IndexedStarts(compiled, plan.firstRole(), control);
    long found = System.nanoTime();
    Refinement refinement = new Refinement(compiled, plan, starts, control, control.guarded(sink));
    control.reportFrom(refinement::progress);
    long count = refinement.run();
    long refined = System.nanoTime();

    SearchResult.Stop stop = control.stop();
    boolean explainsNothing =
        count == 0 && stop == SearchResult.Stop.COMPLETE && compiled.usesIndex;
    CandidateCensus census = new CandidateCensus(compiled, control);
    return new SearchResult(
        count,
        stop,
        compiled.names.unknownKeywords,
        compiled.names.unknownIds,
        explainsNothing ? census.withoutCandidates() : List.of(),
        new SearchResult.Work(
            starts.lookup.inferenceNanos(),
            found - began - starts.lookup.inferenceNanos(),
            refined - found,
            starts.lookup.nodesVisited(),
            refinement.pool.total(effort -> effort.mappingsTried),
            refinement.pool.total(effort -> effort.mappingsCut)),
        options.plan ? census.counts() : List.of(),
        options.plan ? steps(compiled, starts, plan, refinement) : List.of(),
        stop == SearchResult.Stop.COMPLETE ? OptionalDouble.empty() : refinement.lowerBound(),
        refinement.tally());
  }

  private static List<String> steps(
      CompiledQuery query, Starts starts, Plan plan, Refinement refinement) {
    List<String> steps = new ArrayList<>();
    steps.add(
        String.format(
            Locale.ROOT,
            "Started at '%s', with %,d vertices to try, and placed next the role with the fewest choices.",
            query.id(starts.role()),
            starts.count()));
    steps.addAll(plan.steps());
    steps.addAll(refinement.steps());
    return steps;
  }

  private double heaviestWeight() {
    if (heaviestWeight < 0) {
      double heaviest = 0;
      for (int vertex = 0; vertex < graph.vertexCount(); vertex++) {
        heaviest =
            Math.max(
                heaviest, graph.degree(vertex) == 0 ? 0 : graph.weight(graph.firstArc(vertex)));
      }
      heaviestWeight = heaviest;
    }
    return heaviestWeight;
  }
}
