package org.s3gnd.cli.answers;

import com.google.protobuf.Duration;
import com.google.protobuf.util.Durations;
import java.io.IOException;
import java.util.List;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Search;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.query.Pattern;
import org.s3gnd.queries.ExamplePattern;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.StopReason;

/** A way to print answers. */
public enum AnswerFormat {
  TABLE,
  JSONL,
  CSV,
  DOT,
  HTML;

  private static final Duration PROGRESS_INTERVAL = Durations.fromMillis(250);

  /** A lighter edge could be missing and leave the score within the allowance for rounding. */
  private static final double LIGHTEST_FELT = 1e-6;

  /**
   * Runs queries in turn and prints their answers as they come.
   *
   * @param settings the request of each search, but for its query
   */
  public void print(
      S3gndClient client, SearchRequest settings, List<Query> queries, Terminal terminal)
      throws IOException {
    AnswerWriter writer = writer(settings, queries, terminal);
    for (Query query : queries) {
      SearchRequest request = request(settings, query, terminal);
      EqualScores scores = new EqualScores();
      SearchSummary summary;
      try {
        summary = search(client, request, writer, scores, terminal);
      } catch (S3gndException e) {
        if (queries.size() > 1) {
          terminal.note("Stopped at the query " + query.getName() + ".");
        }
        throw e;
      }
      writer.end(summary);
      terminal.flush();
      warn(query, summary, terminal);
      if (queries.size() == 1 && this != JSONL) {
        scores.note(client, request, summary).ifPresent(terminal::note);
      }
    }
    writer.finish();
  }

  private SearchRequest request(SearchRequest settings, Query query, Terminal terminal) {
    SearchRequest.Builder request = settings.toBuilder().setQuery(query);
    if (this == DOT || this == HTML || (this == TABLE && !isFlawless(query))) {
      request.setExplainMatches(true);
    }
    if (terminal.screens().err()) {
      request.setProgressInterval(PROGRESS_INTERVAL);
    }
    return request.build();
  }

  /** Whether no match can have a flaw to show, so that a long listing needs no explanations. */
  private static boolean isFlawless(Query query) {
    if (query.getThreshold() != 0
        || query.hasExample()
        || !(query.getAll() || query.hasLimit() || query.hasThreshold())) {
      return false;
    }
    try {
      Pattern pattern = Queries.pattern(query, ExamplePattern::outline);
      return pattern.vertices().stream().allMatch(vertex -> vertex.wishes().isEmpty())
          && pattern.edges().stream().allMatch(edge -> edge.weight() >= LIGHTEST_FELT);
    } catch (EngineException e) {
      return false; // The server will say what is wrong.
    }
  }

  private static SearchSummary search(
      S3gndClient client,
      SearchRequest request,
      AnswerWriter writer,
      EqualScores scores,
      Terminal terminal)
      throws IOException {
    try (SearchTicker ticker = new SearchTicker(terminal);
        Search search = client.search(request).onProgress(ticker::update)) {
      writer.begin(request.getQuery());
      for (Answer answer : search) {
        ticker.yieldToAnswers();
        writer.answer(answer);
        scores.add(answer.score());
        if (search.available() == 0) {
          writer.pause();
          terminal.flush();
        }
      }
      if (request.getQuery().getTally()) {
        ticker.yieldToAnswers();
        writer.tally(search.tallies());
      }
      return search.summary();
    }
  }

  /** Only a table ends in a summary that its reader cannot miss. */
  private void warn(Query query, SearchSummary summary, Terminal terminal) {
    if (!summary.getComplete() && this != TABLE) {
      String partial = Summaries.about(query.getName(), Summaries.sentence(query, summary));
      if (summary.getStopReason() == StopReason.STOP_REASON_LIMIT) {
        terminal.note(partial);
      } else {
        terminal.warning(partial);
      }
    }
    for (String warning : summary.getWarningsList()) {
      terminal.warning(Summaries.about(query.getName(), warning));
    }
  }

  private AnswerWriter writer(SearchRequest settings, List<Query> queries, Terminal terminal) {
    boolean explain = settings.getExplainMatches();
    Shown shown = new Shown(settings.getVertexFields());
    return switch (this) {
      case TABLE -> new TableWriter(terminal, explain, shown);
      case JSONL -> new JsonlWriter(terminal, explain, shown);
      case CSV -> new CsvWriter(terminal, queries, explain, shown);
      case DOT -> new DotWriter(terminal, shown);
      case HTML -> new HtmlWriter(terminal, settings.getGraph(), shown);
    };
  }
}
