package org.s3gnd.client;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import com.google.protobuf.UnsafeByteOperations;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.s3gnd.v1.FileChunk;

/** Cuts what is uploaded into messages well under gRPC's size limit. */
final class Uploads {
  private static final int MESSAGE_BYTES = 256 * 1024;

  /** The most that a field's tag and length add to a record. */
  private static final int FRAMING_BYTES = 6;

  private Uploads() {}

  /** Sends at least one chunk, so that the server hears of an empty file. */
  static void inChunks(InputStream in, Consumer<ByteString> send) throws IOException {
    int length;
    do {
      byte[] chunk = new byte[MESSAGE_BYTES];
      length = in.readNBytes(chunk, 0, chunk.length);
      send.accept(UnsafeByteOperations.unsafeWrap(chunk, 0, length));
    } while (length == MESSAGE_BYTES);
  }

  static void files(List<GraphFile> files, Consumer<FileChunk> send) throws IOException {
    FileChunk.Builder chunk = FileChunk.newBuilder();
    int number = 0;
    for (GraphFile file : files) {
      // Only a change of name or role tells the server that the next file begins.
      boolean alike =
          ++number > 1 && file.name().equals(chunk.getName()) && file.role() == chunk.getRole();
      chunk.setName(alike ? "(" + number + ") " + file.name() : file.name()).setRole(file.role());
      try (InputStream in = file.content().open()) {
        inChunks(in, data -> send.accept(chunk.setData(data).build()));
      }
    }
  }

  static <T extends MessageLite> void inBatches(Iterable<T> records, Consumer<List<T>> send) {
    List<T> batch = new ArrayList<>();
    long bytes = 0;
    for (T record : records) {
      batch.add(record);
      bytes += record.getSerializedSize() + FRAMING_BYTES;
      if (bytes >= MESSAGE_BYTES) {
        send.accept(batch);
        batch = new ArrayList<>();
        bytes = 0;
      }
    }
    if (!batch.isEmpty()) {
      send.accept(batch);
    }
  }
}
