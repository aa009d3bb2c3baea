package org.s3gnd.trainer;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.s3gnd.trainer.PairSampler.Pair;

/**
 * The paper's loss at one table of vectors: the sum of four class means over pairs of hyperedges
 * (A, B), where an area is the sum of the logarithms of a box's side lengths.
 *
 * <pre>
 * A ⊆ B                            area(A)
 * share keywords, no containment   area(A ∩ B)
 * disjoint sets, boxes overlap     area(A ∩ B)
 * disjoint sets, boxes apart       area(A) + area(B)
 * </pre>
 *
 * A corner is held as the places of its coordinates in the table. That has the gradient of a
 * minimum or maximum, and needs no padding to the largest set.
 */
final class PaperLoss {
  /** Keeps the logarithm of a flat side finite. */
  private static final float MIN_SIDE = 1e-6f;

  private final NDArray table;
  private final float[] values;
  private final int dimensions;
  private final SetSample sets;

  /** By set: the places of the lower corner, then those of the upper. */
  private final Map<Integer, int[]> boxes = new HashMap<>();

  PaperLoss(NDArray table, SetSample sets) {
    this.table = table;
    this.sets = sets;
    values = table.toFloatArray();
    dimensions = (int) table.getShape().get(1);
  }

  /** Takes at most {@code perDisjointClass} of the disjoint pairs for each of their two classes. */
  NDArray of(
      List<Pair> contained, List<Pair> intersecting, List<Pair> disjoint, int perDisjointClass) {
    List<Pair> overlapping = new ArrayList<>();
    List<Pair> apart = new ArrayList<>();
    for (Pair pair : disjoint) {
      List<Pair> pairClass = isEmpty(intersection(pair)) ? apart : overlapping;
      if (pairClass.size() < perDisjointClass) {
        pairClass.add(pair);
      }
    }
    return meanArea(contained, pair -> box(pair.a()))
        .add(meanArea(intersecting, this::intersection))
        .add(meanArea(overlapping, this::intersection))
        .add(meanArea(apart, pair -> box(pair.a())))
        .add(meanArea(apart, pair -> box(pair.b())));
  }

  private NDArray meanArea(List<Pair> pairs, Function<Pair, int[]> boxOfPair) {
    if (pairs.isEmpty()) {
      // A zero that depends on the table, so that there is a gradient even if every class is empty.
      return table.get(0).sum().mul(Torch.scalar(table.getManager(), 0));
    }
    long[] places =
        pairs.stream().map(boxOfPair).flatMapToInt(Arrays::stream).asLongStream().toArray();
    NDArray corners =
        table
            .reshape(-1)
            .gather(table.getManager().create(places), 0)
            .reshape(new Shape(-1, 2, dimensions));
    return corners
        .get(":, 1")
        .sub(corners.get(":, 0"))
        .add(MIN_SIDE)
        .log()
        .sum()
        .div(Torch.scalar(table.getManager(), pairs.size()));
  }

  private int[] box(int set) {
    return boxes.computeIfAbsent(set, this::findCorners);
  }

  private int[] findCorners(int set) {
    int[] box = new int[2 * dimensions];
    for (int i = 0; i < sets.size(set); i++) {
      for (int d = 0, at = sets.keyword(set, i) * dimensions; d < dimensions; d++, at++) {
        if (i == 0 || values[at] < values[box[d]]) {
          box[d] = at;
        }
        if (i == 0 || values[at] > values[box[dimensions + d]]) {
          box[dimensions + d] = at;
        }
      }
    }
    return box;
  }

  private int[] intersection(Pair pair) {
    int[] a = box(pair.a());
    int[] b = box(pair.b());
    int[] both = new int[2 * dimensions];
    for (int lower = 0, upper = dimensions; lower < dimensions; lower++, upper++) {
      both[lower] = values[a[lower]] > values[b[lower]] ? a[lower] : b[lower];
      both[upper] = values[a[upper]] < values[b[upper]] ? a[upper] : b[upper];
    }
    return both;
  }

  private boolean isEmpty(int[] box) {
    for (int d = 0; d < dimensions; d++) {
      if (values[box[d]] > values[box[dimensions + d]]) {
        return true;
      }
    }
    return false;
  }
}
