package org.s3gnd.server.formats;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** Undoes gzip, within the limit on unpacked size. */
final class Unpacker extends InputStream {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Reading reading;
  private final InputStream packed;
  private @Nullable InputStream unpacked;
  private long size;

  private Unpacker(Reading reading, InputStream packed) {
    this.reading = reading;
    this.packed = packed;
  }

  /** The file's content. Closing it leaves {@code in} open. */
  static InputStream open(Reading reading, InputStream in) throws IOException {
    byte[] magic = in.readNBytes(2);
    PushbackInputStream whole =
        new PushbackInputStream(in, 2) {
          // GZIPInputStream drops the later members of a file when none of their bytes is waiting.
          @Override
          public int available() {
            return 1;
          }

          @Override
          public void close() {}
        };
    whole.unread(magic);
    return Arrays.equals(magic, new byte[] {0x1f, (byte) 0x8b})
        ? new Unpacker(reading, whole)
        : whole;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    int count;
    try {
      if (unpacked == null) {
        unpacked = new GZIPInputStream(packed, BUFFER_BYTES);
      }
      count = unpacked.read(into, offset, length);
    } catch (ZipException | EOFException e) {
      throw reading.invalid(
          Reading.WHOLE_FILE, "the gzip data is damaged or cut short. Compress the file again.");
    }
    size += Math.max(count, 0);
    reading.checkUnpackedSize(size);
    return count;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public void close() throws IOException {
    if (unpacked != null) {
      unpacked.close();
    }
  }
}
