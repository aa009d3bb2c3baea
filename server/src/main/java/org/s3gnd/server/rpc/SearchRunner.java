package org.s3gnd.server.rpc;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.core.query.PatternText;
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
import org.s3gnd.v1.ConvertPatternRequest;
import org.s3gnd.v1.ConvertPatternResponse;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchResponse;
import org.s3gnd.v1.SearchSummary;

/** Runs search requests, each on the calling thread and on one version of its graph. */
final class SearchRunner {
  private static final int LEAST_PROGRESS_MILLIS = 10;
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
      if (request.hasProgressInterval()) {
        options =
            options.withProgress(
                progressInterval(request),
                now -> out.accept(SearchMessages.progress(now, Requests.millisSince(start))));
      }
      VertexEncoder vertices =
          request.hasVertexFields() ? new VertexEncoder(graph, request.getVertexFields()) : null;
      MatchBuilder matches = new MatchBuilder(graph, query, request.getExplainMatches(), vertices);
      MatchEncoder sink = new MatchEncoder(graph, query.pattern(), matches, out);
      SearchResult result = route.searcher().search(query, options, sink);
      double millis = Requests.millisSince(start - wastedNanos);

      if (result.stop() == SearchResult.Stop.CANCELLED) {
        return null;
      }
      SearchMessages.sendTally(graph, result.tally(), vertices, out);
      SearchAdvice advice =
          new SearchAdvice(graph, query, outOfTime(request, start, cancelled))
              .byExample(request.getQuery().hasExample())
              .showing(request.getVertexFields().getPropertiesList());
      SearchSummary.Builder summary =
          SearchMessages.summary(result)
              .setQueryName(request.getQuery().getName())
              .setGraphId(version.info().getGraphId())
              .setGraphVersion(version.number())
              .setPath(route.path())
              .setMillis(millis)
              .addAllWarnings(route.warnings())
              .addAllWarnings(advice.warnings(result));
      if (!request.getQuery().hasPattern()) {
        summary.setPattern(Queries.toProto(query.pattern()));
      }
      return SearchResponse.newBuilder().setSummary(summary).build();
    }
  }

  /** Only an example opens the graph. */
  ConvertPatternResponse convert(ConvertPatternRequest request) {
    Pattern pattern =
        Queries.pattern(
            request.getQuery(),
            ids -> {
              try (GraphVersion version = catalog.acquire(request.getGraph())) {
                return example(version.graph(), ids);
              }
            });
    return ConvertPatternResponse.newBuilder()
        .setPattern(Queries.toProto(pattern))
        .setText(PatternText.print(pattern))
        .build();
  }

  private Query read(org.s3gnd.v1.Query query, Graph graph) {
    limits.check(Limit.TOP_K, Integer.toUnsignedLong(query.getTopK()), "Top k");
    return Queries.toCore(query, ids -> example(graph, ids));
  }

  private static Pattern example(Graph graph, List<String> ids) {
    return ExamplePattern.of(graph, ids, id -> NearSpellings.ofId(graph, id));
  }

  private SearchOptions options(SearchRequest request, int maxThreads) {
    int asked = request.getThreads();
    SearchOptions options =
        defaults.withThreads(asked > 0 ? Math.min(asked, maxThreads) : maxThreads, helpers);
    if (request.hasTimeout()) {
      options = options.withTimeout(timeout(request));
    }
    return request.getExplainPlan() ? options.withPlan(true) : options;
  }

  private static Duration timeout(SearchRequest request) {
    return Requests.positive(request.getTimeout(), "The timeout");
  }

  private static BooleanSupplier outOfTime(
      SearchRequest request, long start, BooleanSupplier cancelled) {
    if (!request.hasTimeout()) {
      return cancelled;
    }
    long nanos = timeout(request).toNanos();
    return () -> System.nanoTime() - start > nanos || cancelled.getAsBoolean();
  }

  private static Duration progressInterval(SearchRequest request) {
    Duration interval = Requests.positive(request.getProgressInterval(), "progressInterval");
    if (interval.toMillis() < LEAST_PROGRESS_MILLIS) {
      throw Requests.invalid(
          "progressInterval must be at least " + LEAST_PROGRESS_MILLIS + " ms, or left out.");
    }
    return interval;
  }
}
