package org.s3gnd.cli.generate;

import java.util.List;

/** What a random walk needs of a graph whose vertices are numbered from 0. */
public interface Walkable {
  int vertexCount();

  List<String> keywords(int vertex);

  /** The neighbours that a walk may go on to. */
  int[] steps(int vertex);

  /** The weight of an edge. Negative if there is none. */
  double weightBetween(int a, int b);
}
