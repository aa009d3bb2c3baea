package org.s3gnd.core.graph;

/** An edge's type and direction in one int, as seen from one of its ends. */
final class EdgeTag {
  static final int NO_TYPE = -1;

  /** The tag of each edge of a plain graph. */
  static final int PLAIN = 0;

  private EdgeTag() {}

  static int of(int type, boolean leaves) {
    return (type + 1) << 1 | (leaves ? 0 : 1);
  }

  static int type(int tag) {
    return (tag >> 1) - 1;
  }

  static boolean leaves(int tag) {
    return (tag & 1) == 0;
  }

  /** The same directed edge, as seen from its other end. */
  static int reversed(int tag) {
    return tag ^ 1;
  }
}
