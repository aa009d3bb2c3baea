package org.s3gnd.core.search;

import java.util.Arrays;

/** Some answers, each a score and a graph vertex for each pattern vertex. */
public final class MatchBatch {
  static final int FULL_SIZE = 1024;

  private final int width;
  private int[] vertices;
  private double[] scores = new double[4];
  private int size;

  MatchBatch(int width) {
    this.width = width;
    vertices = new int[scores.length * width];
  }

  public int size() {
    return size;
  }

  public double score(int match) {
    return scores[match];
  }

  public int vertex(int match, int patternVertex) {
    return vertices[match * width + patternVertex];
  }

  /** A copy of one answer's vertices, in the pattern's order. */
  public int[] mapping(int match) {
    return Arrays.copyOfRange(vertices, match * width, (match + 1) * width);
  }

  void copyMapping(int match, int[] into) {
    System.arraycopy(vertices, match * width, into, 0, width);
  }

  void add(int[] mapping, double score) {
    if (size == scores.length) {
      scores = Arrays.copyOf(scores, 4 * size);
      vertices = Arrays.copyOf(vertices, 4 * size * width);
    }
    System.arraycopy(mapping, 0, vertices, size * width, width);
    scores[size++] = score;
  }

  void truncate(int newSize) {
    size = newSize;
  }
}
