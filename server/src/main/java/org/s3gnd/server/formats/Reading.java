package org.s3gnd.server.formats;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Set;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;

/** The reading of one file: what was asked for, what has been decided, and how to refuse. */
final class Reading {
  /** Stands for a line number in a message about the whole file. */
  static final long WHOLE_FILE = 0;

  private static final int MOST_UNUSED_LISTED = 100;

  final FileRole role;
  final ReadOptions given;
  final ReadLimits limits;

  /** The options as they were given or detected, for the report. */
  final ReadOptions.Builder used = ReadOptions.newBuilder();

  private final String name;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> unusedColumns = new LinkedHashSet<>();
  private boolean directed;

  Reading(String name, FileRole role, ReadOptions given, ReadLimits limits) {
    this.name = name;
    this.role = role;
    this.given = given;
    this.limits = limits;
  }

  /** Whether the file's name ends in one of these, before any ".gz". */
  boolean hasExtension(String... extensions) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(extensions).anyMatch(e -> lower.endsWith(e) || lower.endsWith(e + ".gz"));
  }

  /** Whether the format holds a whole graph, whose edges can only mean its own vertices. */
  boolean isSelfContained() {
    return switch (used.getFormat()) {
      case FILE_FORMAT_GML, FILE_FORMAT_GRAPHML, FILE_FORMAT_NODE_LINK -> true;
      default -> false;
    };
  }

  void note(String note) {
    notes.add(note);
  }

  void leftUnused(String column) {
    if (unusedColumns.size() < MOST_UNUSED_LISTED) {
      unusedColumns.add(Excerpt.printable(column, 100));
    } else {
      note("More columns are unused than the " + MOST_UNUSED_LISTED + " that are listed.");
    }
  }

  void sawDirection() {
    directed = true;
  }

  FileReport report() {
    return FileReport.newBuilder()
        .setName(name)
        .setReadOptions(used)
        .setDirectionIgnored(directed)
        .addAllUnusedColumns(unusedColumns)
        .addAllNotes(notes)
        .build();
  }

  EngineException invalid(long line, String problem) {
    return refusal(Reason.INVALID_GRAPH_DATA, line, problem);
  }

  EngineException ambiguous(long line, String problem) {
    return refusal(Reason.AMBIGUOUS_FILE, line, problem);
  }

  EngineException pastLimit(long line, String what, long limit, String unit) {
    return refusal(
        Reason.LIMIT_EXCEEDED,
        line,
        String.format(Locale.ROOT, "%s goes past the limit of %,d %s.", what, limit, unit));
  }

  EngineException secondGraph(long line) {
    return invalid(line, "a second graph begins here. Put each in its own file.");
  }

  void checkNesting(long line, int depth) {
    if (depth > limits.nesting()) {
      throw pastLimit(line, "the nesting", limits.nesting(), "levels");
    }
  }

  /** The graph builder's refusal of a record, with the record's place. */
  EngineException placed(long line, EngineException refusal) {
    return refusal.reason() == Reason.INVALID_GRAPH_DATA
        ? invalid(line, refusal.getMessage())
        : refusal;
  }

  private EngineException refusal(Reason reason, long line, String problem) {
    String file = name.isEmpty() ? "input" : Excerpt.printable(name, 200);
    return new EngineException(
        reason, file + (line == WHOLE_FILE ? "" : ", line " + line) + ": " + problem);
  }
}
