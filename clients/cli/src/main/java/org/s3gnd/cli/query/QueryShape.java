package org.s3gnd.cli.query;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Choices;
import org.s3gnd.cli.command.Failure;
import org.s3gnd.cli.command.Input;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.client.QueryBuilder;
import org.s3gnd.v1.Aggregate;
import org.s3gnd.v1.Query;
import picocli.CommandLine.Option;

/** The flags that give a pattern and say what counts as a match. They win over what a file says. */
public final class QueryShape {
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

  @Option(
      names = "--max",
      order = 10,
      paramLabel = "D",
      description = "Matches in which no role falls short by more than D.")
  private @Nullable Double max;

  @Option(
      names = "--sum",
      order = 11,
      paramLabel = "D",
      description = "Matches whose roles fall short by at most D in all.")
  private @Nullable Double sum;

  @Option(
      names = "--avg",
      order = 12,
      paramLabel = "D",
      description = "Matches whose roles fall short by at most D on average.")
  private @Nullable Double avg;

  @Option(
      names = "--aggregate",
      order = 13,
      paramLabel = "HOW",
      converter = Choices.Aggregates.class,
      completionCandidates = Choices.Aggregates.class,
      description = "Score by max (the default), sum or avg, without setting a threshold.")
  private @Nullable Aggregate aggregate;

  @Option(
      names = "--induced",
      order = 14,
      description = "Allow no edge among a match's vertices that the pattern does not have.")
  private boolean induced;

  @Option(
      names = "--up-to-symmetry",
      order = 31,
      description = "One of the matches that differ only by a symmetry: a triangle counts once.")
  private boolean upToSymmetry;

  @Option(
      names = "--pin",
      order = 35,
      paramLabel = "ROLE=ID",
      description = "Fix a role to one graph vertex. May be repeated.")
  private Map<String, String> pins = new LinkedHashMap<>();

  @Option(
      names = "--exclude",
      order = 36,
      paramLabel = "ID",
      description = "Keep a graph vertex out of every match. May be repeated.")
  private List<String> exclude = new ArrayList<>();

  /** The queries of the PATTERN argument, the file or the example, with these flags applied. */
  public List<Query> queries(@Nullable String pattern, Terminal terminal) throws IOException {
    if (Stream.of(max, sum, avg, aggregate).filter(Objects::nonNull).count() > 1) {
      throw Failure.badInput("Give only one of --max, --sum, --avg and --aggregate.");
    }
    return given(pattern, terminal).stream().map(this::applyTo).toList();
  }

  private List<Query> given(@Nullable String pattern, Terminal terminal) throws IOException {
    if (Stream.of(pattern != null, file != null, !example.isEmpty()).filter(b -> b).count() != 1) {
      throw Failure.badInput(
          "Give the graph's name, then one of a pattern, --file FILE and --example ID..., as in\n"
              + "NAME '(dev:java) -3- (ux:design)'");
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

  private Query applyTo(Query original) {
    Query.Builder query = original.toBuilder().addAllExclude(exclude).putAllPins(pins);
    threshold(query, Aggregate.AGGREGATE_MAX, max);
    threshold(query, Aggregate.AGGREGATE_SUM, sum);
    threshold(query, Aggregate.AGGREGATE_AVG, avg);
    Optional.ofNullable(aggregate).ifPresent(query::setAggregate);
    return query
        .setInduced(induced || original.getInduced())
        .setUpToSymmetry(upToSymmetry || original.getUpToSymmetry())
        .build();
  }

  private static void threshold(Query.Builder query, Aggregate how, @Nullable Double threshold) {
    if (threshold != null) {
      query.setAggregate(how).setThreshold(threshold);
    }
  }

  /** Shows the line of a pattern that has a syntax error, with a caret under its column. */
  public static Failure pointingAt(List<Query> queries, RuntimeException e) {
    String text = queries.size() == 1 ? queries.get(0).getText() : "";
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
