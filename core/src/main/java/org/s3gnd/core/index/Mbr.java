package org.s3gnd.core.index;

/**
 * Quantised boxes, the paper's minimum bounding rectangles. A box of d dimensions is 2d sides of
 * one byte: side 2i is dimension i's upper level, and side 2i + 1 is 255 less its lower level. So
 * every side grows with the box: a box contains another when none of its sides is smaller, and a
 * union is the maximum of each side. Sides are packed eight to a {@code long}, and handled eight at
 * a time.
 */
final class Mbr {
  /** The top bit of each byte. */
  static final long TOP_BITS = 0x8080808080808080L;

  private static final long LOW_BITS = ~TOP_BITS;
  private static final long EVEN_BYTES = 0x00FF00FF00FF00FFL;

  private Mbr() {}

  /** How many {@code long}s hold a box. */
  static int words(int dimensions) {
    return (2 * dimensions + 7) / 8;
  }

  /** Writes the sides of row {@code row} of an embedding's output. */
  static void quantize(Quantizer quantizer, float[] lower, float[] upper, int row, int[] sides) {
    int dimensions = quantizer.dimensions();
    for (int d = 0; d < dimensions; d++) {
      sides[2 * d] = quantizer.level(d, upper[row * dimensions + d]);
      sides[2 * d + 1] = Quantizer.TOP_LEVEL - quantizer.level(d, lower[row * dimensions + d]);
    }
  }

  /** Byte {@code index} of the packed bytes that begin at word {@code at}. */
  static int get(long[] packed, int at, int index) {
    return (int) (packed[at + (index >>> 3)] >>> ((index & 7) << 3)) & 0xFF;
  }

  /** Sets a byte that is still 0. */
  static void put(long[] packed, int at, int index, int value) {
    packed[at + (index >>> 3)] |= (long) value << ((index & 7) << 3);
  }

  /** A word whose eight bytes all have this value. */
  static long broadcast(int value) {
    return value * 0x0101010101010101L;
  }

  /** The top bit of each byte in which {@code a} is at least {@code b}, unsigned. */
  static long atLeast(long a, long b) {
    long lowOrder = (a | TOP_BITS) - (b & LOW_BITS);
    return ((a & ~b) | (~(a ^ b) & lowOrder)) & TOP_BITS;
  }

  /** Gathers the bytes' top bits into bits 0 to 7. */
  static int gather(long topBits) {
    return (int) (((topBits >>> 7) * 0x0102040810204080L) >>> 56);
  }

  /** How far box {@code a} must grow to contain box {@code b}, in steps of two levels. */
  static int growth(long[] a, int atA, long[] b, int atB, int words) {
    long lanes = 0;
    for (int i = 0; i < words; i++) {
      long difference = ((b[atB + i] >>> 1) | TOP_BITS) - ((a[atA + i] >>> 1) & LOW_BITS);
      long positive = difference & TOP_BITS;
      long excess = difference & (positive - (positive >>> 7));
      lanes += (excess & EVEN_BYTES) + ((excess >>> 8) & EVEN_BYTES);
    }
    return (char) lanes + (char) (lanes >>> 16) + (char) (lanes >>> 32) + (char) (lanes >>> 48);
  }
}
