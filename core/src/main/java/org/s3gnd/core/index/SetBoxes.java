package org.s3gnd.core.index;

import java.util.Arrays;
import org.s3gnd.core.Heap;
import org.s3gnd.core.graph.Graph;
import org.s3gnd.core.graph.KeywordSets;

/**
 * The box of each of a graph's keyword sets, packed as {@link Mbr} says. Vertices with equal sets
 * share one. The empty set's sides are all 0, which contains no keyword's box.
 */
final class SetBoxes {
  private static final int KEYWORDS_PER_CALL = 1 << 13;

  final Quantizer quantizer;
  final int words;
  final long[] packed;

  SetBoxes(Graph graph, Embedding embedding, BuildProgress progress) {
    KeywordSets sets = graph.keywordSets();
    quantizer = fitQuantizer(graph.keywords().size(), embedding, progress);
    words = Mbr.words(embedding.dimensions());
    long length = (long) sets.count() * words;
    if (length > Integer.MAX_VALUE - 8) {
      throw Heap.exhausted("an index of so many dimensions");
    }
    Heap.require(8 * length + 12L * sets.count(), "the index");
    packed = new long[(int) length];

    // Sets of one size go to the model together, so that no row is padded.
    long[] bySize = new long[sets.count()];
    Arrays.setAll(bySize, set -> ((long) sets.size(set) << 32) | set);
    Arrays.sort(bySize);
    int from = 0;
    while (from < bySize.length) {
      int width = (int) (bySize[from] >>> 32);
      int to = from + 1;
      while (to < bySize.length
          && bySize[to] >>> 32 == width
          && (to - from + 1L) * width <= KEYWORDS_PER_CALL) {
        to++;
      }
      if (width > 0) {
        fill(sets, embedding, Arrays.stream(bySize, from, to).mapToInt(x -> (int) x).toArray());
      }
      from = to;
      progress.advanced("boxes", from, bySize.length);
    }
  }

  int side(int set, int side) {
    return Mbr.get(packed, set * words, side);
  }

  private void fill(KeywordSets sets, Embedding embedding, int[] batch) {
    int width = sets.size(batch[0]);
    int[] keywords = new int[batch.length * width];
    Arrays.setAll(keywords, i -> sets.keyword(batch[i / width], i % width));
    float[] lower = new float[batch.length * embedding.dimensions()];
    float[] upper = new float[lower.length];
    embedding.boxes(keywords, batch.length, width, lower, upper);
    int[] sides = new int[2 * embedding.dimensions()];
    for (int row = 0; row < batch.length; row++) {
      Mbr.quantize(quantizer, lower, upper, row, sides);
      for (int side = 0; side < sides.length; side++) {
        Mbr.put(packed, batch[row] * words, side, sides[side]);
      }
    }
  }

  /** A keyword's vector is the box of the set that holds it alone. */
  private static Quantizer fitQuantizer(int keywords, Embedding embedding, BuildProgress progress) {
    int dimensions = embedding.dimensions();
    int sampled = Math.min(keywords, Quantizer.MOST_SAMPLED);
    Heap.require(4L * sampled * dimensions, "the index");
    float[] vectors = new float[sampled * dimensions];
    for (int from = 0; from < sampled; from += KEYWORDS_PER_CALL) {
      int[] batch = new int[Math.min(KEYWORDS_PER_CALL, sampled - from)];
      for (int i = 0; i < batch.length; i++) {
        batch[i] = (int) ((long) (from + i) * keywords / sampled);
      }
      float[] lower = new float[batch.length * dimensions];
      embedding.boxes(batch, batch.length, 1, lower, new float[lower.length]);
      System.arraycopy(lower, 0, vectors, from * dimensions, lower.length);
      progress.advanced("vectors", from + (long) batch.length, sampled);
    }
    return Quantizer.fit(vectors, dimensions);
  }
}
