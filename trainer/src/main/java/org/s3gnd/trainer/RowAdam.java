package org.s3gnd.trainer;

/**
 * Adam for a table of which a step touches few rows. Each row keeps its own clock, so a step costs
 * nothing for the other rows. DJL's Adam would update them all.
 */
final class RowAdam {
  private static final float MEAN_DECAY = 0.9f;
  private static final float SQUARE_DECAY = 0.99f;
  private static final float EPSILON = 1e-8f;

  private final float[] table;
  private final int columns;
  private final float[] mean;
  private final float[] square;
  private final int[] steps;

  /** Updates {@code table} in place. */
  RowAdam(float[] table, int columns) {
    this.table = table;
    this.columns = columns;
    mean = new float[table.length];
    square = new float[table.length];
    steps = new int[table.length / columns];
  }

  /** Moves a row against the gradient that starts at {@code gradient[from]}. */
  void update(int row, float[] gradient, int from, float learningRate) {
    int step = ++steps[row];
    double unbias =
        Math.sqrt(1 - StrictMath.pow(SQUARE_DECAY, step)) / (1 - StrictMath.pow(MEAN_DECAY, step));
    float rate = (float) (learningRate * unbias);
    for (int column = 0, at = row * columns; column < columns; column++, at++) {
      float slope = gradient[from + column];
      mean[at] = MEAN_DECAY * mean[at] + (1 - MEAN_DECAY) * slope;
      square[at] = SQUARE_DECAY * square[at] + (1 - SQUARE_DECAY) * slope * slope;
      table[at] -= rate * mean[at] / ((float) Math.sqrt(square[at]) + EPSILON);
    }
  }
}
