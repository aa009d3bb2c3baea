package org.s3gnd.server.store;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import com.google.common.io.ByteStreams;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.CRC32C;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/**
 * The 24 bytes that end every stored file but a log, big-endian: magic (8), format version (4),
 * payload length (8), and the CRC-32C of every byte before it (4).
 *
 * <p>The frame trails the payload so that a file which MapDB writes can carry it too. Its shape is
 * the same in every format version, and the checksum is tested before the version, so a flipped
 * byte is never taken for a newer release.
 */
final class Frame {
  static final int BUFFER_BYTES = 1 << 16;
  private static final int MAGIC_BYTES = 8;
  private static final int BYTES = MAGIC_BYTES + Integer.BYTES + Long.BYTES + Integer.BYTES;

  private Frame() {}

  /** Appends the frame to a finished payload, and forces the file to the disk. */
  static StoredFile seal(Path path, FileKind kind) throws IOException {
    try (FileChannel file = FileChannel.open(path, READ, WRITE)) {
      long length = file.size();
      ByteBuffer frame = frame(kind, length, checksum(file, length));
      while (frame.hasRemaining()) {
        file.write(frame, length + frame.position());
      }
      file.force(true);
      return new StoredFile(path, kind, length, frame.getInt(BYTES - Integer.BYTES));
    }
  }

  /** The bytes of a file with this payload. */
  static byte[] sealed(byte[] payload, FileKind kind) {
    CRC32C checksum = new CRC32C();
    checksum.update(payload);
    return ByteBuffer.allocate(payload.length + BYTES)
        .put(payload)
        .put(frame(kind, payload.length, checksum))
        .array();
  }

  /** Reads a whole file and describes it, if it is sound and of a format that we know. */
  static StoredFile check(Path path, FileKind kind) {
    try (FileChannel file = FileChannel.open(path, READ)) {
      long length = file.size() - BYTES;
      if (length < 0) {
        throw damaged(path, kind, "it is cut short");
      }
      ByteBuffer frame = fill(file, ByteBuffer.allocate(BYTES), length);
      String magic = new String(frame.array(), 0, MAGIC_BYTES, US_ASCII);
      int version = frame.position(MAGIC_BYTES).getInt();
      if (!magic.equals(kind.magic) || frame.getLong() != length) {
        throw damaged(path, kind, "it is cut short, or its last bytes are altered");
      }
      int expected = frame.getInt();
      int actual = (int) checksum(file, file.size() - Integer.BYTES).getValue();
      if (actual != expected) {
        throw damaged(path, kind, "its checksum is %08x, not %08x".formatted(actual, expected));
      }
      kind.requireReadable(path, version);
      return new StoredFile(path, kind, length, expected);
    } catch (IOException e) {
      throw unreadable(path, kind, e);
    }
  }

  /** Whether a file is sound and of a newer format. It is read through only if it claims to be. */
  static boolean isNewer(Path path, FileKind kind) {
    try {
      if (!kind.reads(version(path))) {
        check(path, kind);
      }
      return false;
    } catch (EngineException e) {
      return e.reason() == Reason.FORMAT_TOO_NEW;
    } catch (IOException e) {
      return false;
    }
  }

  /** The format version that a file claims. */
  static int version(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path, READ)) {
      return fill(file, ByteBuffer.allocate(BYTES), Math.max(0, file.size() - BYTES))
          .getInt(MAGIC_BYTES);
    }
  }

  static InputStream openPayload(StoredFile file) throws IOException {
    return new BufferedInputStream(
        ByteStreams.limit(Files.newInputStream(file.path()), file.length()), BUFFER_BYTES);
  }

  static EngineException damaged(Path path, FileKind kind, String how) {
    return new EngineException(
        Reason.DATA_DAMAGED, path + " is damaged: " + how + ". " + kind.remedy);
  }

  static EngineException unreadable(Path path, FileKind kind, Exception cause) {
    if (cause instanceof AccessDeniedException) {
      return new EngineException(
          Reason.STORAGE_FAILED, "Cannot read " + path + ": permission denied.", cause);
    }
    return damaged(
        path,
        kind,
        cause instanceof NoSuchFileException ? "it is missing" : "reading it gave " + cause);
  }

  private static ByteBuffer frame(FileKind kind, long length, CRC32C ofPayload) {
    ByteBuffer frame = ByteBuffer.allocate(BYTES);
    frame.put(kind.magic.getBytes(US_ASCII)).putInt(kind.newest).putLong(length);
    ofPayload.update(frame.array(), 0, frame.position());
    return frame.putInt((int) ofPayload.getValue()).flip();
  }

  private static CRC32C checksum(FileChannel file, long length) throws IOException {
    CRC32C checksum = new CRC32C();
    ByteBuffer buffer = ByteBuffer.allocate(BUFFER_BYTES);
    for (long at = 0; at < length; at += BUFFER_BYTES) {
      checksum.update(
          fill(file, buffer.clear().limit((int) Math.min(BUFFER_BYTES, length - at)), at));
    }
    return checksum;
  }

  private static ByteBuffer fill(FileChannel file, ByteBuffer buffer, long at) throws IOException {
    while (buffer.hasRemaining()) {
      if (file.read(buffer, at + buffer.position()) < 0) {
        throw new EOFException();
      }
    }
    return buffer.flip();
  }
}
