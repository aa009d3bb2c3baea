package org.s3gnd.server.formats;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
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
  private static final int MAGIC_BYTES = 5;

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
    this(
        new BuilderSink(builder),
        LoadOptions.newBuilder()
            .setJaccardWeights(builder.options().jaccardWeights())
            .setDirected(builder.options().directed())
            .build(),
        options,
        limits);
  }

  /** Sets what runs often while a reader works without taking bytes, and may throw to cancel. */
  public GraphFiles withCheckpoint(Runnable checkpoint) {
    load.checkpoint = checkpoint;
    return this;
  }

  private static void validate(ReadOptions options) {
    if (options.getFormat() == FileFormat.UNRECOGNIZED) {
      throw new EngineException(
          Reason.INVALID_REQUEST, "This server does not know that --input-format. Leave it out.");
    }
    if (!options.getSeparator().isEmpty()) {
      Separators.parse(options.getSeparator());
    }
    if (!options.getQuoting().isEmpty()) {
      Quoting.parse(options.getQuoting());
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
   *     line; the sink then holds part of the file, and must be dropped
   * @throws IOException only if {@code in} does
   */
  public void read(String name, FileRole role, InputStream in) throws IOException {
    Reading reading = new Reading(name, role, options, limits);
    try (PushbackInputStream bytes =
        new PushbackInputStream(Unpacker.open(reading, in), MAGIC_BYTES)) {
      reading.used.setFormat(binaryFormat(bytes));
      switch (reading.used.getFormat()) {
        case FILE_FORMAT_XLSX -> {
          try (Spool spool = Spool.of(reading, bytes)) {
            readings.addAll(WorkbookReader.read(load, reading, spool.path));
          }
          return;
        }
        case FILE_FORMAT_PARQUET -> {
          try (Spool spool = Spool.of(reading, bytes)) {
            ParquetRows.read(load, reading, spool.path);
          }
        }
        default -> readText(reading, new TextInput(reading, bytes));
      }
    }
    readings.add(reading);
  }

  /** The format that is given, or that the first bytes show; else unspecified. */
  private FileFormat binaryFormat(PushbackInputStream bytes) throws IOException {
    byte[] magic = bytes.readNBytes(MAGIC_BYTES);
    bytes.unread(magic);
    String start = new String(magic, ISO_8859_1);
    if (options.getFormat() != FileFormat.FILE_FORMAT_UNSPECIFIED) {
      return options.getFormat();
    }
    if (start.startsWith("PK\3\4")) {
      return FileFormat.FILE_FORMAT_XLSX;
    }
    return start.equals("PAR1\u0015") ? FileFormat.FILE_FORMAT_PARQUET : options.getFormat();
  }

  private void readText(Reading reading, TextInput text) throws IOException {
    if (text.head().isBlank() && text.head().length() < 1000) {
      throw reading.invalid(Reading.WHOLE_FILE, "the file is empty. Export it again.");
    }
    if (reading.used.getFormat() == FileFormat.FILE_FORMAT_UNSPECIFIED) {
      reading.used.setFormat(FormatDetector.detect(reading, text));
    }
    switch (reading.used.getFormat()) {
      case FILE_FORMAT_GML -> new GmlReader(load, reading, text).read();
      case FILE_FORMAT_GRAPHML, FILE_FORMAT_GEXF -> readXml(reading, text);
      case FILE_FORMAT_JSONL -> JsonInput.read(load, reading, text, JsonLinesReader::read);
      case FILE_FORMAT_NODE_LINK ->
          JsonInput.read(
              load,
              reading,
              text,
              switch (JsonShape.of(reading, text)) {
                case BY_ID -> JsonMapReader::readById;
                case BY_COLUMN -> JsonMapReader::readByColumn;
                case GRAPH, RECORDS -> NodeLinkReader::read;
              });
      case FILE_FORMAT_PAJEK -> new PajekReader(load, reading, text).read();
      case FILE_FORMAT_SIF -> SifReader.read(load, reading, text);
      case FILE_FORMAT_TVE -> new TveReader(load, reading, text).read();
      default -> TableReader.read(load, reading, text);
    }
  }

  private void readXml(Reading reading, TextInput text) throws IOException {
    Records records = new Records(load, reading);
    XmlInput.read(
        reading,
        text,
        reading.used.getFormat() == FileFormat.FILE_FORMAT_GEXF
            ? xml -> new GexfReader(reading, xml, records).read()
            : xml -> new GraphmlReader(reading, xml, records).read());
    records.finish();
  }

  /**
   * Ends the load, and says how each file was read. A table of vertices may wait for the edges to
   * show which column is its id; if none came, its vertices reach the sink only now.
   */
  public List<FileReport> finish() {
    load.join.close();
    return readings.stream().map(reading -> reading.report(load.options.getDirected())).toList();
  }

  /** The signs, in the files so far, that the graph is not what was meant. */
  public List<String> warnings() {
    return readings.stream().flatMap(reading -> reading.warnings().stream()).toList();
  }
}
