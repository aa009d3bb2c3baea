package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Text;
import org.s3gnd.core.graph.BuildReport;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileReport;

/** Signs in a built graph that it is not what was meant. */
public final class LoadWarnings {
  private static final int STRAYS_SHOWN = 3;
  private static final int MOST_COMPARED = 200_000;

  private LoadWarnings() {}

  /**
   * Each warning with its remedy.
   *
   * @param files how the builder's records were read; empty if they came as records
   */
  public static List<String> of(Graph graph, GraphBuilder builder, List<FileReport> files) {
    List<String> warnings = new ArrayList<>();
    long bothWays = builder.edgesBothWays();
    if (bothWays > 0 && files.stream().noneMatch(FileReport::getDirectionIgnored)) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "Direction was dropped: %,d of %,d edges %s listed both ways, and merged. If the order of an edge's ends matters, load with --directed.",
              bothWays,
              graph.edgeCount(),
              bothWays == 1 ? "was" : "were"));
    }
    BuildReport built = builder.report();
    // SIF declares only the vertices that have no edges.
    boolean declares =
        built.vertexRecords() > 0
            && files.stream()
                .noneMatch(file -> file.getReadOptions().getFormat() == FileFormat.FILE_FORMAT_SIF);
    if (declares && built.verticesCreated() > 0) {
      strays(graph, builder).ifPresent(warnings::add);
    }
    return warnings;
  }

  private static Optional<String> strays(Graph graph, GraphBuilder builder) {
    long strays = builder.report().verticesCreated();
    long ends =
        IntStream.range(0, graph.vertexCount())
            .filter(v -> graph.degree(v) > 0 || !builder.isDeclared(v))
            .count();
    int[] declared =
        IntStream.range(0, graph.vertexCount())
            .filter(builder::isDeclared)
            .limit(MOST_COMPARED)
            .toArray();
    List<String> first =
        IntStream.range(0, graph.vertexCount())
            .filter(v -> !builder.isDeclared(v))
            .limit(STRAYS_SHOWN)
            .mapToObj(graph::id)
            .toList();
    StringBuilder hints = new StringBuilder();
    for (String stray : first) {
      Arrays.stream(declared)
          .mapToObj(graph::id)
          .filter(nearTo(stray))
          .findFirst()
          .ifPresent(
              id ->
                  hints.append(
                      " Is " + Excerpt.of(stray) + " meant to be " + Excerpt.of(id) + "?"));
    }
    if (strays * 2 > ends) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "%,d of the %,d ends of edges are not among the vertices, such as %s. They became vertices without keywords. Check that vertices and edges belong together, or name the column that the ends are in with --id-column.%s",
              strays,
              ends,
              Excerpt.of(first),
              hints));
    }
    return hints.isEmpty()
        ? Optional.empty()
        : Optional.of("Edges name vertices that no record declares." + hints);
  }

  /**
   * Another case or one slip; but a digit more or less makes another id, unless it is a zero before
   * the rest.
   */
  private static Predicate<String> nearTo(String stray) {
    long number = CellText.whole(stray);
    if (number >= 0) {
      return id -> CellText.whole(id) == number;
    }
    String wanted = Text.fold(stray);
    boolean word =
        wanted.length() > 2
            && wanted.length() <= 100
            && wanted.chars().noneMatch(Character::isDigit);
    DamerauLevenshteinDistance slips = new DamerauLevenshteinDistance(1);
    return id ->
        Math.abs(id.length() - stray.length()) <= 1
            && (word ? slips.apply(wanted, Text.fold(id)) >= 0 : wanted.equals(Text.fold(id)));
  }
}
