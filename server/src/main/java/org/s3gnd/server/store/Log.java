package org.s3gnd.server.store;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** A write-ahead log, open for one thread at a time to append to. See {@link LogFormat}. */
public final class Log implements AutoCloseable {
  /** A sync is quicker if the file's size stays, so a busy log writes zeros ahead of its end. */
  private static final int RESERVE_BYTES = 1 << 18;

  private static final int SMALL_RECORD_BYTES = RESERVE_BYTES / 32;
  private static final int RECORDS_BEFORE_RESERVING = 100;
  private static final Sync DATA_SYNC = file -> file.force(false);

  /** Forces a file's data to the disk. */
  interface Sync {
    void force(FileChannel file) throws IOException;
  }

  private final Path path;
  private final FileChannel channel;
  private final Sync sync;
  private long length;
  private long reserved;
  private long records;

  /** Whether the file may go on, past its length, with a record that was refused. */
  private boolean spoiled;

  Log(StoredFile file, Sync sync) throws IOException {
    this.sync = sync;
    path = file.path();
    length = file.length();
    channel = FileChannel.open(path, WRITE);
  }

  /** Makes an empty log, which leaves nothing behind if it fails. */
  public static Log create(DataDirectory directory, String name) {
    Path path = directory.newFile(name, FileKind.LOG);
    try {
      try (FileChannel channel = FileChannel.open(path, CREATE_NEW, WRITE)) {
        write(channel, LogFormat.header(), 0);
        channel.force(true);
      }
      return new Log(file(path, LogReader.START), DATA_SYNC);
    } catch (IOException e) {
      DataDirectory.discard(path);
      throw DataDirectory.writeFailed(path, e);
    }
  }

  /** Opens a log at a known length. Whatever follows is cut off, and the rest made durable. */
  public static Log open(StoredFile file) {
    try {
      Log log = new Log(file, DATA_SYNC);
      try {
        log.cut();
      } catch (IOException e) {
        log.close();
        throw e;
      }
      return log;
    } catch (IOException e) {
      throw DataDirectory.writeFailed(file.path(), e);
    }
  }

  /** The log as far as it is durable. That much of it never changes. */
  public StoredFile file() {
    return file(path, length);
  }

  static StoredFile file(Path path, long length) {
    return new StoredFile(path, FileKind.LOG, length, 0);
  }

  /** Writes the batches as one record and forces it to the disk, or throws STORAGE_FAILED. */
  public void append(List<LoggedBatch> batches) {
    ByteBuffer record = LogFormat.record(length, batches);
    long end = length + record.remaining();
    try {
      if (spoiled) {
        cut();
      }
      if (end > reserved
          && records >= RECORDS_BEFORE_RESERVING
          && record.remaining() <= SMALL_RECORD_BYTES) {
        reserve();
      }
      write(channel, record, length);
      sync.force(channel);
    } catch (IOException e) {
      throw takeBack(e);
    }
    length = end;
    records++;
  }

  /** Ends with an empty record, so that damage to the last batch cannot pass for a torn end. */
  @Override
  public void close() {
    try (channel) {
      if (records > 0 || spoiled) {
        cut();
        records = 0;
        write(channel, LogFormat.record(length, List.of()), length);
      }
    } catch (IOException ignored) {
      // The log is then as a crash leaves it.
    }
  }

  private void reserve() throws IOException {
    try {
      write(channel, ByteBuffer.allocate(RESERVE_BYTES), length);
      reserved = length + RESERVE_BYTES;
    } catch (IOException noRoom) {
      // The record itself may still fit.
      cut();
      records = 0;
    }
  }

  /** After a failed sync the kernel may have dropped the pages, so syncing again proves nothing. */
  private EngineException takeBack(IOException failure) {
    spoiled = true;
    try {
      cut();
      return DataDirectory.writeFailed(path, failure);
    } catch (IOException e) {
      return new EngineException(
          Reason.STORAGE_FAILED,
          ("Cannot write %s: %s. The batch is not applied, but a crash now could bring it back."
                  + " Check the disk, and try again with the same request id.")
              .formatted(path, failure.getMessage()),
          failure);
    }
  }

  private void cut() throws IOException {
    reserved = length;
    sync.force(channel.truncate(length));
    spoiled = false;
  }

  private static void write(FileChannel channel, ByteBuffer bytes, long at) throws IOException {
    while (bytes.hasRemaining()) {
      channel.write(bytes, at + bytes.position());
    }
  }
}
