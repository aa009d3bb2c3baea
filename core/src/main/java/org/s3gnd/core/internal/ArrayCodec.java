package org.s3gnd.core.internal;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.s3gnd.core.Heap;

/** Primitive arrays on a stream: a 4-byte length, then the elements, all little-endian. */
public final class ArrayCodec {
  private static final int CHUNK_BYTES = 1 << 16;

  private final ByteBuffer buffer = ByteBuffer.allocate(CHUNK_BYTES).order(ByteOrder.LITTLE_ENDIAN);

  /** Moves {@code count} elements, starting at element {@code at}, between array and buffer. */
  private interface Transfer {
    void move(int at, int count);
  }

  public void writeInt(OutputStream out, int value) throws IOException {
    out.write(buffer.putInt(0, value).array(), 0, Integer.BYTES);
  }

  public void write(OutputStream out, byte[] array) throws IOException {
    write(out, array.length, Byte.BYTES, (at, count) -> buffer.put(0, array, at, count));
  }

  public void write(OutputStream out, int[] array) throws IOException {
    write(out, array.length, Integer.BYTES, (at, n) -> buffer.asIntBuffer().put(array, at, n));
  }

  public void write(OutputStream out, long[] array) throws IOException {
    write(out, array.length, Long.BYTES, (at, n) -> buffer.asLongBuffer().put(array, at, n));
  }

  public void write(OutputStream out, float[] array) throws IOException {
    write(out, array.length, Float.BYTES, (at, n) -> buffer.asFloatBuffer().put(array, at, n));
  }

  public void write(OutputStream out, double[] array) throws IOException {
    write(out, array.length, Double.BYTES, (at, n) -> buffer.asDoubleBuffer().put(array, at, n));
  }

  private void write(OutputStream out, int length, int width, Transfer transfer)
      throws IOException {
    writeInt(out, length);
    int at = 0;
    while (at < length) {
      int count = Math.min(CHUNK_BYTES / width, length - at);
      transfer.move(at, count);
      out.write(buffer.array(), 0, count * width);
      at += count;
    }
  }

  public int readInt(InputStream in) throws IOException {
    fill(in, Integer.BYTES);
    return buffer.getInt(0);
  }

  public byte[] readBytes(InputStream in) throws IOException {
    byte[] array = new byte[readLength(in, Byte.BYTES)];
    read(in, array.length, Byte.BYTES, (at, count) -> buffer.get(0, array, at, count));
    return array;
  }

  public int[] readInts(InputStream in) throws IOException {
    int[] array = new int[readLength(in, Integer.BYTES)];
    read(in, array.length, Integer.BYTES, (at, n) -> buffer.asIntBuffer().get(array, at, n));
    return array;
  }

  public long[] readLongs(InputStream in) throws IOException {
    long[] array = new long[readLength(in, Long.BYTES)];
    read(in, array.length, Long.BYTES, (at, n) -> buffer.asLongBuffer().get(array, at, n));
    return array;
  }

  public float[] readFloats(InputStream in) throws IOException {
    float[] array = new float[readLength(in, Float.BYTES)];
    read(in, array.length, Float.BYTES, (at, n) -> buffer.asFloatBuffer().get(array, at, n));
    return array;
  }

  public double[] readDoubles(InputStream in) throws IOException {
    double[] array = new double[readLength(in, Double.BYTES)];
    read(in, array.length, Double.BYTES, (at, n) -> buffer.asDoubleBuffer().get(array, at, n));
    return array;
  }

  private int readLength(InputStream in, int width) throws IOException {
    int length = readInt(in);
    if (length < 0) {
      throw new IOException("an array's length is " + length);
    }
    Heap.require((long) length * width, "the stored graph");
    return length;
  }

  private void read(InputStream in, int length, int width, Transfer transfer) throws IOException {
    int at = 0;
    while (at < length) {
      int count = Math.min(CHUNK_BYTES / width, length - at);
      fill(in, count * width);
      transfer.move(at, count);
      at += count;
    }
  }

  private void fill(InputStream in, int bytes) throws IOException {
    int read = in.readNBytes(buffer.array(), 0, bytes);
    if (read < bytes) {
      throw new EOFException("expected " + bytes + " more bytes, found " + read);
    }
  }
}
