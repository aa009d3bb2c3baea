package org.s3gnd.cli.query;

import com.google.protobuf.util.Durations;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.answers.AnswerFormat;
import org.s3gnd.cli.command.Amounts;
import org.s3gnd.cli.command.Choices;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.client.S3gndException;
import org.s3gnd.core.EngineException;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.SearchPath;
import org.s3gnd.v1.SearchRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "query",
    customSynopsis = "s3gnd query NAME (PATTERN | --file FILE | --example ID...) [OPTIONS]",
    description = {
      "Find the subgraphs that resemble a pattern.",
      "In a pattern, (dev:java,sql) is a role with its keywords, -3- wants an edge of weight at"
          + " least 3, =3= requires the edge, -[:reviews 3]-> adds a type and a direction, and"
          + " (boss @v1) is pinned to the graph's v1. After the edges may come WHERE a.age >= 30 AND"
          + " a:(go|rust) AND NOT a:bot AND NOT (a)--(c), and then PREFER a:sql.",
      "A role's neighbor difference (ND) is what its edges and wishes fall short by; a score of 0"
          + " is perfect. Without a threshold or a mode, the best ten matches are shown."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd query staff '(dev:java,sql) -3- (ux:design) -3- (rep:sales)'",
      "  s3gnd query staff '(a:java) -- (b:java) -- (c:sql) -- (a)' --sum 2 --count",
      "  s3gnd query staff '(a) -[:reviews]-> (b) WHERE a.years > 5' --strongest",
      "  s3gnd query staff --example v1 v2 v3 --distinct --format html > like.html",
      "  s3gnd query staff --file queries.jsonl --top 5 --format jsonl"
    })
public final class QueryCommand extends GraphCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "The pattern as text; - for stdin.")
  private @Nullable String pattern;

  @Mixin private QueryShape shape;

  @Mixin private QueryOptions options;

  @Option(
      names = "--format",
      order = 40,
      paramLabel = "FORMAT",
      converter = Choices.AnswerFormats.class,
      completionCandidates = Choices.AnswerFormats.class,
      description = "table (the default), jsonl, csv, dot or html.")
  private AnswerFormat format = AnswerFormat.TABLE;

  @Option(
      names = "--explain",
      order = 41,
      description = "Show each match's NDs and edges, the plan, and the work of each stage.")
  private boolean explain;

  @Mixin private ShowOptions show;

  @Option(
      names = "--timeout",
      order = 50,
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "Stop each search after this long, such as 500ms, and keep what it found.")
  private @Nullable Duration timeout;

  @Option(
      names = "--threads",
      order = 51,
      paramLabel = "N",
      converter = Amounts.Natural.class,
      description = "The most threads for each search.")
  private int threads;

  @Option(
      names = "--path",
      order = 52,
      paramLabel = "PATH",
      converter = Choices.SearchPaths.class,
      completionCandidates = Choices.SearchPaths.class,
      description = "Find candidates by tree or by posting-lists. The answers are the same.")
  private SearchPath path = SearchPath.SEARCH_PATH_UNSPECIFIED;

  public QueryCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    options.check();
    List<Query> queries = shape.queries(pattern, terminal).stream().map(options::applyTo).toList();
    try (Connection connection = connections.open(/* readOnly= */ true)) {
      SearchRequest settings = settings();
      OlderServers.requireSupport(connection.client(), settings, queries);
      format.print(connection.client(), settings, queries, terminal);
    } catch (S3gndException | EngineException e) {
      throw QueryShape.pointingAt(queries, e);
    }
  }

  private SearchRequest settings() {
    SearchRequest.Builder request =
        SearchRequest.newBuilder()
            .setGraph(graph)
            .setThreads(threads)
            .setPath(path)
            .setExplainMatches(explain)
            .setExplainPlan(explain);
    if (timeout != null) {
      request.setTimeout(Durations.fromNanos(timeout.toNanos()));
    }
    show.fields().ifPresent(request::setVertexFields);
    return request.build();
  }
}
