package org.s3gnd.cli;

import com.google.protobuf.util.Durations;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.answers.AnswerFormat;
import org.s3gnd.cli.connect.Connection;
import org.s3gnd.cli.terminal.DurationConverter;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.QueryBuilder;
import org.s3gnd.client.S3gndClient;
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
      "In a pattern, (dev:java,sql) is a vertex with its keywords, -3- is a tie of weight 3, =3= is"
          + " a required tie, and (boss @v1) is pinned to the graph's v1. A vertex's ND is the"
          + " weight that its ties fall short by; a score of 0 is perfect. Without a threshold or"
          + " a mode, the best ten matches are shown."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd query staff '(dev:java,sql) -3- (ux:design) -3- (rep:sales)'",
      "  s3gnd query staff '(a:java) -- (b:java) -- (c:sql) -- (a)' --sum 2 --count",
      "  s3gnd query staff --example v1 v2 v3 --distinct --format html > like.html",
      "  s3gnd query staff --file queries.jsonl --top 5 --format jsonl"
    })
final class QueryCommand extends GraphCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "The pattern as text; - for stdin.")
  private @Nullable String pattern;

  @Option(
      names = "--file",
      order = 1,
      paramLabel = "FILE",
      description = "Queries in JSON, one a line; - for stdin. Flags apply to each.")
  private @Nullable Path file;

  @Option(
      names = "--example",
      order = 2,
      arity = "1..*",
      paramLabel = "ID",
      description = "Take the subgraph among these vertices as the pattern.")
  private List<String> example = new ArrayList<>();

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
      description = "Show each match's NDs and ties, and the work of each stage.")
  private boolean explain;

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

  QueryCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  void run() throws IOException {
    options.check();
    List<Query> given = queries();
    try (Connection connection = connections.open(/* readOnly= */ true)) {
      S3gndClient client = connection.client();
      Pins pins = new Pins(options.pins(), client, graph);
      List<Query> queries = given.stream().map(pins::applyTo).map(options::applyTo).toList();
      format.print(client, settings(), queries, terminal);
    } catch (S3gndException | EngineException e) {
      throw given.size() == 1 ? pointingAt(given.get(0).getText(), e) : e;
    }
  }

  private List<Query> queries() throws IOException {
    if (Stream.of(pattern != null, file != null, !example.isEmpty()).filter(b -> b).count() != 1) {
      throw Failure.badInput(
          "Give the graph's name, then one of a pattern, --file FILE and --example ID..., as in\n"
              + "s3gnd query NAME '(dev:java) -3- (ux:design)'");
    }
    if (file != null) {
      return QueryFile.read(Input.of(file, terminal));
    }
    if (pattern == null) {
      return List.of(QueryBuilder.example(example.toArray(String[]::new)).build());
    }
    String text = pattern.equals("-") ? QueryFile.text(Input.of(Path.of("-"), terminal)) : pattern;
    return List.of(QueryBuilder.text(text).build());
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
    return request.build();
  }

  /** Shows the line of a pattern that has a syntax error, with a caret under its column. */
  private static Failure pointingAt(String text, RuntimeException e) {
    Matcher place =
        Pattern.compile("Pattern, (?:line (\\d{1,9}), )?column (\\d{1,9}):")
            .matcher(String.valueOf(e.getMessage()));
    if (text.isBlank() || !place.lookingAt()) {
      return Failure.of(e);
    }
    int number = place.group(1) == null ? 1 : Integer.parseInt(place.group(1));
    String line = text.lines().skip(Math.max(0, number - 1)).findFirst().orElse("");
    int[] before =
        line.codePoints().limit(Math.max(0, Integer.parseInt(place.group(2)) - 1)).toArray();
    int indent = Text.width(Text.printable(new String(before, 0, before.length)));
    return Failure.of(e).followedBy(line + "\n" + " ".repeat(indent) + "^");
  }
}
