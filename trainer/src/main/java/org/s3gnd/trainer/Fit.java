package org.s3gnd.trainer;

/** One objective at work on one graph. */
interface Fit {
  /** The number of steps in an epoch, whatever the size of the graph. */
  int stepsPerEpoch();

  /** Learns from one sampled batch, and returns the batch's loss. */
  double step(float learningRate);

  /** Does whatever is done once for all of an epoch's steps. */
  default void endEpoch(float learningRate) {}

  /** A copy of each keyword's vector, row after row. */
  float[] vectors();

  /**
   * What decides between the models of two epochs: the one with the lower cost is kept.
   *
   * @param loss infinite for the untrained model
   * @return infinity for a model that must not be kept
   */
  double cost(double loss, FalsePositives.Rates rates, FalsePositives.Rates untrained);
}
