package org.s3gnd.cli.answers;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.s3gnd.cli.terminal.JsonLine;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.Answer;
import org.s3gnd.queries.Queries;
import org.s3gnd.v1.SearchSummary;
import org.s3gnd.v1.VertexTally;

/** One JSON object for each match or tallied vertex, then one for the summary. Ids are exact. */
final class JsonlWriter extends AnswerWriter {
  private final JsonLine json;
  private final boolean explain;
  private final Shown shown;

  JsonlWriter(Terminal terminal, boolean explain, Shown shown) {
    json = new JsonLine(terminal);
    this.explain = explain;
    this.shown = shown;
  }

  @Override
  void write(long number, Answer answer) throws IOException {
    json.put("query", Summaries.name(query()))
        .put("score", answer.score())
        .put("mapping", answer.patternVertexIds(), answer.vertexIds());
    if (answer.strength().isPresent()) {
      json.put("strength", answer.strength().getAsDouble());
    }
    if (!shown.isEmpty()) {
      Map<String, Object> vertices = new LinkedHashMap<>();
      answer.patternVertexIds().forEach(id -> vertices.put(id, shown.members(answer.details(id))));
      json.put("vertices", vertices);
    }
    if (explain) {
      json.put("explanation", answer.explanation().orElseThrow());
    }
    json.print();
  }

  @Override
  void tally(List<VertexTally> tallies) throws IOException {
    for (VertexTally tally : tallies) {
      json.put("query", Summaries.name(query()))
          .put("vertex", tally.getVertexId())
          .put("count", tally.getCount());
      shown.members(tally.getVertex()).forEach(json::put);
      json.print();
    }
  }

  @Override
  void end(SearchSummary summary) throws IOException {
    json.put("query", Summaries.name(query()))
        .put("count", summary.getCount())
        .put("complete", summary.getComplete())
        .put("millis", summary.getMillis())
        .put("path", summary.getPath())
        .put("graphVersion", summary.getGraphVersion())
        .put("warnings", summary.getWarningsList());
    if (!summary.getComplete()) {
      json.put("stopReason", summary.getStopReason());
    }
    if (summary.hasLowerBound()) {
      json.put("lowerBound", summary.getLowerBound());
    }
    if (explain) {
      json.put("pattern", Queries.toProto(Summaries.pattern(query(), summary)))
          .put("plan", summary.getPlanList())
          .put("planSteps", summary.getPlanStepsList())
          .put("work", summary.getWork());
    }
    json.print();
  }
}
