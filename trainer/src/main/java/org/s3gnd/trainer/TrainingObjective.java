package org.s3gnd.trainer;

/** What training minimises. */
public enum TrainingObjective {
  /** Pushes each keyword out of the boxes of the keyword sets, and unions of sets, that lack it. */
  SEPARATION,
  /** The paper's loss on the areas and overlaps of boxes. */
  PAPER
}
