package org.s3gnd.core.index;

/**
 * The learned part: a vector for each keyword, seen through the boxes that sets of them span. A
 * subset's box lies inside its superset's whatever the vectors are, so an embedding decides how
 * fast a search is and never what it finds. Implementations are thread-safe and give finite values.
 */
public interface Embedding {
  int dimensions();

  /**
   * Computes, for each row of keywords, the least and the greatest value in each dimension.
   *
   * @param keywordIds {@code rows × width} keyword numbers of the graph; a short row is padded by
   *     repeating one of its own
   * @param lower receives {@code rows × dimensions} minima
   * @param upper receives as many maxima
   */
  void boxes(int[] keywordIds, int rows, int width, float[] lower, float[] upper);
}
