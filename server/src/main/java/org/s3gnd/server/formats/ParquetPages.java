package org.s3gnd.server.formats;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, read and unpacked one at a time. This is the part that
 * Parquet's own library does only with Hadoop.
 */
final class ParquetPages implements PageReader {
  private static final int HEADER_BUFFER = 1 << 10;

  private final Reading reading;
  private final FileChannel file;
  private final ColumnMetaData column;
  private final LongConsumer unpacking;
  private long offset;

  /** {@code unpacking} is told each page's size before it is unpacked, and may refuse it. */
  ParquetPages(Reading reading, FileChannel file, ColumnMetaData column, LongConsumer unpacking) {
    this.reading = reading;
    this.file = file;
    this.column = column;
    this.unpacking = unpacking;
    long dictionary = column.dictionary_page_offset;
    offset =
        dictionary > 0 && dictionary < column.data_page_offset
            ? dictionary
            : column.data_page_offset;
  }

  private static final class Page {
    final PageHeader header;
    final byte[] bytes;

    Page(PageHeader header, byte[] bytes) {
      this.header = header;
      this.bytes = bytes;
    }
  }

  @Override
  public long getTotalValueCount() {
    return column.num_values;
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    long start = offset;
    Page page = next();
    if (page.header.type != PageType.DICTIONARY_PAGE) {
      offset = start;
      return null;
    }
    byte[] bytes = unpack(page.bytes, 0, page.header.uncompressed_page_size);
    int size = page.header.dictionary_page_header.num_values;
    if (size > bytes.length) {
      throw new IllegalArgumentException("a dictionary has more entries than bytes");
    }
    return new DictionaryPage(BytesInput.from(bytes), size, Encoding.PLAIN);
  }

  @Override
  public DataPage readPage() {
    Page page = next();
    int size = page.header.uncompressed_page_size;
    if (page.header.type == PageType.DATA_PAGE) {
      DataPageHeader data = page.header.data_page_header;
      return new DataPageV1(
          BytesInput.from(unpack(page.bytes, 0, size)),
          data.num_values,
          size,
          null,
          encoding(data.repetition_level_encoding),
          encoding(data.definition_level_encoding),
          encoding(data.encoding));
    }
    DataPageHeaderV2 data =
        Objects.requireNonNull(page.header.data_page_header_v2, "expected a page of data");
    int repetitions = data.repetition_levels_byte_length;
    int levels = repetitions + data.definition_levels_byte_length;
    byte[] values =
        data.is_compressed
            ? unpack(page.bytes, levels, size - levels)
            : Arrays.copyOfRange(page.bytes, levels, page.bytes.length);
    return DataPageV2.uncompressed(
        data.num_rows,
        data.num_nulls,
        data.num_values,
        BytesInput.from(page.bytes, 0, repetitions),
        BytesInput.from(page.bytes, repetitions, levels - repetitions),
        encoding(data.encoding),
        BytesInput.from(values),
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stated) {
    return Encoding.valueOf(stated.name());
  }

  private Page next() {
    try {
      Counted in =
          new Counted(
              new BufferedInputStream(
                  Channels.newInputStream(file.position(offset)), HEADER_BUFFER));
      PageHeader header = Util.readPageHeader(in);
      offset += in.count + header.compressed_page_size;
      if (header.compressed_page_size < 0
          || header.uncompressed_page_size < 0
          || offset > file.size()) {
        throw new EOFException("a page ends outside the file");
      }
      unpacking.accept(Math.max(header.uncompressed_page_size, header.compressed_page_size));
      return new Page(header, in.readNBytes(header.compressed_page_size));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private byte[] unpack(byte[] page, int from, int size) {
    int length = page.length - from;
    return length == 0
        ? new byte[0]
        : switch (column.codec) {
          case UNCOMPRESSED -> Arrays.copyOfRange(page, from, page.length);
          case SNAPPY -> unpack(new SnappyDecompressor(), page, from, size);
          case ZSTD -> unpack(new ZstdDecompressor(), page, from, size);
          case LZ4_RAW -> unpack(new Lz4Decompressor(), page, from, size);
          case GZIP -> gunzip(new ByteArrayInputStream(page, from, length), size);
          default ->
              throw reading.invalid(
                  Reading.WHOLE_FILE,
                  "Parquet compressed with "
                      + column.codec
                      + " is not read. Write it with snappy, zstd or gzip.");
        };
  }

  private static byte[] unpack(Decompressor codec, byte[] page, int from, int size) {
    byte[] bytes = new byte[size];
    if (codec.decompress(page, from, page.length - from, bytes, 0, size) != size) {
      throw new IllegalArgumentException("a page is shorter than its header says");
    }
    return bytes;
  }

  private static byte[] gunzip(InputStream packed, int size) {
    try (InputStream in = new GZIPInputStream(packed)) {
      return in.readNBytes(size);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Shows where a page's header ends. */
  private static final class Counted extends FilterInputStream {
    long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = super.read();
      count += next < 0 ? 0 : 1;
      return next;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = super.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }
  }
}
