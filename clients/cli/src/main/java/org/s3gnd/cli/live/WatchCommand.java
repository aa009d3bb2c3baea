package org.s3gnd.cli.live;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.answers.EventWriter;
import org.s3gnd.cli.command.Amounts;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.GraphCommand;
import org.s3gnd.cli.query.QueryShape;
import org.s3gnd.cli.query.ShowOptions;
import org.s3gnd.cli.reports.ReportOptions;
import org.s3gnd.cli.reports.Reports;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.core.Excerpt;
import org.s3gnd.v1.Mark;
import org.s3gnd.v1.Query;
import org.s3gnd.v1.WatchRequest;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.TypeConversionException;

@Command(
    name = "watch",
    customSynopsis = "s3gnd watch NAME (PATTERN | --file FILE | --example ID...) [OPTIONS]",
    description = {
      "Tell when matches come, go or change their score.",
      "It prints the present matches as added, then what each batch of changes does to them, until"
          + " Ctrl-C. After a lost connection it goes on where it was. Without a threshold, only"
          + " perfect matches count. Without --server, it asks 127.0.0.1 at S3GND_PORT or 50051."
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  s3gnd watch staff '(dev:java) -3- (ux:design) -3- (rep:sales)' --max 1",
      "  s3gnd watch staff --file queries.jsonl --changes-only --format jsonl"
    })
public final class WatchCommand extends GraphCommand {
  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "The pattern as text, as for query; - for stdin.")
  private @Nullable String pattern;

  @Mixin private QueryShape shape;

  @Option(names = "--changes-only", order = 20, description = "Leave out the present matches.")
  private boolean changesOnly;

  @Option(
      names = "--from",
      order = 21,
      paramLabel = "GRAPH_ID:VERSION",
      converter = Marks.class,
      description = "Go on from an earlier watch's mark: tell every change since that version.")
  private @Nullable Mark from;

  @Option(
      names = "--until",
      order = 22,
      paramLabel = "VERSION",
      converter = Amounts.LongNatural.class,
      description = "End at the first mark of this version or a later one.")
  private long until = Long.MAX_VALUE;

  @Option(
      names = "--format",
      order = 40,
      paramLabel = "FORMAT",
      converter = ReportOptions.Formats.class,
      completionCandidates = ReportOptions.Formats.class,
      description = "table (the default), or jsonl, which has the marks too.")
  private Reports.Format format = Reports.Format.TABLE;

  @Option(
      names = "--explain",
      order = 41,
      description = "Show why each added or rescored match scores what it does.")
  private boolean explain;

  @Mixin private ShowOptions show;

  public WatchCommand(Terminal terminal) {
    super(terminal);
  }

  @Override
  protected void run() throws IOException {
    List<Query> queries = shape.queries(pattern, terminal);
    requireOwnNames(queries);
    try (WatchThreads watches = new WatchThreads(connections, terminal, until)) {
      for (Query query : queries) {
        WatchRequest request = request(query);
        watches.start(request, new EventWriter(terminal, request, format == Reports.Format.JSONL));
      }
      watches.await();
    } catch (Failure e) {
      throw queries.size() == 1 && queries.get(0).getName().isEmpty()
          ? QueryShape.pointingAt(queries, e)
          : e;
    }
  }

  private static void requireOwnNames(List<Query> queries) {
    Set<String> names = new HashSet<>();
    for (Query query : queries) {
      if (!names.add(query.getName())) {
        throw Failure.badInput(
            "Two queries are named %s, so their events could not be told apart. Rename one."
                .formatted(Excerpt.of(query.getName())));
      }
    }
  }

  private WatchRequest request(Query query) {
    WatchRequest.Builder request =
        WatchRequest.newBuilder()
            .setGraph(graph)
            .setQuery(query.toBuilder().setThreshold(query.getThreshold()))
            .setChangesOnly(changesOnly)
            .setExplainMatches(explain);
    if (from != null) {
      request.setResumeFrom(from);
    }
    show.fields().ifPresent(request::setVertexFields);
    return request.build();
  }

  static final class Marks implements ITypeConverter<Mark> {
    @Override
    public Mark convert(String text) {
      if (!text.matches(".+:\\d{1,18}")) {
        throw new TypeConversionException(
            "expected the graph's id, as a watch prints it when it begins, a colon and a version,"
                + " not "
                + Excerpt.of(text));
      }
      int colon = text.lastIndexOf(':');
      return Mark.newBuilder()
          .setGraphId(text.substring(0, colon))
          .setVersion(Long.parseLong(text.substring(colon + 1)))
          .build();
    }
  }
}
