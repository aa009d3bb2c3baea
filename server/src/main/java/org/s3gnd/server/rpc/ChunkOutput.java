package org.s3gnd.server.rpc;

import com.google.protobuf.ByteString;
import java.io.OutputStream;
import java.util.function.Consumer;

/**
 * Cuts a stream of bytes into message-sized chunks. Closing sends the last, or an only empty one.
 */
final class ChunkOutput extends OutputStream {
  private static final int CHUNK_BYTES = 256 * 1024;

  private final Consumer<ByteString> sender;
  private final byte[] buffer = new byte[CHUNK_BYTES];
  private int size;
  private boolean closed;

  ChunkOutput(Consumer<ByteString> sender) {
    this.sender = sender;
  }

  @Override
  public void write(int value) {
    makeRoom();
    buffer[size++] = (byte) value;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    for (int done = 0; done < length; ) {
      makeRoom();
      int count = Math.min(length - done, CHUNK_BYTES - size);
      System.arraycopy(bytes, offset + done, buffer, size, count);
      size += count;
      done += count;
    }
  }

  @Override
  public void close() {
    if (!closed) {
      closed = true;
      send();
    }
  }

  private void makeRoom() {
    if (size == CHUNK_BYTES) {
      send();
    }
  }

  private void send() {
    sender.accept(ByteString.copyFrom(buffer, 0, size));
    size = 0;
  }
}
