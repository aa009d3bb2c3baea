package org.s3gnd.cli.answers;

import java.io.IOException;
import org.s3gnd.cli.terminal.JsonLine;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.v1.SearchSummary;

/** One JSON object for each match, then one for the summary. Ids are exact. */
final class JsonlWriter extends AnswerWriter {
  private final JsonLine json;
  private final boolean explain;

  JsonlWriter(Terminal terminal, boolean explain) {
    json = new JsonLine(terminal);
    this.explain = explain;
  }

  @Override
  void write(long number, Answer answer) throws IOException {
    json.put("query", query().getName())
        .put("score", answer.score())
        .put("mapping", answer.patternVertexIds(), answer.vertexIds());
    if (explain) {
      json.put("explanation", answer.explanation().orElseThrow());
    }
    json.print();
  }

  @Override
  void end(SearchSummary summary) throws IOException {
    json.put("query", query().getName())
        .put("count", summary.getCount())
        .put("complete", summary.getComplete())
        .put("millis", summary.getMillis())
        .put("path", summary.getPath())
        .put("graphVersion", summary.getGraphVersion())
        .put("warnings", summary.getWarningsList());
    if (!summary.getComplete()) {
      json.put("stopReason", summary.getStopReason());
    }
    if (explain) {
      json.put("pattern", Summaries.pattern(query(), summary))
          .put("plan", summary.getPlanList())
          .put("work", summary.getWork());
    }
    json.print();
  }
}
