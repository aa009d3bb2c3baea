package org.s3gnd.trainer;

import ai.djl.ndarray.NDManager;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Minimises {@link SeparationLoss} with a residual network: a keyword's vector is the {@link
 * Hgnn}'s output plus a row of a free table. Propagation alone pulls the vectors of related
 * keywords together, and the table lets them differ.
 *
 * <p>The two parts take turns. A step moves the table's rows in its batch. The network, whose pass
 * costs the whole hypergraph, moves once an epoch, along the gradients that the steps summed.
 */
final class SeparationFit implements Fit {
  private static final int STEPS_PER_EPOCH = 25;

  /** A larger set gives a step only part of its keywords, which bounds the step's cost. */
  private static final int MAX_SET_SIZE = 512;

  /** A batch is made of runs of this many similar sets, as a leaf of the tree is. */
  private static final int RUN = 16;

  /** In choosing a model, one false positive of a set counts as this many of a union. */
  private static final double SET_COST = 500;

  private final Hgnn network;
  private final int dimensions;
  private final SplittableRandom random;
  private final SeparationLoss loss;
  private final float[] vectors;
  private final float[] epochGradient;
  private final RowAdam adam;
  private float[] networkPart;
  private SetSample sets;

  SeparationFit(
      NDManager manager,
      int keywords,
      SetSample sets,
      Hgnn network,
      int dimensions,
      SplittableRandom random) {
    this.sets = sets.bySimilarity(random);
    this.network = network;
    this.dimensions = dimensions;
    this.random = random;
    loss = new SeparationLoss(manager, keywords, dimensions);
    networkPart = network.vectors();
    vectors = Gaussian.values(keywords * dimensions, initialDeviation(keywords), random);
    if (keywords <= 2 * dimensions) {
      // A keyword that is alone at the end of a side escapes every box that lacks it, at every
      // level.
      for (int keyword = 0; keyword < keywords; keyword++) {
        vectors[keyword * dimensions + keyword / 2] =
            (keyword % 2 == 0 ? 1 : -1) * SeparationLoss.BOUND;
      }
    }
    epochGradient = new float[vectors.length];
    adam = new RowAdam(vectors, dimensions);
  }

  @Override
  public int stepsPerEpoch() {
    return STEPS_PER_EPOCH;
  }

  @Override
  public double step(float learningRate) {
    SeparationLoss.Gradient gradient = loss.at(vectors, drawBatch());
    float[] slopes = gradient.slopes();
    int from = 0;
    for (int keyword : gradient.keywords()) {
      // The table's learning rate is a share of the coordinates' range.
      adam.update(keyword, slopes, from, learningRate * SeparationLoss.BOUND);
      for (int at = keyword * dimensions; at < (keyword + 1) * dimensions; at++) {
        vectors[at] = bounded(vectors[at]);
        epochGradient[at] += slopes[from++];
      }
    }
    return gradient.loss();
  }

  @Override
  public void endEpoch(float learningRate) {
    network.descend(
        output -> output.mul(Torch.matrix(output.getManager(), epochGradient, dimensions)).sum(),
        learningRate);
    Arrays.fill(epochGradient, 0);
    float[] moved = network.vectors();
    for (int at = 0; at < vectors.length; at++) {
      vectors[at] = bounded(vectors[at] + moved[at] - networkPart[at]);
    }
    networkPart = moved;
    sets = sets.bySimilarity(random);
  }

  @Override
  public float[] vectors() {
    return vectors.clone();
  }

  @Override
  public double cost(double loss, FalsePositives.Rates rates, FalsePositives.Rates untrained) {
    return rates.sets() > untrained.sets()
        ? Double.POSITIVE_INFINITY
        : SET_COST * rates.sets() + rates.unions();
  }

  /**
   * From 2, for up to about 1,500 keywords, to 6 for 100,000. Starting small generalises better,
   * but in a large vocabulary most keywords are seldom drawn, and must start as far out as the
   * trained ones end.
   */
  private static double initialDeviation(int keywords) {
    return Math.max(2, Math.min(6, StrictMath.log(keywords / 200.0)));
  }

  private int[][] drawBatch() {
    int[][] batch = new int[SeparationLoss.BATCH][];
    int set = 0;
    for (int box = 0; box < batch.length; box++) {
      set = box % RUN == 0 ? random.nextInt(sets.count()) : (set + 1) % sets.count();
      batch[box] = new int[Math.min(sets.size(set), MAX_SET_SIZE)];
      int first = random.nextInt(sets.size(set));
      for (int i = 0; i < batch[box].length; i++) {
        batch[box][i] = sets.keyword(set, (first + i) % sets.size(set));
      }
    }
    return batch;
  }

  private static float bounded(float value) {
    return value > SeparationLoss.BOUND
        ? SeparationLoss.BOUND
        : value < -SeparationLoss.BOUND ? -SeparationLoss.BOUND : value;
  }
}
