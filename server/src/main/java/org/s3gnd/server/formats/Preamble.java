package org.s3gnd.server.formats;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.CellText;

/**
 * What an edge list says of itself before its edges: Matrix Market's banner and sizes, KONECT's
 * first comment, or a plain line of counts.
 */
final class Preamble {
  private static final Pattern COMMENTED_SIZES =
      Pattern.compile("(?m)^%\\s*+(\\d{1,15})\\s++\\1\\s++\\d++\\s*?$");
  private static final Pattern KONECT = Pattern.compile("%\\s*+(bip|asym)\\s");

  private final Load load;
  private final Reading reading;

  /** A row that gives the counts, unless the rows after it turn out to be more or fewer. */
  private @Nullable TableRow counts;

  Preamble(Load load, Reading reading) {
    this.load = load;
    this.reading = reading;
  }

  /** Takes the rows that are no edges off the start of the list. */
  void strip(String head, List<TableRow> leading, boolean whole) {
    Matcher konect = KONECT.matcher(head);
    if (head.regionMatches(true, 0, "%%MatrixMarket", 0, 14)) {
      matrixMarket(head, leading);
    } else if (konect.lookingAt()) {
      reading.isBipartite = konect.group(1).equals("bip");
      if (!reading.isBipartite) {
        reading.sawDirection();
      }
    } else if (!reading.given.hasHeader()) {
      plainCounts(leading, whole);
    }
  }

  private void matrixMarket(String head, List<TableRow> leading) {
    String banner = head.lines().findFirst().orElse("").toLowerCase(Locale.ROOT);
    TableRow first = leading.get(0);
    Matcher commented = COMMENTED_SIZES.matcher(head);
    boolean triple = first.cells.length == 3 && isWholeNumbers(first);
    long size = 0;
    if (banner.contains("array")) {
      throw reading.invalid(
          Reading.WHOLE_FILE,
          "this Matrix Market file is a dense matrix. " + TableShapes.LIST_EDGES);
    } else if (triple && first.cell(0).equals(first.cell(1))) {
      size = CellText.whole(leading.remove(0).cell(0));
    } else if (commented.find()) {
      size = Long.parseLong(commented.group(1));
    } else if (triple) {
      throw reading.invalid(
          first.line(),
          "this Matrix Market file is not square. If its rows and columns are two kinds of vertex, put '% bip' in place of its banner and its line of sizes.");
    }
    reading.isSymmetric = !banner.contains("general");
    if (!reading.isSymmetric) {
      reading.sawDirection();
    }
    // The line of sizes is all that such a file has of a vertex without edges.
    if (!load.join.hasTables()) {
      reading.checkImpliedVertices(first.line(), size);
      for (long v = 1; v <= size; v++) {
        load.checkpoint.run();
        load.sink.vertex(String.valueOf(v), List.of(), Map.of());
      }
    }
  }

  private void plainCounts(List<TableRow> leading, boolean whole) {
    int lone = 0;
    while (lone < Math.min(2, leading.size())
        && leading.get(lone).filledWidth() == 1
        && isWholeNumbers(leading.get(lone))) {
      lone++;
    }
    List<TableRow> rest = leading.subList(Math.max(lone, 1), leading.size());
    if (rest.isEmpty() || rest.stream().anyMatch(row -> row.filledWidth() < 2)) {
      return;
    }
    TableRow first = leading.get(0);
    if (lone > 0) {
      reading.note("The count on line " + first.line() + " was skipped.");
      leading.subList(0, lone).clear();
      return;
    }
    int width = first.filledWidth();
    if (isWholeNumbers(first)
        && (width == 2 || (width == 3 && first.cell(0).equals(first.cell(1))))) {
      long vertices = CellText.whole(first.cell(0));
      long edges = CellText.whole(first.cell(width - 1));
      List<String> ends =
          rest.stream().flatMap(row -> Stream.of(row.cell(0), row.cell(1))).distinct().toList();
      boolean bounded =
          ends.size() == vertices
              || (ends.size() < vertices
                  && ends.stream().allMatch(end -> CellText.whole(end) <= vertices));
      if (bounded && edges > 1 && (whole ? edges == rest.size() : edges >= rest.size())) {
        counts = leading.remove(0);
      }
    }
  }

  private static boolean isWholeNumbers(TableRow row) {
    return IntStream.range(0, row.filledWidth()).allMatch(i -> CellText.whole(row.cell(i)) >= 0);
  }

  /** Given how many rows followed, the row that was taken for counts and is an edge after all. */
  Optional<TableRow> mistaken(long rows) {
    if (counts == null || CellText.whole(counts.cell(counts.filledWidth() - 1)) != rows) {
      return Optional.ofNullable(counts);
    }
    reading.note(
        "Line "
            + counts.line()
            + " gives the numbers of vertices and edges, and was skipped. If it is an edge, pass --no-header.");
    return Optional.empty();
  }
}
