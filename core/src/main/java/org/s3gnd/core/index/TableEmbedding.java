package org.s3gnd.core.index;

/** An embedding whose vectors lie in one array, keyword after keyword. */
public final class TableEmbedding implements Embedding {
  private final float[] vectors;
  private final int dimensions;

  public TableEmbedding(float[] vectors, int dimensions) {
    this.vectors = vectors;
    this.dimensions = dimensions;
  }

  @Override
  public int dimensions() {
    return dimensions;
  }

  @Override
  public void boxes(int[] keywordIds, int rows, int width, float[] lower, float[] upper) {
    for (int row = 0; row < rows; row++) {
      int box = row * dimensions;
      System.arraycopy(vectors, keywordIds[row * width] * dimensions, lower, box, dimensions);
      System.arraycopy(lower, box, upper, box, dimensions);
      for (int column = 1; column < width; column++) {
        int vector = keywordIds[row * width + column] * dimensions;
        for (int d = 0; d < dimensions; d++) {
          lower[box + d] = Math.min(lower[box + d], vectors[vector + d]);
          upper[box + d] = Math.max(upper[box + d], vectors[vector + d]);
        }
      }
    }
  }
}
