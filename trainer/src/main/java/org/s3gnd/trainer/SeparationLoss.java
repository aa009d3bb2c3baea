package org.s3gnd.trainer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDArrays;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.function.IntConsumer;
import org.eclipse.collections.impl.list.mutable.primitive.IntArrayList;

/**
 * A smooth false-positive rate of a batch of keyword sets, and of unions of its neighbouring sets,
 * which stand for the tree's inner nodes.
 *
 * <p>A box has 2d sides, and keyword k reaches x(k,s) = ±v(k) on side s. It escapes the box of a
 * set S if on some side it reaches further than all of S. With sums of exponentials for both
 * maxima,
 *
 * <pre>escape(S,k) = Σ_s exp x(k,s) / Σ_{j in S} exp x(j,s)</pre>
 *
 * and 1 / (1 + escape) is a sigmoid of that margin. The inner sums are a sparse product and the
 * outer ones a dense product, so a step scores every pair of box and query in the batch, and never
 * holds a number for each pair and side.
 *
 * <p>The queries are the batch's own keywords. That draws them by frequency, and each time a rare
 * keyword is pulled inward as a member it is also pushed outward as a query. With queries drawn
 * separately the pulls are far more frequent, and Adam follows them.
 */
final class SeparationLoss {
  /** The number of sets in a batch. */
  static final int BATCH = 384;

  /** Coordinates stay within this bound, so that a quotient of two exponentials fits a float. */
  static final float BOUND = 30;

  /**
   * The number of sets in a box at each level. Each divides the next, and the batch. 16 is a leaf
   * of the tree and 192 a typical parent of leaves; 4 gives single sets a margin that carries over
   * to sets not trained on.
   */
  private static final int[] UNION_SIZES = {1, 4, 16, 192};

  private static final float[] LEVEL_WEIGHTS = {1, 3, 10, 3};
  private static final int BOXES = Arrays.stream(UNION_SIZES).map(size -> BATCH / size).sum();

  private static final int MAX_QUERIES = 3072;

  /** A level whose rate is far below this has nothing left to gain. */
  private static final float RATE_FLOOR = 1e-7f;

  /** Beyond this the gradient is negligible, and would be slow subnormal numbers. */
  private static final float MAX_ESCAPE = 1e8f;

  /**
   * @param loss the weighted geometric mean of the levels' smooth rates
   * @param keywords those that the batch involves
   * @param slopes for each of them, a row of the gradient of the loss's logarithm
   */
  @SuppressWarnings("ArrayRecordComponent") // Read once, and never compared.
  record Gradient(double loss, int[] keywords, float[] slopes) {}

  private final NDManager manager;
  private final int dimensions;

  /** Each keyword's row in the current batch, or -1. The first rows are the queries. */
  private final int[] rowOf;

  // Reused, because the JVM frees direct memory only when the heap happens to be collected.
  private ByteBuffer rowBuffer = ByteBuffer.allocate(0);
  private ByteBuffer pairBuffer = ByteBuffer.allocate(0);

  SeparationLoss(NDManager manager, int keywordCount, int dimensions) {
    this.manager = manager;
    this.dimensions = dimensions;
    rowOf = new int[keywordCount];
    Arrays.fill(rowOf, -1);
  }

  /** The loss and gradient at {@code vectors}, for {@link #BATCH} sets of keywords. */
  Gradient at(float[] vectors, int[][] batch) {
    int[] keywords = assignRows(batch);
    int queries = Math.min(keywords.length, MAX_QUERIES);
    try (NDManager scope = manager.newSubManager();
        GradientCollector collector = manager.getEngine().newGradientCollector()) {
      NDArray rows = rows(scope, vectors, keywords);
      rows.setRequiresGradient(true);
      NDArray reach = rows.concat(rows.neg(), 1).exp();
      NDArray boxes = withUnions(incidence(scope, batch, keywords.length).matMul(reach));
      NDArray escape =
          Torch.scalar(scope, 1).div(boxes).matMul(reach.get("0:{}", queries).transpose());
      NDArray passed = pairWeights(scope, batch, queries).div(escape.clip(0, MAX_ESCAPE).add(1));
      NDArray logLoss = meanLogRate(scope, passed.sum(new int[] {1}));
      collector.backward(logLoss);
      return new Gradient(
          Math.exp(logLoss.getFloat()), keywords, rows.getGradient().toFloatArray());
    } finally {
      for (int keyword : keywords) {
        rowOf[keyword] = -1;
      }
    }
  }

  private int[] assignRows(int[][] batch) {
    IntArrayList keywords = new IntArrayList();
    for (int[] set : batch) {
      for (int keyword : set) {
        if (rowOf[keyword] < 0) {
          rowOf[keyword] = keywords.size();
          keywords.add(keyword);
        }
      }
    }
    return keywords.toArray();
  }

  private NDArray rows(NDManager scope, float[] vectors, int[] keywords) {
    rowBuffer = withRoom(rowBuffer, keywords.length * dimensions);
    FloatBuffer floats = rowBuffer.asFloatBuffer();
    for (int keyword : keywords) {
      floats.put(vectors, keyword * dimensions, dimensions);
    }
    return scope.create(rowBuffer, new Shape(keywords.length, dimensions), DataType.FLOAT32);
  }

  private NDArray incidence(NDManager scope, int[][] batch, int rows) {
    int entries = entries(batch);
    long[] positions = new long[2 * entries];
    for (int box = 0, next = 0; box < BATCH; box++) {
      for (int keyword : batch[box]) {
        positions[next] = box;
        positions[entries + next++] = rowOf[keyword];
      }
    }
    float[] ones = new float[entries];
    Arrays.fill(ones, 1);
    return Torch.sparse(scope, positions, ones, BATCH, rows);
  }

  private NDArray withUnions(NDArray setBoxes) {
    NDList levels = new NDList(setBoxes);
    for (int level = 1; level < UNION_SIZES.length; level++) {
      int children = UNION_SIZES[level] / UNION_SIZES[level - 1];
      levels.add(levels.get(level - 1).reshape(-1, children, 2L * dimensions).sum(new int[] {1}));
    }
    return NDArrays.concat(levels);
  }

  /**
   * For each box and query: zero if the box holds the keyword, else the pair's share of its level.
   */
  private NDArray pairWeights(NDManager scope, int[][] batch, int queries) {
    float[] frequency = new float[queries];
    forEachQuery(batch, 0, BATCH, queries, query -> frequency[query]++);
    pairBuffer = withRoom(pairBuffer, BOXES * queries);
    FloatBuffer weights = pairBuffer.asFloatBuffer();
    float[] shares = new float[queries];
    for (int size : UNION_SIZES) {
      float scale = (float) size / BATCH / entries(batch);
      for (int query = 0; query < queries; query++) {
        shares[query] = frequency[query] * scale;
      }
      for (int first = 0; first < BATCH; first += size) {
        int row = weights.position();
        weights.put(shares);
        forEachQuery(batch, first, first + size, queries, query -> weights.put(row + query, 0));
      }
    }
    return scope.create(pairBuffer, new Shape(BOXES, queries), DataType.FLOAT32);
  }

  private void forEachQuery(int[][] batch, int from, int to, int queries, IntConsumer action) {
    for (int set = from; set < to; set++) {
      for (int keyword : batch[set]) {
        if (rowOf[keyword] < queries) {
          action.accept(rowOf[keyword]);
        }
      }
    }
  }

  private static int entries(int[][] batch) {
    return Arrays.stream(batch).mapToInt(set -> set.length).sum();
  }

  /** Logarithms let levels whose rates are orders of magnitude apart each keep their weight. */
  private static NDArray meanLogRate(NDManager scope, NDArray passedByBox) {
    NDList rates = new NDList();
    int first = 0;
    for (int size : UNION_SIZES) {
      rates.add(passedByBox.get("{}:{}", first, first + BATCH / size).sum());
      first += BATCH / size;
    }
    NDArray weights = scope.create(LEVEL_WEIGHTS);
    return NDArrays.stack(rates).add(RATE_FLOOR).log().mul(weights).sum().div(weights.sum());
  }

  private ByteBuffer withRoom(ByteBuffer buffer, int floats) {
    int bytes = floats * Float.BYTES;
    ByteBuffer roomy =
        buffer.capacity() >= bytes ? buffer : manager.allocateDirect(bytes + bytes / 4);
    return roomy.clear().limit(bytes);
  }
}
