package org.s3gnd.server.rpc;

import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Query;
import org.s3gnd.core.search.SearchOptions;
import org.s3gnd.core.search.SearchResult;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.server.Limit;
import org.s3gnd.server.Limits;
import org.s3gnd.server.advice.NearSpellings;
import org.s3gnd.server.advice.SearchAdvice;
import org.s3gnd.server.catalog.Catalog;
import org.s3gnd.server.catalog.GraphVersion;
import org.s3gnd.server.catalog.Route;
import org.s3gnd.v1.CandidateCounts;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.SearchWork;
import org.s3gnd.v1.StopReason;

/** Runs search requests, each on the calling thread and on one version of its graph. */
final class SearchRunner {
  private static final double NANOS_PER_MILLI = 1e6;
  private static final int PROMPT_VERTICES = 1 << 20;
  private static final int PROMPT_KEYWORDS = 1 << 14;

  private final Catalog catalog;
  private final Limits limits;
  private final Executor helpers;
  private final SearchOptions defaults;

  SearchRunner(Catalog catalog, Limits limits, Executor helpers) {
    this.catalog = catalog;
    this.limits = limits;
    this.helpers = helpers;
    defaults = SearchOptions.defaults().withDistinctBytes(limits.get(Limit.DISTINCT_MEMORY));
  }

  /**
   * Whether a search would notice within milliseconds that it is cancelled. Opening a graph,
   * explaining, and the passes that go with a graph's size do not look.
   */
  boolean stopsPromptly(SearchRequest request) {
    GraphInfo open = catalog.describeIfOpen(request.getGraph());
    return open != null
        && open.getVertexCount() <= PROMPT_VERTICES
        && open.getKeywordCount() <= PROMPT_KEYWORDS
        && request.getPathValue() == SearchPath.SEARCH_PATH_UNSPECIFIED_VALUE
        && !request.getExplainMatches()
        && !request.getExplainPlan();
  }

  /**
   * Passes the batches to {@code out}, and returns the summary, or null if it was cancelled.
   *
   * @param wastedNanos the time of earlier attempts, which counts in the summary's
   */
  @Nullable SearchResponse run(
      SearchRequest request,
      int maxThreads,
      long wastedNanos,
      BooleanSupplier cancelled,
      Consumer<SearchResponse> out) {
    SearchOptions options = options(request, maxThreads).withCancellation(cancelled);
    try (GraphVersion version = catalog.acquire(request.getGraph())) {
      Route route = version.route(Requests.known(request.getPath(), "path"));
      Graph graph = version.graph();

      long start = System.nanoTime();
      Query query = read(request.getQuery(), graph);
      MatchEncoder sink =
          new MatchEncoder(graph, query.pattern(), request.getExplainMatches(), out);
      SearchResult result = route.searcher().search(query, options, sink);
      double millis = Requests.millisSince(start - wastedNanos);

      if (result.stop() == SearchResult.Stop.CANCELLED) {
        return null;
      }
      SearchSummary.Builder summary =
          summary(result)
              .setQueryName(request.getQuery().getName())
              .setGraphVersion(version.number())
              .setPath(route.path())
              .setMillis(millis)
              .addAllWarnings(route.warnings())
              .addAllWarnings(SearchAdvice.warnings(graph, query, result));
      if (!request.getQuery().hasPattern()) {
        summary.setPattern(Queries.toProto(query.pattern()));
      }
      return SearchResponse.newBuilder().setSummary(summary).build();
    }
  }

  private Query read(org.s3gnd.v1.Query query, Graph graph) {
    limits.check(Limit.TOP_K, Integer.toUnsignedLong(query.getTopK()), "Top k");
    return Queries.toCore(
        query, ids -> ExamplePattern.of(graph, ids, id -> NearSpellings.ofId(graph, id)));
  }

  private SearchOptions options(SearchRequest request, int maxThreads) {
    int asked = request.getThreads();
    SearchOptions options =
        defaults.withThreads(asked > 0 ? Math.min(asked, maxThreads) : maxThreads, helpers);
    if (request.hasTimeout()) {
      options = options.withTimeout(Requests.positive(request.getTimeout(), "The timeout"));
    }
    return request.getExplainPlan() ? options.withPlan(true) : options;
  }

  private static SearchSummary.Builder summary(SearchResult result) {
    SearchResult.Work work = result.work();
    SearchSummary.Builder summary =
        SearchSummary.newBuilder()
            .setCount(result.count())
            .setComplete(result.complete())
            .setStopReason(
                switch (result.stop()) {
                  case LIMIT -> StopReason.STOP_REASON_LIMIT;
                  case TIMEOUT -> StopReason.STOP_REASON_TIMEOUT;
                  case COMPLETE, CANCELLED -> StopReason.STOP_REASON_UNSPECIFIED;
                })
            .setWork(
                SearchWork.newBuilder()
                    .setInferenceMillis(work.inferenceNanos() / NANOS_PER_MILLI)
                    .setCandidateMillis(work.candidateNanos() / NANOS_PER_MILLI)
                    .setRefinementMillis(work.refinementNanos() / NANOS_PER_MILLI)
                    .addAllNodesVisited(work.nodesVisited())
                    .setMappingsTried(work.mappingsTried())
                    .setMappingsCut(work.mappingsCut()));
    for (SearchResult.CandidateCounts counts : result.plan()) {
      summary.addPlan(
          CandidateCounts.newBuilder()
              .setPatternVertexId(counts.patternVertexId())
              .setAfterBoxes(counts.afterBoxes())
              .setAfterLbNd(counts.afterLbNd())
              .setAfterKeywords(counts.afterKeywords()));
    }
    return summary;
  }
}
