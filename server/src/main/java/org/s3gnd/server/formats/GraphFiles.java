package org.s3gnd.server.formats;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Excerpt;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.GraphBuilder;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.FileReport;
import org.s3gnd.v1.FileRole;
import org.s3gnd.v1.LoadOptions;
import org.s3gnd.v1.ReadOptions;

/** Reads the files of one load into a {@link RecordSink}. Not thread-safe. */
public final class GraphFiles {
  private final Load load;
  private final ReadOptions options;
  private final ReadLimits limits;
  private final List<Reading> readings = new ArrayList<>();

  /**
   * Prepares a load. Whatever the options leave out is detected, file by file.
   *
   * @throws EngineException INVALID_REQUEST if an option has a value that means nothing
   */
  public GraphFiles(RecordSink sink, LoadOptions use, ReadOptions options, ReadLimits limits) {
    validate(options);
    load = new Load(sink, use);
    this.options = options;
    this.limits = limits;
  }

  /** Prepares a load into a graph builder. */
  public GraphFiles(GraphBuilder builder, ReadOptions options, ReadLimits limits) {
    this(new BuilderSink(builder), new BuilderSink(builder).options(), options, limits);
  }

  private static void validate(ReadOptions options) {
    if (options.getFormat() == FileFormat.UNRECOGNIZED) {
      throw new EngineException(
          Reason.INVALID_REQUEST, "This server does not know that --input-format. Leave it out.");
    }
    if (!options.getSeparator().isEmpty()) {
      Separators.parse(options.getSeparator());
    }
    if (!options.getDecimalMark().matches("[.,]?")) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "--decimal-mark takes '.' or ',', not " + Excerpt.of(options.getDecimalMark()) + ".");
    }
    String encoding = options.getEncoding();
    if (!encoding.isEmpty()
        && !(encoding.matches("\\p{Alnum}[\\w.:+-]*") && Charset.isSupported(encoding))) {
      throw new EngineException(
          Reason.INVALID_REQUEST,
          "--encoding takes a name such as UTF-8 or windows-1252, not "
              + Excerpt.of(encoding)
              + ".");
    }
  }

  /**
   * Reads one file, plain or gzipped, to its end. The stream is left open.
   *
   * @param name for messages, and as a hint of the format
   * @throws EngineException INVALID_GRAPH_DATA, AMBIGUOUS_FILE or LIMIT_EXCEEDED, with the file and
   *     line; the builder then holds part of the file, and must be dropped
   * @throws IOException only if {@code in} does
   */
  public FileReport read(String name, FileRole role, InputStream in) throws IOException {
    Reading reading = new Reading(name, role, options, limits);
    try (InputStream bytes = Unpacker.open(reading, in)) {
      TextInput text = new TextInput(reading, bytes);
      if (text.head().isBlank() && text.head().length() < 1000) {
        throw reading.invalid(Reading.WHOLE_FILE, "the file is empty. Export it again.");
      }
      FileFormat format = options.getFormat();
      if (format == FileFormat.FILE_FORMAT_UNSPECIFIED) {
        format = FormatDetector.detect(reading, text);
      }
      reading.used.setFormat(format);
      switch (format) {
        case FILE_FORMAT_GML -> new GmlReader(load, reading, text).read();
        case FILE_FORMAT_GRAPHML -> GraphmlReader.read(load, reading, text);
        case FILE_FORMAT_JSONL -> JsonInput.read(load, reading, text, JsonLinesReader::read);
        case FILE_FORMAT_NODE_LINK -> JsonInput.read(load, reading, text, NodeLinkReader::read);
        case FILE_FORMAT_TVE -> new TveReader(load, reading, text).read();
        default -> new TableReader(load, reading, text).read();
      }
    }
    readings.add(reading);
    return reading.report();
  }

  /**
   * Ends the load, and says how each file was read. A table of vertices may wait for the edges to
   * show which column is its id; if none came, its vertices reach the sink only now.
   */
  public List<FileReport> finish() {
    return readings.stream().map(Reading::report).toList();
  }
}
