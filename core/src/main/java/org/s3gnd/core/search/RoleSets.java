package org.s3gnd.core.search;

/** Sets of roles, as the bits of an {@code int}. */
final class RoleSets {
  private RoleSets() {}

  /** Those of some roles that a path among them joins to one. */
  static int component(int role, int roles, int[] neighbors) {
    int reached = 1 << role;
    for (int fresh = reached; fresh != 0; ) {
      int more = neighbors[Integer.numberOfTrailingZeros(fresh)] & roles & ~reached;
      fresh = (fresh & (fresh - 1)) | more;
      reached |= more;
    }
    return reached;
  }
}
