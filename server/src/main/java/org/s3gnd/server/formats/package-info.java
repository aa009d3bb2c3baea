/**
 * Graph files, in and out. {@link org.s3gnd.server.formats.GraphFiles} reads and {@link
 * org.s3gnd.server.formats.GraphExport} writes; docs/formats.md is the manual.
 *
 * <p>A file passes through three stages:
 *
 * <ol>
 *   <li>Bytes to text: {@code Unpacker}, {@code Decoder}, {@code TextInput}. Parquet and workbooks
 *       go to a {@code Spool} instead.
 *   <li>Text to rows: {@code FormatDetector} picks one reader, or {@code ForeignFormats} refuses by
 *       name. {@code TableReader} (over {@code CsvRows}, {@code WordRows}, {@code ParquetRows} or a
 *       sheet) gives rows with columns; the other readers give rows with {@code Attributes}. A
 *       reader knows syntax alone.
 *   <li>Rows to a {@link org.s3gnd.server.formats.RecordSink}: {@code VertexRows} and {@code
 *       EdgeRows} hold back a {@code Sample}, give each column its role in the same way for every
 *       format, and then stream.
 * </ol>
 *
 * <p>{@code Separators}, {@code Quoting}, {@code HeaderSearch}, {@code Ends}, {@code WeightColumn}
 * and {@code Join} each score the possible readings, by {@code ColumnNames} and by the {@code
 * Profile} of the values. {@code Weighing} takes a clear winner, and otherwise asks, with a {@code
 * Choice} for each reading. {@code Reading} records each decision for the report, and {@link
 * org.s3gnd.server.formats.LoadWarnings} judges the graph that came of it.
 */
package org.s3gnd.server.formats;
