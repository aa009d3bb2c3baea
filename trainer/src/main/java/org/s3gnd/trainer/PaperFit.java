package org.s3gnd.trainer;

import java.util.SplittableRandom;

/**
 * The paper's training: a plain {@link Hgnn}, and {@link PaperLoss} on classes sampled 2 : 2 : 1 :
 * 1.
 */
final class PaperFit implements Fit {
  private static final int STEPS_PER_EPOCH = 10;
  private static final int PAIRS_PER_SHARE = 64;

  /**
   * Whether a disjoint pair's boxes overlap shows only after the draw, so more are drawn than used.
   */
  private static final int DISJOINT_DRAWS = 8 * PAIRS_PER_SHARE;

  private final SetSample sets;
  private final Hgnn network;
  private final PairSampler pairs;

  PaperFit(SetSample sets, int keywordCount, Hgnn network, SplittableRandom random) {
    this.sets = sets;
    this.network = network;
    pairs = new PairSampler(sets, keywordCount, random);
  }

  @Override
  public int stepsPerEpoch() {
    return STEPS_PER_EPOCH;
  }

  @Override
  public double step(float learningRate) {
    return network.descend(
        vectors ->
            new PaperLoss(vectors, sets)
                .of(
                    pairs.contained(2 * PAIRS_PER_SHARE),
                    pairs.intersecting(2 * PAIRS_PER_SHARE),
                    pairs.disjoint(DISJOINT_DRAWS),
                    PAIRS_PER_SHARE),
        learningRate);
  }

  @Override
  public float[] vectors() {
    return network.vectors();
  }

  /** The paper's own measure, even where it prunes worse. */
  @Override
  public double cost(double loss, FalsePositives.Rates rates, FalsePositives.Rates untrained) {
    return loss;
  }
}
