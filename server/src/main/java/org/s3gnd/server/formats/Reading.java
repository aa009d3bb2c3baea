package org.s3gnd.server.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.LongSupplier;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.FailureDetails;
import org.s3gnd.core.Reason;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.ReadOptions;
import org.s3gnd.v1.ReadingQuestion;

/** The reading of one file: what was asked for, what has been decided, and how to refuse. */
final class Reading {
  /** Stands for a line number in a message about the whole file. */
  static final long WHOLE_FILE = 0;

  private static final int MOST_LISTED = 100;
  private static final int MOST_IMPLIED_VERTICES = 100_000_000;

  final FileRole role;
  final ReadOptions given;
  final ReadLimits limits;

  /** The options as they were given or detected, for the report. */
  final ReadOptions.Builder used = ReadOptions.newBuilder();

  private final String name;
  private final Set<String> notes = new LinkedHashSet<>();
  private final Set<String> unusedColumns = new LinkedHashSet<>();
  private final Set<String> propertyColumns = new LinkedHashSet<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> ownAttributes = new HashSet<>();
  private LongSupplier position = () -> 0;
  private boolean directed;

  /** The file says that sources and targets are numbered apart. */
  boolean isBipartite;

  /** The file says that each of its edges runs both ways. */
  boolean isSymmetric;

  /** The file says that it was exported from here, so its ids are no mere serial numbers. */
  boolean isExport;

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
    return numbersItsVertices()
        || (used.getFormat() == FileFormat.FILE_FORMAT_NODE_LINK
            && role == FileRole.FILE_ROLE_UNSPECIFIED);
  }

  /** Whether the format leaves no doubt about what an edge's ends refer to. */
  boolean statesItsIds() {
    return numbersItsVertices()
        || used.getFormat() == FileFormat.FILE_FORMAT_TVE
        || used.getFormat() == FileFormat.FILE_FORMAT_SIF;
  }

  /** Whether the format's writers often give serial numbers as ids, and the names as labels. */
  boolean numbersItsVertices() {
    return switch (used.getFormat()) {
      case FILE_FORMAT_GML, FILE_FORMAT_GRAPHML, FILE_FORMAT_GEXF, FILE_FORMAT_PAJEK -> true;
      default -> false;
    };
  }

  /** Whether the format can say that a value is missing, so that the text "NA" is meant. */
  boolean hasNulls() {
    return switch (used.getFormat()) {
      case FILE_FORMAT_JSONL, FILE_FORMAT_NODE_LINK, FILE_FORMAT_PARQUET -> true;
      default -> false;
    };
  }

  /** Names an attribute that a reader makes up, and that the report must not mention. */
  void addOwnAttribute(String name) {
    ownAttributes.add(name);
  }

  boolean isOwnAttribute(Column column) {
    return ownAttributes.contains(column.name());
  }

  /** How much has been read, in characters or the like, for bounding a sample. */
  long position() {
    return position.getAsLong();
  }

  void measureBy(LongSupplier position) {
    this.position = position;
  }

  /** The reading of a part of this file, such as a workbook's sheet. */
  Reading part(String part, FileRole role, ReadOptions options) {
    Reading reading = new Reading(name + ", " + part, role, options, limits);
    reading.used.setFormat(used.getFormat());
    return reading;
  }

  /** Records a sign that the graph is not what was meant. */
  void warn(String problem) {
    warnings.add(place(WHOLE_FILE) + problem);
  }

  Set<String> warnings() {
    return warnings;
  }

  void madeProperty(String name) {
    if (propertyColumns.size() < MOST_LISTED) {
      propertyColumns.add(Excerpt.printable(name, 100));
    } else {
      note("More columns became properties than the " + MOST_LISTED + " that are listed.");
    }
  }

  void note(String note) {
    notes.add(note);
  }

  void leftUnused(String column) {
    if (unusedColumns.size() < MOST_LISTED) {
      unusedColumns.add(Excerpt.printable(column, 100));
    } else {
      note("More columns are unused than the " + MOST_LISTED + " that are listed.");
    }
  }

  void sawDirection() {
    directed = true;
  }

  FileReport report(boolean keptDirection) {
    return FileReport.newBuilder()
        .setName(name)
        .setReadOptions(used)
        .setDirectionIgnored(directed && !keptDirection)
        .addAllPropertyColumns(propertyColumns)
        .addAllUnusedColumns(unusedColumns)
        .addAllNotes(notes)
        .build();
  }

  EngineException invalid(long line, String problem) {
    return refusal(Reason.INVALID_GRAPH_DATA, line, problem);
  }

  /**
   * A refusal that gives the readings to choose from: in words, and as a {@link ReadingQuestion}.
   */
  EngineException ask(long line, String question, List<Choice> choices) {
    ReadingQuestion.Builder detail =
        ReadingQuestion.newBuilder()
            .setFile(Excerpt.printable(name, 200))
            .setQuestion(Excerpt.printable(question, 400));
    StringJoiner ways = new StringJoiner(", or ", " Pass ", ".").setEmptyValue("");
    for (Choice choice : choices) {
      detail.addChoices(choice.toMessage());
      ways.add(choice.flags() + " (" + choice.label() + ")");
    }
    return new EngineException(
        Reason.AMBIGUOUS_FILE,
        place(line) + question + ways,
        FailureDetails.attachment(detail.build()));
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

  /** A few bytes that state a count must not make the server build a graph of any size. */
  void checkImpliedVertices(long line, long count) {
    if (count > MOST_IMPLIED_VERTICES) {
      throw pastLimit(line, "the stated number of vertices", MOST_IMPLIED_VERTICES, "vertices");
    }
  }

  void checkUnpackedSize(long bytes) {
    if (bytes > limits.decompressedBytes()) {
      throw pastLimit(WHOLE_FILE, "the decompressed size", limits.decompressedBytes(), "bytes");
    }
  }

  /** A library's work on a binary file. */
  interface Parse<T> {
    T run() throws IOException;
  }

  /** Runs the step. A library reports damage by any exception at all, so each becomes a refusal. */
  <T> T parsing(String kind, Parse<T> step) {
    try {
      return step.run();
    } catch (IOException | RuntimeException e) {
      Throwable root = e;
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof EngineException refusal) {
          throw refusal;
        }
        root = cause;
      }
      String problem =
          root.getMessage() == null || root instanceof NullPointerException
              ? "a part is missing"
              : root.getMessage();
      throw invalid(
          WHOLE_FILE,
          "this "
              + kind
              + " cannot be read ("
              + Excerpt.printable(problem, 150)
              + "). Export it again.");
    }
  }

  void checkNesting(long line, int depth) {
    if (depth > limits.nesting()) {
      throw pastLimit(line, "the nesting", limits.nesting(), "levels");
    }
  }

  /** The sink's refusal of a record, with the record's place. */
  EngineException placed(long line, EngineException refusal) {
    return refusal.reason() == Reason.INVALID_GRAPH_DATA
        ? invalid(line, refusal.getMessage())
        : refusal;
  }

  private EngineException refusal(Reason reason, long line, String problem) {
    return new EngineException(reason, place(line) + problem);
  }

  private String place(long line) {
    String file = name.isEmpty() ? "input" : Excerpt.printable(name, 200);
    return file + (line == WHOLE_FILE ? "" : ", line " + line) + ": ";
  }
}
