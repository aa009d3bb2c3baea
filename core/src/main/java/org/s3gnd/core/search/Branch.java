package org.s3gnd.core.search;

/**
 * A part of the search that any thread can take up. It speaks of graph vertices, since frontier
 * slots belong to one thread.
 *
 * @param order the pattern vertices placed on the way, and last the one to place now
 * @param waiting for each of those depths, the pattern vertices that stay apart from all placed
 *     before
 * @param path the images of those placed on the way
 * @param choices the images to try for the last
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over, and never compared or changed.
record Branch(int[] order, int[] waiting, int[] path, int[] choices) {
  static Branch start(int patternVertex, int[] choices) {
    return new Branch(new int[] {patternVertex}, new int[1], new int[0], choices);
  }

  int depth() {
    return path.length;
  }
}
