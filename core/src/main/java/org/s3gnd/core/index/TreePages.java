package org.s3gnd.core.index;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.function.Consumer;
import org.s3gnd.core.EngineException;
import org.s3gnd.core.Reason;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.internal.ArrayCodec;

/**
 * An {@link MbrTree} as pages of at most 1 MB, for a key-value store, which must checksum them. Set
 * end to end, the pages hold, as {@link ArrayCodec} lays arrays out:
 *
 * <pre>
 * int       the height
 * float[]   the quantiser's 255 boundaries for each of the d dimensions
 * int[]     each slot's child
 * long[]    2d times: one side of each slot, a byte a slot
 * float[]   each slot's 4 weights
 * int[]     for each side and level, the number of keyword sets that reach it
 * </pre>
 */
public final class TreePages {
  private static final int PAGE_BYTES = 1_000_000;

  private TreePages() {}

  public static void write(MbrTree tree, Consumer<byte[]> pages) {
    ArrayCodec codec = new ArrayCodec();
    try (OutputStream out = new BufferedOutputStream(pageWriter(pages), PAGE_BYTES)) {
      codec.writeInt(out, tree.height());
      codec.write(out, tree.quantizer.boundaries);
      codec.write(out, tree.children);
      for (long[] side : tree.sides) {
        codec.write(out, side);
      }
      codec.write(out, tree.weightLists);
      codec.write(out, tree.reaching);
    } catch (IOException e) {
      throw new AssertionError("pages are written to memory", e);
    }
  }

  /** Reads the pages of this graph's tree, in the order written. */
  public static MbrTree read(Graph graph, Iterator<byte[]> pages) {
    ArrayCodec codec = new ArrayCodec();
    InputStream in = pageReader(pages);
    try {
      int height = codec.readInt(in);
      Quantizer quantizer = new Quantizer(codec.readFloats(in));
      int[] children = codec.readInts(in);
      long[][] sides = new long[2 * quantizer.dimensions()][];
      for (int side = 0; side < sides.length; side++) {
        sides[side] = codec.readLongs(in);
      }
      MbrTree tree =
          new MbrTree(quantizer, height, children, sides, codec.readFloats(in), codec.readInts(in));
      if (tree.entryCount() != graph.keywordSets().count()) {
        throw new IOException(
            "it has %d keyword sets, and the graph %d"
                .formatted(tree.entryCount(), graph.keywordSets().count()));
      }
      return tree;
    } catch (IOException e) {
      throw new EngineException(
          Reason.DATA_DAMAGED, "the tree cannot be read: " + e.getMessage(), e);
    }
  }

  private static OutputStream pageWriter(Consumer<byte[]> pages) {
    return new OutputStream() {
      @Override
      public void write(int value) {
        pages.accept(new byte[] {(byte) value});
      }

      @Override
      public void write(byte[] bytes, int from, int length) {
        pages.accept(Arrays.copyOfRange(bytes, from, from + length));
      }
    };
  }

  @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing newer.
  private static InputStream pageReader(Iterator<byte[]> pages) {
    return new SequenceInputStream(
        new Enumeration<InputStream>() {
          @Override
          public boolean hasMoreElements() {
            return pages.hasNext();
          }

          @Override
          public InputStream nextElement() {
            return new ByteArrayInputStream(pages.next());
          }
        });
  }
}
