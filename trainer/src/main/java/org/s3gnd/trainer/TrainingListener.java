package org.s3gnd.trainer;

/** Follows a training run, on the thread that trains. */
@FunctionalInterface
public interface TrainingListener {
  /** Called after each epoch. An exception cancels training and reaches the caller unchanged. */
  void epochEnded(TrainingProgress progress);

  /**
   * Called between steps, and while waiting for another training to end. It too may throw to
   * cancel.
   */
  default void checkpoint() {}
}
