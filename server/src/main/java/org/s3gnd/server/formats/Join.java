package org.s3gnd.server.formats;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.s3gnd.core.CellText;
import org.s3gnd.core.Excerpt;

/**
 * Finds how edges refer to the vertices before them: by the column that looks like the id, by
 * another column, or by position. It looks up a sample of the ends in each.
 */
final class Join {
  /** The values of --id-column that mean positions, counted from 0 and from 1. */
  static final List<String> POSITIONS = List.of("row:0", "row:1");

  private static final int NOT_BY_POSITION = -1;
  private static final int ENDS_LOOKED_UP = 1000;

  /** Edges name vertices by this column or, if {@code base} is not negative, by position. */
  private record Way(Column column, int base) {}

  final VertexNames names = new VertexNames();
  private final List<VertexRows> tables = new ArrayList<>();
  private final List<String> idsByPosition = new ArrayList<>();
  private int base = NOT_BY_POSITION;
  private boolean settled;

  /** Whether no edges have come yet. */
  boolean isOpen() {
    return !settled;
  }

  void add(VertexRows table) {
    tables.add(table);
  }

  /** Whether a vertex table came earlier, and each of these is in a column that may be its id. */
  boolean knows(List<String> cells) {
    Set<String> wanted = cells.stream().map(Ids::comparable).collect(Collectors.toSet());
    return tables.stream()
        .anyMatch(table -> table.sharesOf(wanted).values().stream().anyMatch(share -> share == 1));
  }

  boolean hasTables() {
    return !tables.isEmpty();
  }

  /** Decides by the first edges, and lets the vertices that waited for them go to the sink. */
  void settle(Reading reading, List<String> ends) {
    Set<String> wanted =
        ends.stream()
            .distinct()
            .limit(ENDS_LOOKED_UP)
            .map(Ids::comparable)
            .collect(Collectors.toCollection(LinkedHashSet::new));
    // With several tables of vertices, each has only its part of the ends.
    if (tables.size() == 1 && !wanted.isEmpty() && tables.get(0).isJoinable()) {
      VertexRows table = tables.get(0);
      Way way = weigh(reading, table, wanted, ends);
      base = way.base;
      if (base == NOT_BY_POSITION) {
        table.joinOn(way.column);
      } else {
        reading.note(
            "Edges give the positions of vertices, counted from "
                + base
                + ", and were matched by them.");
        table.joinByPosition(base, idsByPosition);
      }
    }
    close();
    settled = true;
  }

  /** Lets the vertices that wait go to the sink, under the id that their columns suggest. */
  void close() {
    tables.forEach(VertexRows::release);
    tables.clear();
  }

  private static Way weigh(
      Reading reading, VertexRows table, Set<String> wanted, List<String> ends) {
    Way usual = new Way(table.id(), NOT_BY_POSITION);
    String option = reading.given.getIdColumn();
    if (POSITIONS.contains(option)) {
      return new Way(table.id(), POSITIONS.indexOf(option));
    }
    Map<Column, Double> shares = table.sharesOf(wanted);
    double own = Objects.requireNonNull(shares.remove(table.id()));
    if (own == 1) {
      return usual;
    }
    if (!option.isEmpty()) {
      // The id is settled, so there is nothing left to ask: one other column may be the key to it.
      List<Column> keys =
          shares.keySet().stream()
              .filter(c -> shares.getOrDefault(c, 0.0) > Math.max(own, 0.9))
              .toList();
      return keys.size() == 1 ? new Way(keys.get(0), NOT_BY_POSITION) : usual;
    }
    Weighing<Way> ways = new Weighing<>();
    shares.forEach(
        (column, share) -> {
          if (share >= 0.5 && share > own) {
            ways.add(
                new Way(column, NOT_BY_POSITION),
                10 * share + (share == 1 ? 3 : 0),
                byColumn(column, "edges name vertices by "));
          }
        });
    boolean rivalled = shares.values().stream().anyMatch(share -> share >= 0.5 && share > own);
    // In one file an end that is no id is an error; a table may well list only some vertices.
    boolean positioned =
        !rivalled
            && (own < 0.5 || reading.isSelfContained())
            && addPositions(ways, reading, table, ends, own);
    if (!rivalled && !positioned && (own > 0 || !table.isWholeTable())) {
      return usual;
    }
    ways.add(
        usual,
        own == 0 ? 0 : positioned ? Weighing.CLEAR : 10 * own + 2,
        byColumn(table.id(), "load as it is, with the id "));
    return ways.decide(
        reading,
        Reading.WHOLE_FILE,
        (own == 0 ? "no end of an edge is" : "some ends of edges are not")
            + " in the vertices' column "
            + Excerpt.of(table.id().name())
            + ": the ends are such as "
            + Excerpt.of(wanted.stream().limit(3).toList())
            + ", and the ids such as "
            + Excerpt.of(table.firstIds())
            + ". Check that the two belong together.");
  }

  private static Choice byColumn(Column column, String words) {
    return Choice.of(words + Excerpt.of(column.name()), o -> o.setIdColumn(column.option()));
  }

  /** Says whether the ends can be positions at all. */
  private static boolean addPositions(
      Weighing<Way> ways, Reading reading, VertexRows table, List<String> ends, double own) {
    LongSummaryStatistics range =
        ends.stream().mapToLong(end -> CellText.whole(Ids.comparable(end))).summaryStatistics();
    boolean any = false;
    for (int first = 0; first < (reading.isSelfContained() ? 1 : 2); first++) {
      if (range.getMin() >= first && range.getMax() < table.count() + first) {
        any = true;
        String option = POSITIONS.get(first);
        // Ids that are numbers too, and hold some of the ends, make positions a mere possibility.
        ways.add(
            new Way(table.id(), first),
            own == 0 || reading.isSelfContained() ? 5 : 0,
            Choice.of("edges give positions, counted from " + first, o -> o.setIdColumn(option)));
      }
    }
    return any;
  }

  boolean isByPosition() {
    return base != NOT_BY_POSITION;
  }

  String idAt(Reading reading, long line, String end) {
    long position = CellText.whole(Ids.comparable(end)) - base;
    if (position < 0 || position >= idsByPosition.size()) {
      throw reading.invalid(
          line,
          "edges give the positions of "
              + idsByPosition.size()
              + " vertices, counted from "
              + base
              + ", and "
              + Excerpt.of(end)
              + " is none of them. Correct it, or name the column that the ends are in with --id-column.");
    }
    return idsByPosition.get((int) position);
  }
}
