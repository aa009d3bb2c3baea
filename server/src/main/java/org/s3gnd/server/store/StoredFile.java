package org.s3gnd.server.store;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import org.s3gnd.core.Heap;

/**
 * A sealed file, or a log up to some length. Neither ever changes.
 *
 * @param length the bytes of its payload
 * @param checksum its frame's checksum, by which a manifest knows it from any other sound file; 0
 *     for a log
 */
public record StoredFile(Path path, FileKind kind, long length, int checksum) {
  /** Turns a payload into a value. */
  public interface Decoder<T> {
    T decode(InputStream payload) throws IOException;
  }

  /** Reads the whole file, and throws DATA_DAMAGED or FORMAT_TOO_NEW unless it is as written. */
  public void verify() {
    if (kind == FileKind.LOG) {
      LogReader.forEach(this, LogReader.START, batch -> {});
    } else if (!Frame.check(path, kind).equals(this)) {
      throw Frame.damaged(path, kind, "it is not the file that the manifest describes");
    }
  }

  /** Throws FORMAT_TOO_NEW if a newer release wrote the file, which must then be left alone. */
  public void requireReplaceable() {
    if (kind != FileKind.LOG && Frame.isNewer(path, kind)) {
      verify();
    }
  }

  /** The whole payload of a verified file. */
  public byte[] readAllBytes() {
    Heap.require(length, "the file " + path.getFileName());
    byte[] bytes = new byte[Math.toIntExact(length)];
    read(payload -> payload.readNBytes(bytes, 0, bytes.length));
    return bytes;
  }

  /** Streams the payload. Call {@link #verify} first, so that no decoder sees a damaged byte. */
  public <T> T read(Decoder<T> decoder) {
    try (InputStream payload = Frame.openPayload(this)) {
      return decoder.decode(payload);
    } catch (IOException e) {
      throw Frame.unreadable(path, kind, e);
    }
  }
}
