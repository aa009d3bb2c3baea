package org.s3gnd.core.search;

/**
 * The search below one start vertex, which several threads may share. It can be put off, to be done
 * again from the beginning, until it is committed to by an answer that must not come twice.
 */
final class Attempt {
  final int vertex;

  private boolean committed;
  private volatile boolean putOff;

  Attempt(int vertex) {
    this.vertex = vertex;
  }

  /** False if it is too late. */
  synchronized boolean commit() {
    committed = !putOff;
    return committed;
  }

  /** False if it is too late, or already done. */
  synchronized boolean putOff() {
    boolean first = !committed && !putOff;
    putOff = !committed;
    return first;
  }

  boolean isPutOff() {
    return putOff;
  }
}
