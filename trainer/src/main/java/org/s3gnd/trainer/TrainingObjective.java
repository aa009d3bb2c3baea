package org.s3gnd.trainer;

/** What training minimises. */
public enum TrainingObjective {
  /** Pushes each keyword out of the boxes of the keyword sets, and unions of sets, that lack it. */
  SEPARATION(0.01),
  /** The paper's loss on the areas and overlaps of boxes. */
  PAPER(0.0001);

  private final double defaultLearningRate;

  TrainingObjective(double defaultLearningRate) {
    this.defaultLearningRate = defaultLearningRate;
  }

  double defaultLearningRate() {
    return defaultLearningRate;
  }
}
