package org.s3gnd.server.store;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.s3gnd.core.EngineException;

/** Reads a log's batches in order. The log may grow meanwhile. */
public final class LogReader implements AutoCloseable {
  /** The length of a log without records. */
  public static final long START = LogFormat.HEADER_BYTES;

  private final Path path;
  private final DataInputStream in;
  private final long end;
  private long offset;
  private ByteBuffer record = ByteBuffer.allocate(0);

  private LogReader(Path path, long from, long end) throws IOException {
    this.path = path;
    this.end = end;
    offset = from;
    in = new DataInputStream(open(path));
    try {
      LogFormat.checkHeader(path, in.readNBytes(LogFormat.HEADER_BYTES));
      if (Files.size(path) < end) {
        throw Frame.damaged(path, FileKind.LOG, "it is cut short of " + end + " bytes");
      }
      in.skipNBytes(from - START);
    } catch (IOException | EngineException e) {
      close();
      throw e;
    }
  }

  /** Reads from a length that the log once had, up to the length that {@code log} states. */
  public static LogReader open(StoredFile log, long from) {
    try {
      return new LogReader(log.path(), from, log.length());
    } catch (IOException e) {
      throw Frame.unreadable(log.path(), FileKind.LOG, e);
    }
  }

  public static void forEach(StoredFile log, long from, Consumer<LoggedBatch> action) {
    try (LogReader reader = open(log, from)) {
      for (LoggedBatch batch = reader.next(); batch != null; batch = reader.next()) {
        action.accept(batch);
      }
    }
  }

  /**
   * Reads a log that nobody is writing to its end, which a crash may have torn.
   *
   * @param listed the log as its manifest has it: that much of it must be sound
   * @return the log with the length of its sound records
   * @throws EngineException with DATA_DAMAGED unless only its end is bad
   */
  public static StoredFile recover(StoredFile listed, Consumer<LoggedBatch> action) {
    Path path = listed.path();
    try (LogReader reader =
        new LogReader(path, START, Math.max(listed.length(), Files.size(path)))) {
      while (reader.readRecord()) {
        while (reader.record.hasRemaining()) {
          action.accept(LoggedBatch.readFrom(reader.record));
        }
      }
      if (reader.offset < listed.length() || reader.recordFollows()) {
        throw reader.badRecord();
      }
      return Log.file(path, reader.offset);
    } catch (IOException e) {
      throw Frame.unreadable(path, FileKind.LOG, e);
    }
  }

  /** The next batch, or null at the end. */
  public @Nullable LoggedBatch next() {
    try {
      while (!record.hasRemaining()) {
        if (offset == end) {
          return null;
        }
        if (!readRecord()) {
          throw badRecord();
        }
      }
      return LoggedBatch.readFrom(record);
    } catch (IOException e) {
      throw Frame.unreadable(path, FileKind.LOG, e);
    }
  }

  @Override
  public void close() {
    try {
      in.close();
    } catch (IOException ignored) {
      // Nothing was written.
    }
  }

  /** Takes the record at the offset if there is a sound one. */
  private boolean readRecord() throws IOException {
    long room = end - offset - LogFormat.RECORD_HEAD_BYTES;
    if (room < 0) {
      return false;
    }
    int length = in.readInt();
    if (!LogFormat.isHead(offset, length, in.readInt()) || length > room) {
      return false;
    }
    int checksum = in.readInt();
    byte[] payload = new byte[length];
    in.readFully(payload);
    if (checksum != LogFormat.checksum(payload, 0, length)) {
      return false;
    }
    record = ByteBuffer.wrap(payload);
    offset += LogFormat.RECORD_HEAD_BYTES + length;
    return true;
  }

  /** Whether a record was begun after the bad one, which must then have been whole once. */
  private boolean recordFollows() throws IOException {
    try (InputStream rest = open(path)) {
      rest.skipNBytes(offset);
      long window = 0;
      long at = offset - Long.BYTES;
      for (int next = rest.read(); next >= 0; next = rest.read()) {
        window = window << Byte.SIZE | next;
        int length = (int) (window >>> Integer.SIZE);
        if (++at > offset && length <= end - at && LogFormat.isHead(at, length, (int) window)) {
          return true;
        }
      }
      return false;
    }
  }

  private EngineException badRecord() {
    return Frame.damaged(path, FileKind.LOG, "its record at byte " + offset + " is altered");
  }

  private static InputStream open(Path path) throws IOException {
    return new BufferedInputStream(Files.newInputStream(path), Frame.BUFFER_BYTES);
  }
}
