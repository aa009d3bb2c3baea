package org.s3gnd.server.formats;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;

/** A file's bytes in a temporary file, for the formats whose table of contents is at their end. */
final class Spool implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  final Path path;

  private Spool(Path path) {
    this.path = path;
  }

  static Spool of(Reading reading, InputStream in) throws IOException {
    Spool spool = new Spool(stored(() -> Files.createTempFile("s3gnd-load-", "")));
    boolean whole = false;
    try (OutputStream out = stored(() -> Files.newOutputStream(spool.path))) {
      long size = 0;
      for (byte[] bytes = in.readNBytes(BUFFER_BYTES);
          bytes.length > 0;
          bytes = in.readNBytes(BUFFER_BYTES)) {
        size += bytes.length;
        reading.checkUnpackedSize(size);
        write(out, bytes);
      }
      whole = true;
      return spool;
    } finally {
      if (!whole) {
        spool.close();
      }
    }
  }

  private static void write(OutputStream out, byte[] bytes) {
    stored(
        () -> {
          out.write(bytes);
          return out;
        });
  }

  private interface Step<T> {
    T run() throws IOException;
  }

  private static <T> T stored(Step<T> step) {
    try {
      return step.run();
    } catch (IOException e) {
      throw new EngineException(
          Reason.STORAGE_FAILED,
          "A Parquet file or a workbook is copied to the server's temporary directory, which failed: "
              + e
              + ". Make room there, or load CSV.",
          e);
    }
  }

  @Override
  public void close() throws IOException {
    Files.deleteIfExists(path);
  }
}
