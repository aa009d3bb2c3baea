package org.s3gnd.cli.graphs;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.s3gnd.cli.command.Choices;
import org.s3gnd.v1.FileFormat;
import org.s3gnd.v1.ReadOptions;
import picocli.CommandLine.Option;

/** The flags that say how files are read. The server detects whatever they leave out. */
public final class ReadFlags {
  @Option(
      names = "--input-format",
      order = 100,
      paramLabel = "FORMAT",
      converter = Choices.InputFormats.class,
      completionCandidates = Choices.InputFormats.class,
      description = "One of ${COMPLETION-CANDIDATES}. TSV is csv.")
  private FileFormat format = FileFormat.FILE_FORMAT_UNSPECIFIED;

  @Option(
      names = "--encoding",
      order = 101,
      paramLabel = "CHARSET",
      description = "Such as UTF-8 or windows-1252.")
  private String encoding = "";

  @Option(
      names = "--separator",
      order = 102,
      paramLabel = "CHAR",
      description = "The character between a table's cells, or 'tab'.")
  private String separator = "";

  @Option(
      names = "--header",
      order = 103,
      negatable = true,
      description = "Whether a table or an edge list begins with column names.")
  private @Nullable Boolean header;

  @Option(
      names = "--decimal-mark",
      order = 104,
      paramLabel = "CHAR",
      description = "The decimal mark of weights: '.' or ','.")
  private String decimalMark = "";

  @Option(
      names = "--id-column",
      order = 105,
      paramLabel = "COLUMN",
      description = "The column or attribute of vertex ids, by name or by position from 1.")
  private String idColumn = "";

  @Option(
      names = "--keyword-column",
      order = 106,
      paramLabel = "COLUMN",
      description = "A column or attribute that feeds keywords. May be repeated.")
  private List<String> keywordColumns = new ArrayList<>();

  @Option(
      names = "--keyword-separator",
      order = 107,
      paramLabel = "TEXT",
      description = "What stands between keywords in a cell; '' keeps each cell whole.")
  private @Nullable String keywordSeparator;

  @Option(
      names = "--source-column",
      order = 108,
      paramLabel = "COLUMN",
      description = "The column of one end of an edge.")
  private String sourceColumn = "";

  @Option(
      names = "--target-column",
      order = 109,
      paramLabel = "COLUMN",
      description = "The column of the other end.")
  private String targetColumn = "";

  @Option(
      names = "--weight-column",
      order = 110,
      paramLabel = "COLUMN",
      description = "The column or attribute of weights; '' gives every edge weight 1.")
  private @Nullable String weightColumn;

  @Option(
      names = "--type-column",
      order = 111,
      paramLabel = "COLUMN",
      description = "The column or attribute of edge types. Without it, edges have none.")
  private String typeColumn = "";

  @Option(
      names = "--quoting",
      order = 102,
      paramLabel = "STYLE",
      description = "How cells are quoted: double, backslash, single or none.")
  private String quoting = "";

  @Option(
      names = "--sheet",
      order = 103,
      paramLabel = "NAME",
      description = "The sheet of a workbook.")
  private String sheet = "";

  public ReadOptions value() {
    ReadOptions.Builder read =
        ReadOptions.newBuilder()
            .setFormat(format)
            .setEncoding(encoding)
            .setSeparator(separator)
            .setDecimalMark(decimalMark)
            .setIdColumn(idColumn)
            .addAllKeywordColumns(keywordColumns)
            .setSourceColumn(sourceColumn)
            .setTargetColumn(targetColumn)
            .setTypeColumn(typeColumn)
            .setQuoting(quoting)
            .setSheet(sheet);
    if (header != null) {
      read.setHeader(header);
    }
    if (keywordSeparator != null) {
      read.setKeywordSeparator(keywordSeparator);
    }
    if (weightColumn != null) {
      read.setWeightColumn(weightColumn);
    }
    return read.build();
  }
}
