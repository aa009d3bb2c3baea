package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32C;

/**
 * The bytes of a log, big-endian, with checksums in CRC-32C.
 *
 * <pre>
 * header   magic (8), format version (4), their checksum (4)
 * record   payload length (4), checksum of the record's offset and that length (4; 1 in place of 0),
 *          checksum of the payload (4), payload: any number of {@link LoggedBatch}es
 * </pre>
 *
 * <p>A record is forced to the disk before the next is begun. So a crash can tear only the last,
 * and a bad record that a sound one follows is damage. With its offset in its checksum, a record is
 * sound only where it was written.
 */
final class LogFormat {
  static final int HEADER_BYTES = 16;
  static final int RECORD_HEAD_BYTES = 12;
  private static final int VERSION_AT = 8;

  private LogFormat() {}

  static ByteBuffer header() {
    return header(FileKind.LOG.newest);
  }

  static void checkHeader(Path path, byte[] header) {
    ByteBuffer found = ByteBuffer.wrap(header);
    if (header.length < HEADER_BYTES || !found.equals(header(found.getInt(VERSION_AT)))) {
      throw Frame.damaged(path, FileKind.LOG, "it is cut short, or its first bytes are altered");
    }
    FileKind.LOG.requireReadable(path, found.getInt(VERSION_AT));
  }

  static ByteBuffer record(long offset, List<LoggedBatch> batches) {
    int length = batches.stream().mapToInt(LoggedBatch::size).sum();
    ByteBuffer record = ByteBuffer.allocate(RECORD_HEAD_BYTES + length).position(RECORD_HEAD_BYTES);
    batches.forEach(batch -> batch.writeTo(record));
    return record
        .rewind()
        .putInt(length)
        .putInt(headChecksum(offset, length))
        .putInt(checksum(record.array(), RECORD_HEAD_BYTES, length))
        .rewind();
  }

  /** Whether these were written as the start of a record at this offset. Zeros never were. */
  static boolean isHead(long offset, int length, int checksum) {
    return length >= 0 && checksum != 0 && checksum == headChecksum(offset, length);
  }

  static int checksum(byte[] bytes, int from, int length) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes, from, length);
    return (int) checksum.getValue();
  }

  private static int headChecksum(long offset, int length) {
    byte[] bytes =
        ByteBuffer.allocate(Long.BYTES + Integer.BYTES).putLong(offset).putInt(length).array();
    int checksum = checksum(bytes, 0, bytes.length);
    return checksum == 0 ? 1 : checksum;
  }

  private static ByteBuffer header(int version) {
    ByteBuffer header =
        ByteBuffer.allocate(HEADER_BYTES)
            .put(FileKind.LOG.magic.getBytes(US_ASCII))
            .putInt(version);
    return header.putInt(checksum(header.array(), 0, header.position())).rewind();
  }
}
