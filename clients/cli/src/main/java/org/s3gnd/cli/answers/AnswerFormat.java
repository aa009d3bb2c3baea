package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.List;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.client.S3gndClient;
import org.s3gnd.client.S3gndException;
import org.s3gnd.client.Search;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchRequest;
import org.s3gnd.v1.SearchSummary;

/** A way to print answers. */
public enum AnswerFormat {
  TABLE,
  JSONL,
  CSV,
  DOT,
  HTML;

  /**
   * Runs queries in turn and prints their answers as they come.
   *
   * @param settings the request of each search, but for its query
   */
  public void print(
      S3gndClient client, SearchRequest settings, List<Query> queries, Terminal terminal)
      throws IOException {
    AnswerWriter writer = writer(settings, queries, terminal);
    boolean explained = settings.getExplainMatches() || (this != JSONL && this != CSV);
    SearchRequest.Builder request = settings.toBuilder().setExplainMatches(explained);
    for (Query query : queries) {
      try (Search search = client.search(request.setQuery(query).build())) {
        writer.begin(query);
        for (Answer answer : search) {
          writer.answer(answer);
          if (search.available() == 0) {
            writer.pause();
            terminal.flush();
          }
        }
        SearchSummary summary = search.summary();
        writer.end(summary);
        terminal.flush();
        for (String warning : summary.getWarningsList()) {
          terminal.warning(Summaries.about(query.getName(), warning));
        }
      } catch (S3gndException e) {
        if (queries.size() > 1) {
          terminal.note("Stopped at the query " + query.getName() + ".");
        }
        throw e;
      }
    }
    writer.finish();
  }

  private AnswerWriter writer(SearchRequest settings, List<Query> queries, Terminal terminal) {
    boolean explain = settings.getExplainMatches();
    return switch (this) {
      case TABLE -> new TableWriter(terminal, explain);
      case JSONL -> new JsonlWriter(terminal, explain);
      case CSV -> new CsvWriter(terminal, queries, explain);
      case DOT -> new DotWriter(terminal);
      case HTML -> new HtmlWriter(terminal, settings.getGraph());
    };
  }
}
