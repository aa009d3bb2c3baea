package org.s3gnd.cli.reports;

import static org.s3gnd.cli.terminal.Text.brief;
import static org.s3gnd.cli.terminal.Text.grouped;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.s3gnd.cli.terminal.Table;
import org.s3gnd.cli.terminal.Table.Cell;
import org.s3gnd.cli.terminal.Terminal;
import org.s3gnd.cli.terminal.Text;
import org.s3gnd.v1.Bin;
import org.s3gnd.v1.GraphInfo;
import org.s3gnd.v1.GraphProfile;
import org.s3gnd.v1.PropertyProfile;
import org.s3gnd.v1.Spread;

/** Prints a graph's profile for people. A table that would be empty is left out. */
record ProfileTables(Terminal terminal, GraphInfo graph) {
  private static final int TEXTS_SHOWN = 3;
  private static final int LONGEST_TEXT = 24;
  private static final int LONGEST_BAR = 40;

  private record Named(String name, Spread spread) {}

  void print(boolean histograms) throws IOException {
    GraphProfile profile = graph.getProfile();
    List<Named> spreads = spreads(profile);
    table(
        figures("Spread", Stream.of("min", "25%", "median", "75%", "max", "mean")),
        spreads.stream().map(ProfileTables::spreadRow));
    table(
        figures("Commonest keywords", Stream.of("vertices")),
        profile.getTopKeywordsList().stream()
            .map(k -> counted(k.getKeyword(), k.getVertexCount())));
    table(
        figures("Commonest edge types", Stream.of("edges")),
        profile.getTopTypesList().stream().map(t -> counted(t.getType(), t.getEdgeCount())));
    table(
        List.of(Cell.of("Properties"), Cell.of("kind"), Cell.number("vertices"), Cell.of("values")),
        profile.getPropertiesList().stream().map(ProfileTables::propertyRow));
    if (histograms) {
      for (Named named : spreads) {
        histogram(named);
      }
    }
  }

  private static List<Named> spreads(GraphProfile profile) {
    List<Named> spreads = new ArrayList<>();
    if (profile.hasWeights()) {
      spreads.add(new Named("edge weight", profile.getWeights()));
    }
    if (profile.hasDegrees()) {
      spreads.add(new Named("degree", profile.getDegrees()));
    }
    for (PropertyProfile property : profile.getPropertiesList()) {
      if (property.hasNumbers()) {
        // As a condition spells it, and so apart from the two above.
        spreads.add(new Named("." + property.getName(), property.getNumbers()));
      }
    }
    return spreads;
  }

  private static List<Cell> spreadRow(Named named) {
    Spread of = named.spread;
    return figures(
        "  " + named.name,
        Stream.of(of.getMin(), of.getP25(), of.getMedian(), of.getP75(), of.getMax(), of.getMean())
            .map(Text::brief));
  }

  private static List<Cell> propertyRow(PropertyProfile property) {
    long numbers = property.getNumberCount();
    long texts = property.getTextCount();
    String mixed =
        Text.counted(numbers, "number", "numbers") + ", " + Text.counted(texts, "text", "texts");
    Stream<String> range =
        numbers == 0
            ? Stream.of()
            : Stream.of(range(property.getNumbers().getMin(), property.getNumbers().getMax()));
    Stream<String> commonest =
        property.getTopTextsList().stream()
            .limit(TEXTS_SHOWN)
            .map(
                top ->
                    "%s (%s)".formatted(shortened(top.getText()), grouped(top.getVertexCount())));
    String more = property.getTopTextsCount() > TEXTS_SHOWN ? ", ..." : "";
    return List.of(
        Cell.of("  " + property.getName()),
        Cell.of(texts == 0 ? "number" : numbers == 0 ? "text" : mixed),
        Cell.number(grouped(numbers + texts)),
        Cell.of(Stream.concat(range, commonest).collect(Collectors.joining(", ", "", more))));
  }

  private void histogram(Named named) throws IOException {
    List<Bin> bins = named.spread.getBinsList();
    double most = bins.stream().mapToLong(Bin::getCount).max().orElse(1);
    table(
        List.of(Cell.of("Histogram of " + named.name), Cell.number("count")),
        bins.stream()
            .map(
                bin ->
                    List.of(
                        Cell.of("  " + range(bin.getMin(), bin.getMax())),
                        Cell.number(grouped(bin.getCount())),
                        Cell.of(
                            "#".repeat((int) Math.ceil(LONGEST_BAR * (bin.getCount() / most)))))));
  }

  private void table(List<Cell> header, Stream<List<Cell>> rows) throws IOException {
    Table table = new Table(terminal);
    table.header(header);
    rows.forEach(table::row);
    if (table.waitingRows() > 1) {
      terminal.blankLine();
      table.print();
    }
  }

  private static List<Cell> counted(String name, long count) {
    return figures("  " + name, Stream.of(grouped(count)));
  }

  private static List<Cell> figures(String label, Stream<String> figures) {
    return Stream.concat(Stream.of(Cell.of(label)), figures.map(Cell::number)).toList();
  }

  private static String range(double min, double max) {
    return min == max ? brief(min) : brief(min) + " to " + brief(max);
  }

  private static String shortened(String text) {
    return text.codePointCount(0, text.length()) <= LONGEST_TEXT
        ? text
        : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "...";
  }
}
