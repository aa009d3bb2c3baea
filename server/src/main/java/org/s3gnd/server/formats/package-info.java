/**
 * Graph files, in and out. {@link org.s3gnd.server.formats.GraphFiles} reads and {@link
 * org.s3gnd.server.formats.GraphExport} writes; docs/formats.md is the manual.
 *
 * <p>A file passes through three stages, each of which streams:
 *
 * <ol>
 *   <li>Bytes to text: {@code Unpacker}, {@code Decoder}, {@code TextInput}.
 *   <li>Text to rows: {@code FormatDetector} picks one reader. {@code TableReader} (over {@code
 *       CsvRows} or {@code WordRows}) gives rows with columns; {@code GmlReader}, {@code
 *       GraphmlReader}, {@code JsonLinesReader}, {@code NodeLinkReader} and {@code TveReader} give
 *       rows with {@code Attributes}. A reader knows syntax alone.
 *   <li>Rows to the graph builder: {@code VertexRows} and {@code EdgeRows} decide, in the same way
 *       for every format, which columns are the id, keywords, ends and weight.
 * </ol>
 *
 * <p>{@code Reading} records each decision for the report. A guess is always reported, and where
 * two readings are about as likely the file is refused with the option that settles it.
 */
package org.s3gnd.server.formats;
